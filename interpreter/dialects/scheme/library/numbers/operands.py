"""Checking numbers, and telling the compiler about them.

Inline rules are for `NUMBER`, which is `int` and `float` alone. A builtin that also takes other
kinds leaves `takes` unsaid, so that the compiler guesses from its rule that it gets those two.
"""

from collections.abc import Callable, Sequence
from typing import Any

from interpreter.data.types import NUMBER, Types, float_if_any_is, within
from interpreter.dialects.scheme.tower import NUMBER_TYPES, REAL_TYPES
from interpreter.errors import LispError
from interpreter.runtime.checks import wrong_type


def as_complex(who: str, value: object) -> Any:
    """Any number at all."""
    if type(value) not in NUMBER_TYPES:
        raise wrong_type(who, "a number", value)
    return value


def as_real(who: str, value: object) -> Any:
    if type(value) not in REAL_TYPES:
        raise wrong_type(who, "a real number", as_complex(who, value))
    return value


def as_whole(who: str, value: object) -> int:
    """An integer, which may be inexact."""
    if type(value) is int:
        return value
    if type(value) is float and value.is_integer():
        return int(value)
    raise wrong_type(who, "an integer", value)


def as_exact_integer(who: str, value: object) -> int:
    if type(value) is not int:
        raise wrong_type(who, "an exact integer", value)
    return value


def as_radix(who: str, value: object) -> int:
    if type(value) is not int or not 2 <= value <= 36:
        raise wrong_type(who, "a radix from 2 to 36", value)
    return value


def division_by_zero(who: str) -> LispError:
    return LispError(f"{who}: division by zero")


def closed(
    gives: Types = NUMBER_TYPES, infer: Callable[[Sequence[Types]], Types] = float_if_any_is
) -> dict[str, Any]:
    """For a builtin that gives an integer or a float whenever it is given only those."""

    def result(operands: Sequence[Types]) -> Types:
        return infer(operands) if all(within(each, NUMBER) for each in operands) else gives

    return {"gives": gives, "infer": result}
