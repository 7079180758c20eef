"""The calls that are more than `f(x, y)`: with emissions to splice, keys, or work left after."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache
from types import FunctionType
from typing import Any

from interpreter.core.frames import lambda_of
from interpreter.data.types import ANY, FUNCTION
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.emission import join, last_of, splice
from interpreter.dialects.losp.operator_table import operator_named
from interpreter.dialects.losp.operators.emitting import DO, LAST, MUTE, RUN
from interpreter.dialects.losp.values import MISSING, Keyed
from interpreter.errors import LispError
from interpreter.host.arguments import Keywords, python_spelling
from interpreter.language.evaluator import active_evaluator
from interpreter.limits import checked
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.runtime.calls import call, tail_call
from interpreter.runtime.functions import copy_function

#: What is still to be done with the emission of a tail call.
After = Callable[[object], object]

_CALLERS_OF_PYTHON = ("py-call", "py-method")


def _emit_all(emissions: Sequence[object]) -> object:
    return checked(join(*emissions))


def _emit_last(emissions: Sequence[object]) -> object:
    for emission in reversed(emissions):
        if emission is not NOTHING:
            return last_of(emission)
    return NOTHING


#: These operators need not splice their operands, so a recursion through them is linear.
_UNSPLICED: Mapping[object, Callable[[Sequence[object]], object]] = {
    RUN: _emit_all,
    DO: _emit_all,
    LAST: _emit_last,
    MUTE: lambda _: NOTHING,
}


def apply(_hops: int, after: After | None, function: Any, *emissions: object) -> object:
    """Call a function with all the values that its operands emitted."""
    keyed = Keyed in map(type, emissions)
    if not keyed and type(function) is FunctionType and (shortcut := _UNSPLICED.get(function)):
        result = shortcut(emissions)
        return after(result) if after else result
    arguments = splice(emissions)
    if keyed:
        function, arguments = _with_keys(function, arguments)
    if after and hasattr(function, "builtin"):  # now, while the place of the call is known
        return after(call(function, arguments))
    return tail_call(_hops, function, arguments, after)


def _with_keys(function: Any, arguments: Sequence[object]) -> tuple[object, list[object]]:
    """A function and plain arguments that have the effect of a call with keyed ones."""
    if hasattr(function, "handler"):
        return function, [*arguments]
    keys = {each.key: each.value for each in arguments if type(each) is Keyed}
    unkeyed = [each for each in arguments if type(each) is not Keyed]
    if type(function) is not FunctionType:
        return function, unkeyed
    if node := lambda_of(function):
        remaining, names = iter(unkeyed), node.parameters.names
        return function, [keys[n] if n in keys else next(remaining, MISSING) for n in names]
    builtin = getattr(function, "builtin", None)
    if hasattr(function, "host") or (builtin and builtin.name in _CALLERS_OF_PYTHON):
        return function, [*unkeyed, _as_keywords(keys)]
    if builtin and "keys" in (getattr(builtin.implementation, "__kwdefaults__", None) or ()):

        def with_keys(_hops: int, *values: object) -> object:
            return builtin.implementation(*values, keys=keys)

        return copy_function(with_keys, builtin=builtin), unkeyed
    return function, unkeyed


def _as_keywords(keys: Mapping[str, object]) -> Keywords:
    keywords, bridge = {}, active_evaluator().dialect.bridge
    for key, value in keys.items():
        if python_spelling(key).startswith("_"):
            raise LispError(f"the parameter '{key}' is private")
        keywords[python_spelling(key)] = bridge.to_python(value)
    return Keywords(keywords)


def waiting_in(operator: object, before: object, outer: After | None) -> After | None:
    """What `(operator before tail-call)` leaves to be done, and then `outer` does."""
    step: After
    if before is NOTHING and (operator is RUN or operator is DO):
        return outer
    if before is NOTHING and operator is LAST:
        step = last_of
    else:

        def step(result: object) -> object:
            return apply(0, None, operator, before, result)

    return (lambda result: outer(step(result))) if outer else step


@cache
def fallback_to(name: str) -> Builtin:
    """Calls the operator of this name, when the variable has turned out to be no lambda."""

    def call_operator(_hops: int, _variable: object, *arguments: object) -> object:
        return tail_call(_hops, operator_named(name), arguments)

    return primitive(name, call_operator)


APPLY = primitive("apply", apply)
WAITING_IN = primitive(
    "waiting-in",
    waiting_in,
    inline=[Inline("c if b is NOTHING and a is RUN else waiting_in(a, b, c)", [ANY] * 3)],
)
LAMBDA_OR_OPERATOR = primitive(
    "lambda-or-operator",
    lambda value, name: value if type(value) is FunctionType else operator_named(name),
    inline=[
        Inline("a", [FUNCTION, ANY]),
        Inline("a if type(a) is FunctionType else operator_named(b)", [ANY, ANY]),
    ],
    gives=FUNCTION,
)
