"""Checks a variable's type once before a loop, if no round changes it.

>>> from interpreter.workbench import show_pass
>>> show_pass("invariants", "(fn (limit xs) (filter (fn (x) (< x limit)) xs))")
(function (limit xs)
  (block
    (set limit-fits (assume limit:int|float))
    (filter xs ({a} (inlined ({a < b} x limit))))))
"""

from dataclasses import replace

from interpreter.compiler import ir
from interpreter.data.types import Types


def check_before_loops(node: ir.Node) -> ir.Node:
    if isinstance(node, ir.Repeat | ir.Traversal) and _calls_nothing_unknown(node):
        outcomes: dict[tuple[ir.Variable, Types], ir.Variable] = {}
        node = ir.map_parts(_with_outcomes(node, _changed_in(node), outcomes), check_before_loops)
        checks = [
            ir.SetLocal(outcome, ir.Assumption(intact=False, types=[check]))
            for check, outcome in outcomes.items()
        ]
        return ir.block([*checks, node])
    return ir.map_parts(node, check_before_loops)


def _calls_nothing_unknown(loop: ir.Node) -> bool:
    """A loop that does would gain little, and a continuation might return to the middle of it."""
    return not any(
        isinstance(node, ir.Function)
        or (isinstance(node, ir.Call) and not (node.proven or node.tail))
        for node in ir.walk(loop)
    )


def _changed_in(loop: ir.Node) -> set[ir.Variable]:
    changed: set[ir.Variable] = set()
    for node in ir.walk(loop):
        match node:
            case ir.SetLocal(variable) | ir.Try(variable=variable):
                changed.add(variable)
            case ir.Traversal(parameters=parameters):
                changed.update(parameters)
            case ir.Recur(label, values):
                changed.update(
                    parameter
                    for parameter, value in zip(label.parameters, values, strict=True)
                    if not (isinstance(value, ir.Local) and value.variable is parameter)
                )
    return changed


def _with_outcomes(
    node: ir.Node, changed: set[ir.Variable], outcomes: dict[tuple[ir.Variable, Types], ir.Variable]
) -> ir.Node:
    node = ir.map_parts(node, lambda part: _with_outcomes(part, changed, outcomes))
    if not isinstance(node, ir.Operation):
        return node
    known = dict(node.outcomes)
    for index, types in (check for _, checks in node.choices for check in checks):
        match node.operands[index]:
            case ir.Local(variable) if not (variable.mutable or variable in changed):
                if (index, types) not in known:
                    fresh = ir.Variable(f"{variable.name}-fits")
                    known[index, types] = outcomes.setdefault((variable, types), fresh)
    return replace(node, outcomes=known)
