"""Marks the calls whose work can be done in place.

Those are the calls of builtins; of the program's small functions, if they call only such things
or loop; and of `apply`, `map` and their like, if they are given such a function.

>>> from interpreter.workbench import show_pass
>>> show_pass("inlining", "(fn (xs) (f (map (fn (x) (inc x)) xs)))")
(function (xs)
  (tail-call
    global:f
    (expanded-call global:map (function (x) (tail-builtin-call global:inc x)) xs)))
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from types import FunctionType

from interpreter.compiler import ir
from interpreter.compiler.effects import is_pure, size_of
from interpreter.compiler.frames import is_temporary
from interpreter.compiler.scopes import resolve_scopes
from interpreter.compiler.tail_calls import mark_calls
from interpreter.compiler.templates import template
from interpreter.core import nodes as core
from interpreter.core.frames import lambda_of
from interpreter.errors import LispError
from interpreter.runtime.builtins import Builtin, Inline
from interpreter.runtime.environment import Environment
from interpreter.runtime.functions import definition_site
from interpreter.runtime.inline import OPERANDS

#: In nodes, with all that it expands in turn. A larger function gains little by losing its call.
_SMALL = 72
_MAX_DEPTH = 4


def mark_builtins(
    root: ir.Node, environment: Environment, *, expand: bool = True
) -> Collection[str]:
    """Set `builtin` or `expansion` on each such call. Gives the global names that they rely on."""
    defined_here = {node.origin.name for node in ir.walk(root) if isinstance(node, ir.SetGlobal)}
    marker = _Marker(environment, defined_here, _MAX_DEPTH * expand)
    marker.mark(root, repeated=False)
    return marker.relied_on


@dataclass
class _Marker:
    environment: Environment
    defined_here: Collection[str]
    #: How many expansions may still be nested.
    depth: int
    relied_on: set[str] = field(default_factory=set)

    def mark(self, root: ir.Node, *, repeated: bool) -> None:
        pending = [(root, repeated)]
        while pending:
            node, repeated = pending.pop()
            match node:
                case ir.Call(callee=ir.Const(value)):
                    node.builtin = _inlinable(value, node)
                    if node.builtin and repeated:
                        self.mark_functions(node.arguments)
                case ir.SetLocal(variable, value) if repeated and is_temporary(variable):
                    self.mark_functions([value])
                case ir.Call(callee=ir.Global(origin)) if repeated:  # once is not worth it
                    if self.mark_call(node, self.steady_value(origin.name)):
                        self.relied_on.add(origin.name)
            repeated = repeated or isinstance(node, ir.Function | ir.While | ir.Repeat)
            pending.extend((part, repeated) for part in ir.parts(node))

    def mark_functions(self, nodes: Sequence[ir.Node]) -> None:
        """Lowered code often asks whether a name still means the function that it did."""
        for node in nodes:
            if isinstance(node, ir.Global):
                value = self.steady_value(node.origin.name)
                if type(value) is FunctionType:
                    node.likely = ir.Const(value)
                    self.relied_on.add(node.origin.name)

    def steady_value(self, name: str) -> object:
        is_steady = name not in self.defined_here and self.environment.reliances.is_steady(name)
        return self.environment.get(name) if is_steady else None

    def mark_call(self, call: ir.Call, callee: object) -> bool:
        if type(callee) is not FunctionType:
            return False
        call.builtin = _inlinable(callee, call)
        if self.depth and not call.builtin:
            call.expansion = (
                self.traversal(call, callee)
                or self.spreading(call, callee)
                or self.small_function(call, callee)
            )
        # The library's own Lisp never ends in a callback. Waiting for it gives its errors a place.
        waits = hasattr(callee, "waits") and callee.__globals__ is not self.environment.namespace
        call.tail &= not waits
        return bool(call.builtin or call.expansion or waits)

    def is_known(self, body: ir.Node, limit: int | None = None) -> bool:
        """Mark some code that is to be put in place, and tell whether that will do."""
        inner = _Marker(self.environment, self.defined_here, self.depth - 1)
        inner.mark(body, repeated=True)
        has_loop = any(isinstance(node, ir.Repeat) for node in ir.walk(body))
        if has_loop or not is_pure(body) or (limit and size_of(body) > limit):
            return False
        self.relied_on |= inner.relied_on
        return True

    def small_function(self, call: ir.Call, callee: FunctionType) -> ir.Expansion | None:
        site, node = definition_site(callee), lambda_of(callee)
        if (
            not (site and node)
            or site.scopes
            or callee.__globals__ is not self.environment.namespace
        ):
            return None
        if not _takes(node, len(call.arguments)) or _is_large(node) or call.recursive:
            return None
        try:
            function = mark_calls(resolve_scopes(node)[0])
        except (LispError, ir.Uncompilable):  # it can fail for itself, when it is called
            return None
        assert isinstance(function, ir.Function)
        parameters, body = _detached(function)
        label = ir.Label(parameters)
        is_itself = isinstance(call.callee, ir.Global) and call.callee.origin.name == function.alias
        body = _going_round(body, label) if is_itself else body
        if not self.is_known(body, _SMALL):
            return None
        loops = any(isinstance(each, ir.Recur) for each in ir.walk(body))
        body = ir.Inlined(call.origin, node, call.tail, ir.Repeat(label, body) if loops else body)
        for parameter in parameters:
            parameter.confined = not loops
        return ir.Expansion(parameters, body, loops)

    def spreading(self, call: ir.Call, callee: FunctionType) -> ir.Expansion | None:
        """`(apply + items)` calls nothing unknown."""
        match getattr(callee, "builtin", None), call.arguments:
            case Builtin(spreader=Builtin() as spreader), [ir.Global(origin), _]:
                function = self.steady_value(origin.name)
                builtin = getattr(function, "builtin", None)
                if isinstance(builtin, Builtin) and not builtin.calls_back:
                    self.relied_on.add(origin.name)
                    items = ir.Variable("t", confined=True)
                    operands = [ir.Const(function), ir.Local(items)]
                    body = ir.Call(call.origin, ir.Const(spreader.function), operands)
                    return ir.Expansion([None, items], replace(body, builtin=spreader))
        return None

    def traversal(self, call: ir.Call, callee: FunctionType) -> ir.Expansion | None:
        builtin = getattr(callee, "builtin", None) or getattr(callee, "in_place", None)
        for rule in builtin.traversals if builtin else ():
            if builtin and len(rule.operands) == len(call.arguments):
                return self.by_rule(call, builtin, rule)
        return None

    def by_rule(self, call: ir.Call, builtin: Builtin, rule: Inline) -> ir.Expansion | None:
        called, given = template(rule.code).callback
        position, count = OPERANDS.index(called), len(given)
        match call.arguments[position]:
            case ir.Function() as function if _takes(function.origin, count):
                parameters, body = _detached(function)
                body = ir.Inlined(call.origin, function.origin, False, body)
            case ir.Global() as name:
                parameters = [ir.Variable("item") for _ in range(count)]
                body = ir.Call(call.origin, name, [ir.Local(each) for each in parameters])
            case _:
                return None
        if rule.truth:
            body = ir.Call(call.origin, ir.Const(rule.truth), [body])
        if not self.is_known(body):
            return None
        held = [
            None if at == position else ir.Variable("t", confined=True)
            for at in range(len(call.arguments))
        ]
        operands = [ir.Local(each) for each in held if each]
        return ir.Expansion(
            held, ir.Traversal(call.origin, builtin, rule, operands, parameters, body)
        )


def _detached(function: ir.Function) -> tuple[Sequence[ir.Variable], ir.Node]:
    """A copy of a function's parameters and body, with variables that belong to no frame."""
    changes = [node for node in ir.walk(function.body) if isinstance(node, ir.SetLocal)]
    own = [
        *function.parameters,
        *(n.variable for n in changes if n.variable.owner is function.origin),
    ]
    fresh = {
        each: ir.Variable(each.name, mutable=each.mutable, confined=each.confined) for each in own
    }
    body = ir.substituted(function.body, {old: ir.Local(new) for old, new in fresh.items()})
    return [fresh[each] for each in function.parameters], body


def _going_round(node: ir.Node, label: ir.Label) -> ir.Node:
    if isinstance(node, ir.Call) and node.recursive and node.tail:
        return ir.Recur(label, node.arguments)
    if isinstance(node, ir.Block | ir.Cond):
        return ir.map_parts(node, lambda part: _going_round(part, label))
    return node


def _takes(node: core.Lambda, count: int) -> bool:
    return node.parameters.rest is None and len(node.parameters.names) == count


def _is_large(node: core.Lambda) -> bool:
    return next(islice(core.walk(node.body), _SMALL, None), None) is not None


def _inlinable(value: object, call: ir.Call) -> Builtin | None:
    builtin = getattr(value, "builtin", None) if type(value) is FunctionType else None
    if not isinstance(builtin, Builtin) or (builtin := builtin.plain or builtin).calls_back:
        return None
    return builtin if builtin.arity.allows(len(call.arguments)) else None
