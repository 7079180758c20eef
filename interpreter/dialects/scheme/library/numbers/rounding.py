"""Rounding, and the parts of fractions."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from interpreter.data.types import INTEGER, NUMBER, float_if_any_is
from interpreter.dialects.scheme.library.numbers.operands import as_real, closed
from interpreter.dialects.scheme.library.numbers.operations import minus, over, plus
from interpreter.dialects.scheme.tower import is_finite, to_exact, to_float
from interpreter.limits import charge, charge_quotient
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()


def _as_rational(who: str, value: object) -> Any:
    if not is_finite(as_real(who, value)):
        raise wrong_type(who, "a finite number", value)
    return value


def _rounding(name: str, to_integer: Callable[[Any], int], way: str, result: int) -> None:
    def rounded(number: Any) -> int:
        if type(number) is Fraction:
            charge_quotient(number.numerator, number.denominator)
        return to_integer(number)

    @BUILTINS.add(
        f"({name} x)",
        f"Rounds {way}. An inexact number stays inexact.",
        f"({name} -2.5) → {result}.0",
        **closed(NUMBER, float_if_any_is),
    )
    def keeping_exactness(number: Any) -> Any:
        if type(number) is not float:
            return rounded(as_real(name, number))
        return math.copysign(to_integer(number), number) if math.isfinite(number) else number

    exact_name = f"{name}->exact"

    @BUILTINS.add(
        f"({exact_name} x)",
        f"Rounds {way}, and gives an exact integer.",
        f"({exact_name} -2.5) → {result}",
        gives=INTEGER,
    )
    def making_exact(number: object) -> int:
        return rounded(_as_rational(exact_name, number))


_rounding("floor", math.floor, "down", -3)
_rounding("ceiling", math.ceil, "up", -2)
_rounding("truncate", math.trunc, "toward zero", -2)
_rounding("round", round, "to the nearest integer, and a half to the even one", -2)


def _part(name: str, result: int) -> None:
    @BUILTINS.add(
        f"({name} q)",
        f"The {name} of the fraction in its lowest terms.",
        f"({name} 6/4) → {result}",
        gives=NUMBER,
    )
    def part(number: object) -> Any:
        whole = getattr(to_exact(_as_rational(name, number)), name)
        return to_float(whole) if type(number) is float else whole


_part("numerator", 3)
_part("denominator", 2)


@BUILTINS.add(
    "(rationalize x tolerance)",
    "The simplest fraction that is within the tolerance of x.",
    "(rationalize 314/100 1/100) → 22/7",
)
def rationalize(number: Any, tolerance: Any) -> Any:
    as_real("rationalize", number), as_real("rationalize", tolerance)
    if not is_finite(tolerance):
        return 0.0 if is_finite(number) and math.isinf(tolerance) else math.nan
    if not is_finite(number):
        return number
    size, margin = abs(to_exact(number)), abs(to_exact(tolerance))
    result = _simplest_between(minus(size, margin), plus(size, margin)) if size > margin else 0
    result = -result if number < 0 else result
    return to_float(result) if float in (type(number), type(tolerance)) else result


def _simplest_between(low: Any, high: Any) -> Any:
    """The bounds are positive. Their continued fractions are followed for as long as they agree."""
    terms = []
    while math.ceil(low) > high:
        charge()
        terms.append(whole := math.floor(low))
        low, high = over(1, minus(high, whole)), over(1, minus(low, whole))
    result = math.ceil(low)
    for term in reversed(terms):
        result = plus(term, over(1, result))
    return result
