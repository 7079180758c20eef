"""Passes items from one builtin to the next in a Python list, where no one else sees their list.

The loops stay apart, so everything happens in the order that it did.

>>> from interpreter.workbench import show_pass
>>> show_pass("arrays", "(lambda (n) (length (map - (iota n))))", "scheme")
(function (n)
  ({len(a)}
    (block (set t ({counted_out(a)} n)) (map-of-array-to-array t ({- a} item)))))
"""

from collections.abc import Sequence
from dataclasses import replace

from interpreter.compiler import ir
from interpreter.compiler.templates import template
from interpreter.runtime.inline import OPERANDS

Work = ir.Operation | ir.Traversal


class _ListNeeded(Exception):
    """Some use of a variable will not do with an array."""


def pass_arrays(node: ir.Node) -> ir.Node:
    node = ir.map_parts(node, pass_arrays)
    if isinstance(node, ir.Block):
        return ir.Block(_through_variables(node.steps))
    if isinstance(node, ir.Operation) and node.builtin.on_arrays:
        for index, operand in enumerate(node.operands):
            if (array := _as_array(operand)) and (taker := _variant(node, taking=[index])):
                operands = [*taker.operands[:index], array, *taker.operands[index + 1 :]]
                node = replace(taker, operands=operands)
    return node


def _through_variables(steps: Sequence[ir.Node]) -> Sequence[ir.Node]:
    for index in range(len(steps) - 1):
        match steps[index]:
            case ir.SetLocal(
                ir.Variable(confined=True, mutable=False, captured=False) as variable, value
            ) if array := _as_array(value):
                try:
                    later = [_taking(step, variable) for step in steps[index + 1 :]]
                except _ListNeeded:
                    continue
                steps = [*steps[:index], ir.SetLocal(variable, array), *later]
    return steps


def _as_array(node: ir.Node) -> ir.Node | None:
    """The same code, but giving the items of its list, if there is a rule for that."""
    if isinstance(node, Work):
        return _variant(node, giving=True)
    if isinstance(node, ir.Block | ir.Inlined):
        *earlier, last = ir.parts(node)
        if array := _as_array(last):
            return ir.with_parts(node, [*earlier, array])
    return None


def _taking(node: ir.Node, variable: ir.Variable) -> ir.Node:
    """The same code, for when the variable holds an array."""

    def is_it(part: ir.Node) -> bool:
        return isinstance(part, ir.Local) and part.variable is variable

    if is_it(node):
        raise _ListNeeded
    if not isinstance(node, Work):
        return ir.map_parts(node, lambda part: _taking(part, variable))
    places = [index for index, operand in enumerate(node.operands) if is_it(operand)]
    if not (taker := _variant(node, taking=places) if places else node):
        raise _ListNeeded
    parts = enumerate(ir.parts(taker))
    return ir.with_parts(taker, [p if at in places else _taking(p, variable) for at, p in parts])


def _variant(node: Work, *, taking: Sequence[int] = (), giving: bool = False) -> Work | None:
    """The same work, by a rule that also takes these operands as arrays, or gives one."""
    if isinstance(node, ir.Traversal):
        rules, present = node.builtin.traversals, [node.rule]
        names = OPERANDS.replace(template(node.rule.code).callback[0], "")
        count = len(node.rule.operands)
    else:
        rules, present = node.builtin.on_arrays, [rule for rule, _ in node.choices]
        names, count = OPERANDS, len(node.operands)
    for rule in rules:
        if len(rule.operands) == count:
            arrays = {names[index] for index in taking}.union(*(each.arrays for each in present))
            gives_array = giving or any(each.gives_array for each in present)
            if (set(rule.arrays), rule.gives_array) == (arrays, gives_array):
                if isinstance(node, ir.Traversal):
                    return replace(node, rule=rule)
                return replace(node, choices=[(rule, ())])
    return None
