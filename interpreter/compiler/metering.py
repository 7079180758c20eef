"""Adds the counting that limits need. Without limits this pass does not run, so they are free.

>>> from interpreter.workbench import show_pass
>>> show_pass("metering", "(fn (x) (f x))")
(function (x) (metered ({checked} (tail-call global:f x))))
"""

import re
from dataclasses import replace
from itertools import takewhile

from interpreter.compiler import ir
from interpreter.core import nodes as core
from interpreter.data.types import BOOLEAN, FLOAT
from interpreter.limits import Meter, charge, checked
from interpreter.runtime.builtins import primitive

_CHARGE = primitive("charge", charge)
_CHECKED = primitive("checked", checked)

#: A long body costs more than one step, or a macro could write a loop whose rounds take hours.
_NODES_PER_STEP = 100
_SECONDS_TO_COMPILE_A_NODE = 2e-4
_SLOW_OPERATOR = re.compile(r"[*/%]|<<|divmod|pow")


def charge_for_code(root: core.Node, meter: Meter) -> bool:
    """Charge for code that is about to be run, and tell whether there is time to compile it."""
    count = 0
    for _ in core.walk(root):
        meter.charge()
        count += 1
    return meter.has_time_for(count * _SECONDS_TO_COMPILE_A_NODE)


def add_metering(node: ir.Node, meter: Meter, origin: core.Node) -> ir.Node:
    """`origin` is the place to blame for a loop that runs out of steps."""
    inner_origin = node.origin if isinstance(node, ir.Function) else origin
    node = ir.map_parts(node, lambda part: add_metering(part, meter, inner_origin))
    match node:
        case ir.Function(body=body):
            return replace(node, body=ir.Metered(meter, _weighed(body, node.origin)))
        case ir.Repeat(_, body):
            return replace(node, body=_weighed(body, origin))
        case ir.While(test, body):
            return ir.While(_weighed(test, origin), _stepped(_weighed(body, origin), origin))
        case ir.Recur():
            return _stepped(node, origin)
        case ir.Operation(builtin=builtin):
            node = replace(node, choices=list(takewhile(_is_quick, node.choices)))
            small = builtin.gives in (BOOLEAN, FLOAT)
            return node if small else ir.Operation(node.origin, _CHECKED, [node])
        case ir.Call():
            return ir.Operation(node.origin, _CHECKED, [node])
    return node


def _is_quick(choice: ir.Choice) -> bool:
    """Work on huge integers or strings is not, and only an implementation charges for it."""
    rule = choice[0]
    takes = {kind for types in rule.operands for kind in types or (int,)}
    return str not in takes and not (int in takes and _SLOW_OPERATOR.search(rule.code))


def _stepped(node: ir.Node, origin: core.Node, steps: int = 1) -> ir.Node:
    return ir.Block([ir.Operation(origin, _CHARGE, [ir.Const(steps)]), node])


def _weighed(body: ir.Node, origin: core.Node) -> ir.Node:
    extra = sum(1 for _ in ir.walk(body)) // _NODES_PER_STEP
    return _stepped(body, origin, extra) if extra else body
