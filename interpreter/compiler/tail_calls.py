"""Marks the calls in tail position, and those by which a function may be calling itself.

>>> from interpreter.workbench import show_pass
>>> show_pass("tail_calls", "(def f (fn (x) (f (g x))))")
(set global:f (function (x) (tail-self-call global:f (call global:g x))))
"""

from dataclasses import replace

from interpreter.compiler import ir
from interpreter.runtime.calls import MAX_DIRECT_ARGUMENTS


def mark_calls(node: ir.Node, function: ir.Function | None = None, tail: bool = False) -> ir.Node:
    def inner(part: ir.Node) -> ir.Node:
        return mark_calls(part, function)

    def last(part: ir.Node) -> ir.Node:
        return mark_calls(part, function, tail)

    match node:
        case ir.Call(callee=callee, arguments=arguments):
            return ir.Call(
                node.origin,
                inner(callee),
                [inner(argument) for argument in arguments],
                node.otherwise,
                tail,
                recursive=function is not None and _calls_itself(node, function),
            )
        case ir.Function():
            return replace(node, body=mark_calls(node.body, node, tail=True))
        case ir.Block(steps):
            return ir.Block([*[inner(step) for step in steps[:-1]], last(steps[-1])])
        case ir.Cond(clauses, otherwise):
            return ir.Cond([(inner(test), last(then)) for test, then in clauses], last(otherwise))
        case ir.Try(body, variable, handler):
            return ir.Try(inner(body), variable, last(handler))
        case ir.Repeat():
            return ir.map_parts(node, last)
        case ir.Inlined():
            return replace(node, body=last(node.body), tail=tail)
    return ir.map_parts(node, inner)


def _calls_itself(call: ir.Call, function: ir.Function) -> bool:
    parameters = function.origin.parameters
    if parameters.rest is not None or len(call.arguments) != len(parameters.names):
        return False
    if len(call.arguments) > MAX_DIRECT_ARGUMENTS:
        return False
    match call.callee:
        case ir.Global(origin):
            return origin.name == function.alias
        case ir.Local(variable):
            return variable is function.alias and not variable.mutable
    return False
