"""The last pass: IR in, Python's `ast` out.

>>> from interpreter.workbench import show_pass
>>> show_pass("emit", "(fn (x) (let (y (f x)) (if y 1 2)))")
def form(_constants):
    def function(_hops, x):
        y = f(0, x)
        if _builtin_is_true(0, y):
            return 1
        return 2
    return function
"""

from __future__ import annotations

import ast
from collections.abc import Callable, Sequence

from interpreter.compiler import ir, python
from interpreter.compiler.emit_calls import emit_call, emit_operation, emit_traversal
from interpreter.compiler.emit_loops import emit_recur, emit_repeat, emit_while
from interpreter.compiler.releasing import release_leftovers
from interpreter.compiler.unit import Unit
from interpreter.compiler.writer import Destination, Writer
from interpreter.core import nodes as core
from interpreter.data.values import UNBOUND, Macro
from interpreter.runtime.calls import partial
from interpreter.runtime.depth import SOME_CALLS_UNCHECKED, check_depth
from interpreter.runtime.environment import Environment
from interpreter.runtime.failures import caught
from interpreter.runtime.functions import ANONYMOUS, HOPS
from interpreter.runtime.segments import Capture
from interpreter.runtime.sites import Site

#: The local that holds, as its closure, the cells that a captured frame shares.
CELLS = "_cells"

_MAX_ELIFS = 8


def emit(root: ir.Node, origin: core.Node, unit: Unit) -> ast.Module:
    """A module that defines one function, which takes the unit's constants and runs the form."""
    emitter = _Emitter(unit, None)
    return _module(emitter, emitter.line(origin), root, [])


def emit_remainder(
    rest: ir.Node, function: core.Lambda | None, given: Sequence[str], unit: Unit
) -> ast.Module:
    """The same for the rest of a call. It takes values for the `given` names first."""
    emitter = _Emitter(unit, function)
    emitter.nonlocals = dict.fromkeys(unit.outside)
    emitter.add(python.assign(HOPS, ast.Constant(0)))
    return _module(emitter, emitter.line(function or core.Constant(None)), rest, given)


def _module(emitter: _Emitter, line: int, root: ir.Node, given: Sequence[str]) -> ast.Module:
    unit = emitter.unit
    emitter.into(ast.Return, root)
    body = emitter.finished()
    if names := [*given, *unit.constants]:
        body.insert(0, python.unpack(names, python.name("_constants")))
    function = python.on_line(line, python.function("form", ["_constants"], body))
    if unit.outside:  # never run: it is there to make them free variables
        function = python.function("frames", list(unit.outside), [function])
    module = ast.Module([function], [])
    if not unit.folded:
        release_leftovers(module)
    python.fill_in_lines(module)
    return module


def _goes_round(node: ir.Node) -> bool:
    return any(isinstance(each, ir.Recur) for each in ir.walk(node, into_functions=False))


def _is_plain_store(origin: core.Define | core.Assign, environment: Environment) -> bool:
    """Whether the environment need not hear of it each time."""
    old = environment.get(origin.name, UNBOUND)
    if origin.name in environment.builtins or type(old) is Macro:
        return False
    match origin:
        case core.Assign():
            return old is not UNBOUND
        case core.Define(value=core.Call(core.Constant(maker))) if hasattr(maker, "builtin"):
            return bool(maker.builtin.gives != (Macro,))
    return True


class _Emitter(Writer):
    def __init__(self, unit: Unit, function: core.Lambda | None) -> None:
        super().__init__(unit, (function.name or ANONYMOUS) if function else None)
        self.function = function
        self.globals: dict[str, None] = {}
        self.nonlocals: dict[str, None] = {}

    def finished(self) -> list[ast.stmt]:
        declarations: list[ast.stmt] = []
        declarations += [ast.Global(list(self.globals))] if self.globals else []
        declarations += [ast.Nonlocal(list(self.nonlocals))] if self.nonlocals else []
        return declarations + self.statements

    def expression(self, node: ir.Node) -> ast.expr:
        match node:
            case ir.Local(variable):
                return self.read(variable)
            case ir.Const(value):
                return self.unit.constant(value)
            case ir.Global(origin):
                return python.on_line(self.line(origin), self.read(origin.name))
            case ir.Call():
                return emit_call(self, node)
            case ir.Operation():
                return emit_operation(self, node)
            case ir.Traversal():
                return emit_traversal(self, node)
            case ir.Inlined():
                with self.inside(node):
                    return self.expression(node.body)
            case ir.Assumption():
                return self.assumption(node)
            case ir.Function():
                return self.definition(node)
            case ir.SetLocal(variable, value):
                self.into(self.setter(variable), value)
                return self.read(variable)
            case ir.SetGlobal():
                return self.set_global(node)
            case ir.Block(steps):
                for step in steps[:-1]:
                    self.into(None, step)
                return self.expression(steps[-1])
            case ir.Cond([(test, then)], otherwise):
                return self.choose(
                    self.expression(test),
                    lambda: self.expression(then),
                    lambda: self.expression(otherwise),
                )
            case ir.While():
                emit_while(self, node)
                return ast.Constant(None)
        result = ir.Variable("t")
        self.into(self.setter(result), node)
        return self.read(result)

    def into(self, destination: Destination, node: ir.Node) -> None:
        match node:
            case ir.Block(steps):
                for step in steps[:-1]:
                    self.into(None, step)
                self.into(destination, steps[-1])
            case ir.Cond():
                self.cond(destination, node)
            case ir.Try():
                self.try_(destination, node)
            case ir.Repeat():
                emit_repeat(self, destination, node)
            case ir.Recur():
                emit_recur(self, node)
            case ir.Inlined():
                with self.inside(node):
                    self.into(destination, node.body)
            case ir.Metered(meter, body):
                enter, leave = (self.on_meter(meter, method) for method in ("enter", "leave"))
                self.add(enter)
                self.add(ast.Try(self.branch(destination, body), [], [], [leave]))
            case ir.Sharing(variables, body):
                holder = python.thunk(python.tuple_of([self.read(each) for each in variables]))
                holder.lineno = self.line(self.function or core.Constant(None))
                keep = [python.assign(CELLS, holder), ast.Raise()]
                clause = ast.ExceptHandler(self.unit.helper(Capture), None, keep)
                self.add(ast.Try(self.branch(destination, body), [clause], [], []))
            case _:
                value = self.expression(node)
                if destination:
                    self.add(destination(value))
                elif isinstance(node, ir.Global) or not isinstance(value, ast.Name | ast.Constant):
                    self.add(ast.Expr(value))

    def read(self, variable: ir.Variable | str) -> ast.Name:
        if isinstance(variable, str):
            return python.name(self.unit.environment.key(variable))
        return python.name(self.unit.variable(variable))

    def setter(self, variable: ir.Variable) -> Callable[[ast.expr], ast.stmt]:
        name = self.read(variable).id
        if variable.scope and variable.owner is not self.function:
            self.nonlocals[name] = None
        return lambda value: python.assign(name, value)

    def set_global(self, node: ir.SetGlobal) -> ast.expr:
        environment, origin = self.unit.environment, node.origin
        value = self.expression(node.value)
        defines = isinstance(origin, core.Define)
        if self.is_repeated() and _is_plain_store(origin, environment):
            environment.make_variable(origin.name)
            value, key = self.saved(value), environment.key(origin.name)
            self.globals[key] = None
            self.add(python.assign(key, value))
            return value
        owner = self.unit.helper(environment, "globals")
        method = ast.Attribute(owner, "define" if defines else "assign", ast.Load())
        change = python.call(method, ast.Constant(origin.name), value)
        return python.on_line(self.line(origin), change)

    def is_repeated(self) -> bool:
        return bool(self.function or self.loops or self.open_whiles)

    def cond(self, destination: Destination, node: ir.Cond) -> None:
        if destination is ast.Return:  # each branch leaves, so no `else` is needed
            for test, then in node.clauses:
                self.add(ast.If(self.expression(test), self.branch(destination, then), []))
            self.into(destination, node.otherwise)
        elif len(node.clauses) <= _MAX_ELIFS or (self.loops and _goes_round(node)):
            (test, then), *others = node.clauses
            rest = ir.Cond(others, node.otherwise) if others else node.otherwise
            condition = self.expression(test)
            self.add(ast.If(condition, *(self.branch(destination, each) for each in (then, rest))))
        else:  # Python nests each `elif`, so a long chain leaves a one-round loop instead
            with self.block() as body:
                for test, then in node.clauses:
                    condition = self.expression(test)
                    self.add(ast.If(condition, [*self.branch(destination, then), ast.Break()], []))
                self.into(destination, node.otherwise)
            self.add(ast.While(ast.Constant(True), [*body, ast.Break()], []))

    def try_(self, destination: Destination, node: ir.Try) -> None:
        """The handler runs after Python's `except` has ended, so that it may make tail calls."""
        unbound, name = self.unit.constant(UNBOUND), self.unit.fresh("error")
        record = self.setter(node.variable)
        thrown = python.call(self.unit.helper(caught), python.name(name))
        clause = ast.ExceptHandler(self.unit.helper(Exception), name, [record(thrown)])
        self.add(record(unbound))
        self.add(ast.Try(self.branch(destination, node.body), [clause], [], []))
        if destination is ast.Return:
            self.into(destination, node.handler)
        else:
            failed = python.compare(self.read(node.variable), ast.IsNot(), unbound)
            self.add(ast.If(failed, self.branch(destination, node.handler), []))

    def assumption(self, node: ir.Assumption) -> ast.expr:
        tests: list[ast.expr] = [self.unit.intact()] if node.intact else []
        tests += [python.compare(self.read(a), ast.Is(), self.read(b)) for a, b in node.identities]
        tests += [self.has_type(self.read(variable), types) for variable, types in node.types]
        return python.all_of(tests)

    def on_meter(self, meter: object, method: str) -> ast.stmt:
        bound = ast.Attribute(self.unit.helper(meter, "meter"), method, ast.Load())
        return ast.Expr(python.call(bound, python.name(HOPS)))

    def definition(self, node: ir.Function) -> ast.expr:
        origin, unit = node.origin, self.unit
        node.itself.name = origin.name or node.itself.name
        itself = self.read(node.itself)
        inner = _Emitter(unit, origin)
        site = Site(origin, inner.function_name, scopes=node.scopes, itself=itself.id)
        line = unit.line_of(site)
        if node.twin:
            if not (self.function or node.free or unit.folded):
                self.globals[unit.make_global(node.twin.itself, line)] = None
            self.twin(node.twin)
        names, defaults, rest = inner.parameters(node, itself)
        inner.into(ast.Return, node.body)
        site.variables = {unit.variable(v): (v.scope, v.name) for v in node.free if v.scope}
        # The stepper reads what was optimised away here, so the closure must still capture it.
        missing = site.variables.keys() - python.names_in(inner.statements) if node.free else ()
        inner.nonlocals |= dict.fromkeys(sorted(missing))
        inner.nonlocals |= dict.fromkeys(unit.outside if node is unit.grafted else ())
        name = unit.fresh("function") if node is unit.grafted else itself.id
        code = python.function(name, [HOPS, *names], inner.finished(), defaults, rest)
        self.add(python.on_line(line, code))
        return python.name(name)

    def twin(self, node: ir.Function) -> None:
        """The program never holds it and it makes no tail calls, so it needs no `_hops`."""
        name, inner = self.read(node.itself).id, _Emitter(self.unit, node.origin)
        line = inner.line(node.origin)
        inner.into(ast.Return, node.body)
        names = [self.read(parameter).id for parameter in node.parameters]
        self.add(python.on_line(line, python.function(name, names, inner.finished())))

    def parameters(
        self, node: ir.Function, itself: ast.Name
    ) -> tuple[list[str], list[ast.expr], str | None]:
        """The names, defaults and `*rest` of the `def`. This emits the code that they need."""
        declared, helper = node.origin.parameters, self.unit.helper
        names = [self.read(parameter).id for parameter in node.parameters]
        rest = "_ignored" if declared.too_many == "ignore" else None
        if declared.rest is not None:
            rest = names.pop()
            self.add(python.assign(rest, python.call(helper(declared.gather), python.name(rest))))
        if SOME_CALLS_UNCHECKED and (rest or declared.too_few != "error"):
            self.add(ast.Expr(python.call(helper(check_depth))))
        if declared.too_few == "error" or not names:
            return names, [], rest
        padding = self.unit.constant(declared.padding if declared.too_few == "pad" else UNBOUND)
        if declared.too_few == "curry":
            given = [python.name(name) for name in names]
            waiting = ast.Return(python.call(helper(partial), itself, python.tuple_of(given)))
            self.add(ast.If(python.compare(given[-1], ast.Is(), padding), [waiting], []))
        return names, [padding] * (len(names) - declared.required), rest
