"""Emits loops. Python cannot name the loop that `continue` is for, so an outer one needs a flag."""

import ast

from interpreter.compiler import ir, python
from interpreter.compiler.writer import Destination, Writer


def emit_repeat(writer: Writer, destination: Destination, node: ir.Repeat) -> None:
    """Falling off the end of the body leaves the loop, with the value delivered."""
    outer = list(writer.loops)
    inside = ir.walk(node.body, into_functions=False)
    targets = {each.label for each in inside if isinstance(each, ir.Recur)}.intersection(outer)
    # If each value is returned, then to have left the loop is to go round the next one out.
    needs_flag = bool(targets) and (destination is not ast.Return or targets != {outer[-1]})
    flag = writer.loops[node.label] = writer.unit.fresh("again") if needs_flag else None
    body = writer.branch(destination, node.body)
    del writer.loops[node.label]
    if flag:
        writer.add(python.assign(flag, ast.Constant(None)))
    ending = [] if destination is ast.Return else [ast.Break()]
    writer.add(ast.While(ast.Constant(True), [*body, *ending], []))
    if targets and not flag:
        writer.add(ast.Continue())
    for depth, label in enumerate(outer if flag else ()):
        if flag and label in targets:
            with writer.block() as going:
                _go_round(writer, label)
            is_target = python.compare(python.name(flag), ast.Eq(), ast.Constant(depth))
            writer.add(ast.If(is_target, going, []))


def emit_recur(writer: Writer, node: ir.Recur) -> None:
    changes = [
        (writer.unit.variable(parameter), value)
        for parameter, value in zip(node.label.parameters, node.values, strict=True)
        if not (isinstance(value, ir.Local) and value.variable is parameter and ir.is_stable(value))
    ]
    values = writer.operands([value for _, value in changes])
    names = [name for name, _ in changes]
    if len(names) in (2, 3) or any(
        name in python.names_in(values[at + 1 :]) for at, name in enumerate(names)
    ):
        writer.add(python.unpack(names, python.tuple_of(values)))
    else:  # Python would make a tuple to assign more than three at once
        writer.statements += map(python.assign, names, values)
    _go_round(writer, node.label)


def _go_round(writer: Writer, label: ir.Label) -> None:
    labels = list(writer.loops)
    if label is labels[-1]:
        writer.add(ast.Continue())
        return
    if flag := writer.loops[labels[-1]]:
        writer.add(python.assign(flag, ast.Constant(labels.index(label))))
    writer.add(ast.Break())


def emit_while(writer: Writer, node: ir.While) -> None:
    writer.open_whiles += 1
    with writer.block() as before_test:
        test = writer.expression(node.test)
    body = writer.branch(None, node.body)
    writer.open_whiles -= 1
    # Not `while test:`, because CPython 3.11 and 3.12 specialise only code that jumps back.
    leave = ast.If(ast.UnaryOp(ast.Not(), test), [ast.Break()], [])
    writer.add(ast.While(ast.Constant(True), [*before_test, leave, *body], []))
