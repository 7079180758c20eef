"""How quoted code finds its variables.

Scope is lexical, yet a quoted list may be taken apart, joined and evaluated far from where it
was written. So each name in it that stands beside a local takes that local's scope along.
"""

from collections.abc import Callable, Iterable
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.sequences import List, make_list
from interpreter.data.trees import fold
from interpreter.data.values import UNBOUND
from interpreter.dialects.inky.scope import Scope
from interpreter.dialects.inky.values import Expression, Name
from interpreter.language.lowering import Lowering
from interpreter.limits import counted
from interpreter.runtime.builtins import primitive
from interpreter.runtime.context import active
from interpreter.syntax.tree import SYMBOL, Form

_STEPS_FOR_A_FORM = 0.1


def local_value(name: Name, caller: Scope | None = None) -> Any:
    """The value of the local that a name means, or UNBOUND if it means the global."""
    for scope in (name.written_in, caller, name.evaluated_in):
        if scope and (value := scope.get(name.name)) is not UNBOUND:
            return value
    return UNBOUND


def value_of(name: Name, caller: Scope | None = None) -> Any:
    value = local_value(name, caller)
    return active().environment.lookup(name.name) if value is UNBOUND else value


def evaluated_in(code: object, scope: Scope) -> object:
    """The same code, with the locals of the place that calls `eval` to fall back on."""
    return _renamed(code, scope, lambda name: Name(name.name, name.place, name.written_in, scope))


def _written_in(code: object, scope: Scope) -> object:
    return _renamed(code, scope, lambda name: Name(name.name, name.place, scope, name.evaluated_in))


def _renamed(code: object, scope: Scope, change: Callable[[Name], Name]) -> object:
    def parts(datum: Any) -> Iterable[object] | None:
        return datum.parts() if isinstance(datum, List | Expression) else None

    def leaf(datum: Any) -> Any:
        return change(datum) if type(datum) is Name and datum.name in scope.names else datum

    def join(datum: Any, items: list[Any]) -> Any:
        if all(new is old for new, old in zip(items, datum.parts(), strict=True)):
            return datum
        return Expression(items, datum.place) if type(datum) is Expression else make_list(items)

    return fold(code, parts, leaf, join)


_SCOPE = primitive("scope", lambda closure, names: Scope(closure, names))
_MENTION = primitive("mention", lambda *values: None)
_QUOTE = primitive("quote", _written_in)
READ_NAME = primitive("read-name", value_of)


def lower_scope(names: Iterable[str], lowering: Lowering) -> Node:
    """A node that gives the `Scope` of these locals."""
    wanted = frozenset(names)
    mentions = lowering.call(_MENTION, [nodes.Reference(name) for name in sorted(wanted)])
    closure = nodes.Lambda(nodes.Parameters([]), mentions)
    return lowering.call(_SCOPE, [closure, nodes.Constant(wanted)])


def lower_quoted(form: Form, lowering: Lowering) -> Node:
    data = nodes.Constant(lowering.quoter.to_data(form))
    names = {each.value for each in counted(form.walk(), _STEPS_FOR_A_FORM) if each.kind == SYMBOL}
    if local := [name for name in names if lowering.is_local(name)]:
        return lowering.call(_QUOTE, [data, lower_scope(local, lowering)])
    return data


def assigned_names(code: Form) -> set[str]:
    """Every name that an `=` in the code may bind. A few too many do no harm."""
    return {
        target.value
        for form in counted(code.walk(), _STEPS_FOR_A_FORM)
        if len(form.children) > 1 and form.children[0].is_symbol("=")
        for target in (form.children[1], *form.children[1].children)
        if target.kind == SYMBOL
    }
