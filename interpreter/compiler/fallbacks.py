"""Spells out the calls that do something else when their first value is not a function.

>>> from interpreter.workbench import show_pass
>>> show_pass("fallbacks", "(f 1)", "lispish")
(block
  (set t global:f)
  (cond
    ({type(a) is FunctionType} t)
    (call t 1)
    (builtin-call #<function sequence> t 1)))
"""

from dataclasses import replace
from types import FunctionType

from interpreter.compiler import ir
from interpreter.data.types import ANY, BOOLEAN
from interpreter.runtime.builtins import Inline, primitive

_RULE = Inline("type(a) is FunctionType", [ANY])
_IS_FUNCTION = primitive("is-function", lambda value: type(value) is FunctionType, gives=BOOLEAN)


def spell_out_fallbacks(node: ir.Node) -> ir.Node:
    node = ir.map_parts(node, spell_out_fallbacks)
    if not (isinstance(node, ir.Call) and node.otherwise):
        return node
    if isinstance(node.callee, ir.Const) and type(node.callee.value) is FunctionType:
        return node
    steps: list[ir.Node] = []
    first, *rest = ir.stabilise([node.callee, *node.arguments], steps)
    test = ir.Operation(node.origin, _IS_FUNCTION, [first], [(_RULE, ())])
    call = replace(node, callee=first, arguments=rest, otherwise=None)
    fallback = ir.Call(
        node.origin,
        ir.Const(node.otherwise.function),
        [first, *rest],
        tail=node.tail,
        builtin=node.otherwise,
    )
    return ir.block([*steps, ir.Cond([(test, call)], fallback)])
