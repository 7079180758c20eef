"""Checks a nest of operations once, at its leaves.

In Scheme a product may be a fraction, so a sum of products would check each of them too. But if
the factors are integers or floats, then so is all the rest.

>>> from interpreter.workbench import show_pass
>>> show_pass("nests", "(lambda (p) (abs (- (car p) 1)))", "scheme")
(function (p)
  (block
    (set t ({a.car} p))
    (cond (assume t:int|float) ({abs( a )} ({a - b} t 1)) Ellipsis)))
"""

from dataclasses import dataclass, field, replace
from typing import TypeGuard

from interpreter.compiler import ir
from interpreter.data.types import Types, within


def check_at_leaves(node: ir.Node) -> ir.Node:
    if _is_checked(node) and any(_implied(node, at, types) for at, types in node.choices[0][1]):
        nest = _Nest()
        if both := nest.split(node):
            test = ir.Assumption(intact=False, types=[*nest.checks])
            steps = [check_at_leaves(step) for step in nest.steps]
            return ir.block([*steps, ir.Cond([(test, both[0])], both[1])])
    return ir.map_parts(node, check_at_leaves)


def _is_checked(node: ir.Node) -> TypeGuard[ir.Operation]:
    """Only with one rule, since the others would be lost when its checks fail."""
    return isinstance(node, ir.Operation) and len(node.choices) == 1 and bool(node.choices[0][1])


def _implied(operation: ir.Operation, index: int, wanted: Types) -> bool:
    """Whether this operand has the wanted type, if its own operands pass their checks."""
    inner = operation.operands[index]
    if not (_is_checked(inner) and inner.builtin.infer):
        return False
    return within(inner.builtin.infer(inner.choices[0][0].operands), wanted)


@dataclass
class _Nest:
    #: These evaluate the leaves.
    steps: list[ir.Node] = field(default_factory=list)
    checks: dict[tuple[ir.Variable, Types], None] = field(default_factory=dict)
    #: Whether an operation has had its turn. A later leaf must not run, or fail, before it does.
    is_under_way: bool = False

    def split(self, operation: ir.Operation) -> tuple[ir.Node, ir.Node] | None:
        """The code for when all checks hold, and that for when one does not."""
        [(rule, checks)] = operation.choices
        wanted, usual, otherwise = dict(checks), [], []
        for index, operand in enumerate(operation.operands):
            if index in wanted and _implied(operation, index, wanted[index]):
                assert isinstance(operand, ir.Operation)
                both = self.split(operand)
            else:
                both = self.leaf(operand, wanted.get(index))
            if not both:
                return None
            usual.append(both[0])
            otherwise.append(both[1])
        self.is_under_way = True
        return (
            replace(operation, operands=usual, choices=[(rule, ())]),
            replace(operation, operands=otherwise, choices=()),
        )

    def leaf(self, node: ir.Node, wanted: Types) -> tuple[ir.Node, ir.Node] | None:
        if self.is_under_way and not ir.is_stable(node):
            return None
        [stable] = ir.stabilise([node], self.steps)
        if wanted:
            if not isinstance(stable, ir.Local):
                return None
            self.checks[stable.variable, wanted] = None
        return stable, stable
