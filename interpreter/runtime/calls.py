"""Calling Lisp functions, with tail calls in constant space.

Python keeps a frame for every call. So each Lisp function is told, in `_hops`, how many tail
calls in a row led to it. An ordinary call passes 0. A tail call passes one more, and is also
just a Python call, until `MAX_HOPS` frames have piled up. Then the call is not made but
returned, as a `Bounce`. It falls through those frames, which all return at once, to the one
whose `_hops` is 0, and that one makes the call. Ordinary calls never see a bounce.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from types import FunctionType
from typing import Any

from interpreter.data.values import UNBOUND, Macro
from interpreter.errors import LispError, WrongType
from interpreter.limits import reserve
from interpreter.runtime.context import active, brief
from interpreter.runtime.depth import MAX_HOPS, through_c
from interpreter.runtime.environment import ENVIRONMENT_KEY
from interpreter.runtime.functions import ANONYMOUS, arity_of, name_of

#: CPython compiles a longer argument list into `f(*args)`, which goes through C.
MAX_DIRECT_ARGUMENTS = 24


@dataclass(slots=True)
class Bounce:
    """A call that is still to be made. `after`, if any, is then applied to its result.

    An `after` with the attribute `idempotent` is not piled on top of itself.
    """

    function: Any
    arguments: Sequence[Any]
    after: Callable[[Any], object] | None = None


def call(function: Any, arguments: Sequence[Any]) -> Any:
    """Call a Lisp function from a builtin."""
    count = len(arguments)
    if count == 1:
        return caller_for(function, 1)(0, arguments[0])
    return spreader(count)(caller_for(function, count), 0, arguments)


def tail_call(
    hops: int,
    function: Any,
    arguments: Sequence[Any],
    after: Callable[[Any], object] | None = None,
) -> Any:
    """Call a Lisp function as the last act of a function that was given `hops`.

    With `after`, the result passes through that, and the call still takes no stack.
    """
    count = len(arguments)
    compiled = type(function) is FunctionType and ENVIRONMENT_KEY in function.__globals__
    if not compiled or function.__code__.co_argcount != count + 1:
        check_call(function, count)  # now, while the place of the call is still known
    if after or (hops >= MAX_HOPS and (compiled or hasattr(function, "closure"))):
        result = Bounce(function, arguments, after)
    else:
        result = spreader(count)(function, hops + 1, arguments)
    return result if hops else land(result)


def spread_over(function: Any, arguments: Sequence[Any]) -> Any:
    """Call a builtin that does not call back. So it can do no harm to go through C."""
    if not function.builtin.arity.allows(len(arguments)):
        check_call(function, len(arguments))
    return function.builtin.implementation(*arguments)


def land(result: Any) -> Any:
    """Make a bounced call, and those that it bounces in turn, until there is a value."""
    afters: list[Callable[[Any], object]] = []
    while type(result) is Bounce:
        after = result.after
        if after and not (afters and afters[-1] is after and hasattr(after, "idempotent")):
            afters.append(after)
        arguments = result.arguments
        result = spreader(len(arguments))(result.function, 1, arguments)
    while afters:
        result = afters.pop()(result)
    return result


def caller_for(function: Any, count: int) -> Any:
    """What a builtin such as `map` calls, as `f(0, x)`, to give `function` so many arguments."""
    direct, delimit = direct_caller(function, count), active().delimit
    if not delimit:
        return direct
    return lambda _hops, *arguments: delimit(lambda: spreader(count)(direct, 0, arguments))


def direct_caller(function: Any, count: int) -> Any:
    """The same, for a builtin that can be resumed if a continuation is captured in the call."""
    context = active()
    meter = context.meter
    if type(function) is Macro:  # given to a builtin, it is its function from code to code
        function = function.function
    if type(function) is FunctionType and not (meter or context.intercept):
        if ENVIRONMENT_KEY in function.__globals__:
            if function.__code__.co_argcount == count + 1:
                return function
        elif (builtin := getattr(function, "builtin", None)) and (quick := builtin.quickest(count)):
            return quick
    if call_error(function, count):
        return lambda _hops, *_: check_call(function, count)  # only a call that is made fails
    if context.intercept:
        function = context.intercept(function)
    if not meter:
        return function

    def metered(_hops: int, *arguments: object) -> object:
        meter.charge()
        return meter.checked(spreader(count)(function, 0, arguments))

    return metered


def watched(function: Any) -> Any:
    """The function, so that a view follows a builtin's tail call of it."""
    intercept = active().intercept
    return intercept(function) if intercept and type(function) is FunctionType else function


def call_error(function: object, count: int) -> LispError | None:
    """Why this cannot be called with so many arguments, if it cannot."""
    if type(function) is FunctionType:
        arity = arity_of(function)
        return None if arity.allows(count) else arity.error(name_of(function) or ANONYMOUS, count)
    if isinstance(function, Macro):
        return WrongType(
            "this is a macro, which was not known when the call was compiled; "
            "use apply to get its expansion"
        )
    return WrongType(f"{brief(function)} is not a function")


def check_call(function: object, count: int) -> None:
    if error := call_error(function, count):
        raise error


def partial(function: Any, given: Sequence[object]) -> Any:
    """A function that waits for the rest of its arguments. Unbound ones are left out."""
    given = tuple(argument for argument in given if argument is not UNBOUND)
    if not given:
        return function

    def waiting(_hops: int, *more: object) -> object:
        return tail_call(_hops, function, (*given, *more))

    vars(waiting)["partial"] = function, given
    return waiting


@cache
def spreader(count: int) -> Callable[[Any, int, Sequence[Any]], Any]:
    """A function that does `f(hops, *arguments)` for so many arguments, without using C."""
    if count > MAX_DIRECT_ARGUMENTS:
        return _spread_through_c
    arguments = "".join(f", arguments[{index}]" for index in range(count))
    spread: Callable[..., Any] = eval(f"lambda f, hops, arguments: f(hops{arguments})")
    return spread


def _spread_through_c(function: Any, hops: int, arguments: Sequence[Any]) -> Any:
    reserve(len(arguments))
    with through_c():
        return function(hops, *arguments)
