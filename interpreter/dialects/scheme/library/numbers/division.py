"""Dividing integers, which may be inexact."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from interpreter.data.types import INTEGER, NUMBER, float_if_any_is
from interpreter.dialects.scheme.library.numbers.operands import as_whole, division_by_zero
from interpreter.dialects.scheme.tower import charge_divisor, to_float
from interpreter.dialects.scheme.values import Values
from interpreter.limits import charge_quotient, checked
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()

_WHOLE: dict[str, Any] = {"takes": NUMBER, "gives": NUMBER, "infer": float_if_any_is}
_QUOTIENT, _REMAINDER = 0, 1


def _as_exact_as(operands: Sequence[object], result: int) -> int | float:
    return to_float(result) if float in map(type, operands) else result


def divided(who: str, dividend: object, divisor: object, truncate: bool) -> list[int | float]:
    """The quotient and the remainder."""
    top, bottom = as_whole(who, dividend), as_whole(who, divisor)
    if not bottom:
        raise division_by_zero(who)
    charge_quotient(top, bottom)
    quotient, remainder = divmod(top, bottom)
    if truncate and remainder and quotient < 0:
        quotient, remainder = quotient + 1, remainder - bottom
    if type(dividend) is int and type(divisor) is int:
        return [quotient, remainder]
    return [to_float(quotient), to_float(remainder)]


def _part(name: str, part: int, description: str, result: int, *, truncate: bool) -> None:
    python = "a // b" if part == _QUOTIENT else "a % b"
    usual = "a >= 0 and b > 0" if truncate else "b"
    code = f"{python} if {usual} else divided({name!r}, a, b, {truncate})[{part}]"

    @BUILTINS.add(
        f"({name} n divisor)",
        description,
        f"({name} -7 2) → {result}",
        inline=[Inline(code, [INTEGER, INTEGER])],
        **_WHOLE,
    )
    def divide(dividend: object, divisor: object) -> int | float:
        return divided(name, dividend, divisor, truncate)[part]


for _name in ("quotient", "truncate-quotient"):
    _part(_name, _QUOTIENT, "The quotient, rounded toward zero.", -3, truncate=True)
for _name in ("remainder", "truncate-remainder"):
    _part(_name, _REMAINDER, "The remainder, with the sign of n.", -1, truncate=True)
for _name in ("modulo", "floor-remainder"):
    _part(_name, _REMAINDER, "The remainder, with the sign of the divisor.", 1, truncate=False)
_part("floor-quotient", _QUOTIENT, "The quotient, rounded down.", -4, truncate=False)


def _both_parts(rounding: str, result: str) -> None:
    name = f"{rounding}/"

    @BUILTINS.add(
        f"({name} n divisor)",
        f"Two values: those of `{rounding}-quotient` and `{rounding}-remainder`.",
        f"(call-with-values (lambda () ({name} -7 2)) list) → {result}",
    )
    def divide(dividend: object, divisor: object) -> Values:
        return Values(divided(name, dividend, divisor, rounding == "truncate"))


_both_parts("floor", "(-4 1)")
_both_parts("truncate", "(-3 -1)")


def _common(
    who: str, combine: Callable[[int, int], int], result: int, numbers: Sequence[object]
) -> int | float:
    for number in numbers:
        whole = as_whole(who, number)
        charge_divisor(result, whole)
        result = checked(combine(result, whole))
    return _as_exact_as(numbers, result)


@BUILTINS.add(
    "(gcd n ...)",
    "The greatest common divisor.",
    "(gcd 12 -18) → 6",
    **_WHOLE,
)
def greatest_divisor(*numbers: object) -> int | float:
    return _common("gcd", math.gcd, 0, numbers)


@BUILTINS.add("(lcm n ...)", "The least common multiple.", "(lcm 4 6) → 12", **_WHOLE)
def least_multiple(*numbers: object) -> int | float:
    return _common("lcm", math.lcm, 1, numbers)
