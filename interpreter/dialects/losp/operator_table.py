"""Finding operators, which are a name space of their own behind the variables.

An operator is a global like any other, so that the compiler can work on it. But the
environment also remembers its builtins, and a call falls back on those when a variable of the
same name holds something that is no lambda.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from interpreter.dialects.losp.shapes import SIGNATURES, how_to_write
from interpreter.errors import LispError, ReadError, UnboundName
from interpreter.host.waiting import call_out
from interpreter.runtime.context import active
from interpreter.runtime.environment import Environment, not_found
from interpreter.spans import Span
from interpreter.syntax.tree import Form


class OperatorNode(NamedTuple):
    """One use of an operator, as it was written."""

    name: str
    children: tuple[Form, ...]
    span: Span | None

    @staticmethod
    def of(form: Form) -> OperatorNode:
        return OperatorNode(form.children[0].value, form.children[1:], form.span)


@dataclass(frozen=True)
class Handler:
    """What a host registered. The operator's function keeps it in its `handler` attribute."""

    name: str
    run: Callable[[Any], object]
    prepare: Callable[[OperatorNode], Iterable[Form] | None] | None = None


def operator_in(environment: Environment, name: str) -> Any:
    """The operator of this name, whatever the variable holds; or None."""
    function = environment.builtins.get(name)
    return function if hasattr(function, "builtin") and not hasattr(function, "host") else None


def operator_named(name: str) -> Any:
    return active().environment.builtins[name]


def handler_in(environment: Environment, name: str | None) -> Handler | None:
    return getattr(environment.builtins.get(name or ""), "handler", None)


def add_operator(environment: Environment, name: str, function: object) -> None:
    outranked = name in environment.user_names()
    environment.builtins = {**environment.builtins, name: function}
    if not outranked:
        environment.define(name, function)


def special_handler(environment: Environment, form: Form) -> Handler:
    name = form.children[0]
    if handler := handler_in(environment, name.value):
        return handler
    raise ReadError(f"the host has registered no special operator named {name.value}", name.span)


def prepared(form: Form) -> Form:
    """A `$` operator's node, once the host has checked or rewritten it."""
    context = active(None)
    if context is None:  # the text is only being looked at, by no interpreter in particular
        return form
    handler = special_handler(context.environment, form)
    if not handler.prepare:
        return form
    try:
        rewritten = call_out(handler.prepare, [OperatorNode.of(form)])
        children = form.children[1:] if rewritten is None else [*rewritten]
        if not all(isinstance(child, Form) for child in children):
            raise TypeError("prepare must give None or the node's new children")
    except Exception as error:
        if isinstance(error, LispError) and not error.catchable:
            raise
        cause = error.__cause__ or error  # the host's own exception, whose words are for users
        reason = cause.message if isinstance(cause, LispError) else cause
        raise ReadError(f"malformed {handler.name}: {reason}", form.span) from cause
    return form.rewritten(form.kind, form.value, [form.children[0], *children])


def unbound(name: str) -> object:
    if name in SIGNATURES:
        raise UnboundName(f"'{name}' not found: {how_to_write(name)}", name)
    return not_found(name)
