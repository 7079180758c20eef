"""Adds the counting that limits need. Without limits this pass does not run, so they are free."""

from dataclasses import replace

from interpreter.compiler import ir
from interpreter.core import nodes as core
from interpreter.runtime.builtins import primitive
from interpreter.runtime.limits import Meter, charge, checked
from interpreter.runtime.types import BOOLEAN

_CHARGE = primitive("charge", charge)
_CHECKED = primitive("checked", checked)


def add_metering(node: ir.Node, meter: Meter, origin: core.Node) -> ir.Node:
    """`origin` is the place to blame for a loop that runs out of steps."""
    inner_origin = node.origin if isinstance(node, ir.Function) else origin
    node = ir.map_parts(node, lambda part: add_metering(part, meter, inner_origin))
    step = ir.Operation(origin, _CHARGE, [])
    match node:
        case ir.Function(body=body):
            return replace(node, body=ir.Metered(meter, body))
        case ir.While(test, body):
            return ir.While(test, ir.Block([step, body]))
        case ir.Recur():
            return ir.Block([step, node])
        case ir.Operation(builtin=builtin) if builtin.gives != BOOLEAN:
            # Inline rules skip the implementation, and it is that which charges for big numbers.
            return ir.Operation(node.origin, _CHECKED, [replace(node, choices=())])
        case ir.Call():
            return ir.Operation(node.origin, _CHECKED, [node])
    return node
