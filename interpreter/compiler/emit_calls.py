"""Emits calls, and the operations that stand in for calls of builtins."""

import ast
from collections.abc import Mapping, Sequence
from functools import partial

from interpreter.compiler import ir, python
from interpreter.compiler.templates import free_name, template
from interpreter.compiler.writer import Writer
from interpreter.data.types import Types
from interpreter.runtime.builtins import Builtin, Inline
from interpreter.runtime.calls import MAX_DIRECT_ARGUMENTS, Bounce, call, land, tail_call
from interpreter.runtime.depth import MAX_HOPS
from interpreter.runtime.functions import HOPS
from interpreter.runtime.inline import OPERANDS


def emit_call(writer: Writer, node: ir.Call) -> ast.expr:
    """`(f x)` becomes `f(0, x)`. In tail position it becomes what `runtime.calls` describes:

    t = f(_hops + 1, x) if _hops < 10 else _tail_call(_hops, f, (x,))
    t if _hops or _type(t) is not _Bounce else _land(t)
    """
    helper, hops = writer.unit.helper, python.name(HOPS)
    rare = node.builtin is not None or len(node.arguments) > MAX_DIRECT_ARGUMENTS
    # The callee is always a name, by which an error can find what it was that was called.
    simple = 0 if isinstance(node.callee, ir.Global) else 1
    if node.tail and not (rare or node.proven or writer.unit.folded):
        simple = 1 + len(node.arguments)
    callee, *arguments = writer.operands([node.callee, *node.arguments], simple=simple)
    if not isinstance(callee, ast.Name):
        callee = writer.saved(callee)
    details = {"callee": callee.id, "argument_count": len(arguments), "resume": node.resume}
    line = writer.line(node.origin, tail=node.tail, **details)

    if node.proven:
        return python.on_line(line, python.call(callee, *arguments))
    if not node.tail and len(arguments) > MAX_DIRECT_ARGUMENTS:
        return python.on_line(line, python.call(helper(call), callee, python.tuple_of(arguments)))
    if not node.tail:
        return python.on_line(line, python.call(callee, ast.Constant(0), *arguments))
    by_helper = python.call(helper(tail_call), hops, callee, python.tuple_of(arguments))
    if rare:
        return python.on_line(line, by_helper)
    direct = python.call(callee, ast.BinOp(hops, ast.Add(), ast.Constant(1)), *arguments)
    if writer.unit.folded:
        return direct
    has_room = python.compare(hops, ast.Lt(), ast.Constant(MAX_HOPS))
    result = writer.saved(python.on_line(line, ast.IfExp(has_room, direct, by_helper)))
    is_value = python.compare(python.call(helper(type), result), ast.IsNot(), helper(Bounce))
    landed = python.call(helper(land), result)
    return python.on_line(line, ast.IfExp(python.any_of([hops, is_value]), result, landed))


def emit_operation(writer: Writer, node: ir.Operation) -> ast.expr:
    """`(+ x 1)` becomes `x + 1`, or `x + 1 if _type(x) is _int or ... else _add(x, 1)`."""
    count = len(node.operands)
    templates = [template(rule.code) for rule, _ in node.choices]
    checked = any(checks for _, checks in node.choices)
    once = not checked and all(each.evaluates_like_a_call(count) for each in templates)
    operands = writer.operands(node.operands, simple=0 if once else count)
    if any(
        name in each.compared_by_identity and _has_no_identity(operand)
        for each in templates
        for name, operand in zip(OPERANDS, operands, strict=False)
    ):  # Python warns of `x is 1`
        operands = [each if isinstance(each, ast.Name) else writer.saved(each) for each in operands]
    expects = (node.builtin.name, node.builtin.expects) if node.builtin.expects else None
    line = writer.line(node.origin, expects=expects)

    def first_that_applies(choices: Sequence[ir.Choice]) -> ast.expr:
        if not choices:
            function = writer.unit.helper(node.builtin.implementation, node.builtin.name)
            return python.on_line(line, python.call(function, *operands))
        rule, checks = choices[0]
        if not checks:
            return inline(rule)
        tests = {
            (ast.dump(operands[index]), types): outcome(index, types) for index, types in checks
        }
        test = python.all_of([*tests.values()])
        return writer.choose(test, lambda: inline(rule), lambda: first_that_applies(choices[1:]))

    def outcome(index: int, types: Types) -> ast.expr:
        if earlier := node.outcomes.get((index, types)):
            return python.name(writer.unit.variable(earlier))
        return writer.has_type(operands[index], types)

    def inline(rule: Inline) -> ast.expr:
        statements, value = _filled(writer, node.builtin, rule, operands)
        for statement in statements:
            writer.add(python.on_line(line, statement))
        return value if value in operands else python.on_line(line, value)

    return first_that_applies(node.choices)


def emit_traversal(writer: Writer, node: ir.Traversal) -> ast.expr:
    """The rule's call `a(x)` becomes the body, and its variable `x` the parameter."""
    operands = writer.operands(node.operands, simple=len(node.operands))
    callback = python.name(writer.unit.fresh("callback"))
    called, given = template(node.rule.code).callback
    operands.insert(OPERANDS.index(called), callback)
    line = writer.line(node.origin)
    parameters = [writer.unit.variable(each) for each in node.parameters]
    own = zip(given, parameters, node.parameters, strict=True)
    merged = {local: name for local, name, variable in own if not variable.mutable}

    def copies(items: Sequence[ast.expr]) -> list[ast.stmt]:
        pairs = zip(given, parameters, items, strict=True)
        return [python.assign(name, item) for local, name, item in pairs if local not in merged]

    class Splicer(ast.NodeTransformer):
        def visit_Assign(self, statement: ast.Assign) -> ast.stmt | list[ast.stmt]:
            match statement:
                case ast.Assign([ast.Name(result)], ast.Call(called, items)) if called is callback:
                    return copies(items) + writer.branch(partial(python.assign, result), node.body)
            return statement

        def visit_If(self, statement: ast.If) -> ast.AST | list[ast.stmt]:
            match statement.test:
                case ast.Call(called, items) if called is callback:
                    with writer.block() as before:
                        statement.test = writer.expression(node.body)
                    return [*copies(items), *before, statement]
            return self.generic_visit(statement)

    statements, value = _filled(writer, node.builtin, node.rule, operands, merged)
    for statement in Splicer().visit(ast.Module(statements, [])).body:
        writer.add(statement if hasattr(statement, "lineno") else python.on_line(line, statement))
    return python.on_line(line, value)


def _filled(
    writer: Writer,
    builtin: Builtin,
    rule: Inline,
    operands: Sequence[ast.expr],
    renamed: Mapping[str, str] | None = None,
) -> tuple[list[ast.stmt], ast.expr]:
    code, names = rule.code, dict(zip(OPERANDS, operands, strict=False))
    for each in template(code).locals:
        names[each] = python.name((renamed or {}).get(each) or writer.scratch_name(each))
    module = rule.names or getattr(builtin.implementation, "__globals__", {})
    return template(code).fill(
        lambda name: names.get(name) or writer.unit.helper(free_name(name, module), name)
    )


def _has_no_identity(value: ast.expr) -> bool:
    """Whether Python may take it for a number or string, after folding its constants."""
    if isinstance(value, ast.Constant):
        return value.value is not None and not isinstance(value.value, bool)
    return isinstance(value, ast.BinOp | ast.UnaryOp)
