"""Marks the calls of builtins, whose work can be done in place.

>>> from interpreter.workbench import show_pass
>>> show_pass("inlining", "(fn (x) (f (inc x)))")
(function (x) (tail-call global:f (builtin-call global:inc x)))
"""

from collections.abc import Collection
from types import FunctionType

from interpreter.compiler import ir
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.environment import Environment


def mark_builtins(root: ir.Node, environment: Environment) -> Collection[str]:
    """Set `builtin` on each such call. Gives the global names that the marks rely on."""
    defined_here = {node.origin.name for node in ir.walk(root) if isinstance(node, ir.SetGlobal)}
    relied_on: set[str] = set()
    pending = [(root, False)]
    while pending:
        node, repeated = pending.pop()
        match node:
            case ir.Call(callee=ir.Const(value)):
                node.builtin = _inlinable(value, node)
            case ir.Call(callee=ir.Global(origin)) if repeated:  # code that runs once gains nothing
                name = origin.name
                if name not in defined_here and environment.reliances.is_steady(name):
                    value = environment.get(name)
                    node.builtin = _inlinable(value, node)
                    # Such a call keeps its frame, so that an error in the library has a place.
                    waits = node.tail and not node.recursive and _is_library(value, environment)
                    node.tail &= not waits
                    relied_on.update([name] if node.builtin or waits else [])
        repeated = repeated or isinstance(node, ir.Function | ir.While)
        pending.extend((part, repeated) for part in ir.parts(node))
    return relied_on


def _is_library(value: object, caller: Environment) -> bool:
    """Whether it is one of the library's own Lisp functions, none of which ends in a callback."""
    if type(value) is not FunctionType:
        return False
    return hasattr(value, "waits") and value.__globals__ is not caller.namespace


def _inlinable(value: object, call: ir.Call) -> Builtin | None:
    builtin = getattr(value, "builtin", None) if type(value) is FunctionType else None
    if not isinstance(builtin, Builtin) or builtin.calls_back:
        return None
    return builtin if builtin.arity.allows(len(call.arguments)) else None
