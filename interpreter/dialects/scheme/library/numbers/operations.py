"""The four operations, on two numbers of any kinds. Inexactness spreads, and follows IEEE 754."""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from interpreter.dialects.scheme.library.numbers.operands import division_by_zero
from interpreter.dialects.scheme.tower import (
    COMPLEX_TYPES,
    charge_divisor,
    rectangular,
    simplest,
    to_float,
)
from interpreter.limits import charge_product, checked


def _on_reals(operation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    if type(left) is float or type(right) is float:
        return operation(to_float(left), to_float(right))
    if type(left) is int and type(right) is int:
        return operation(left, right)
    _charge_fractions(left, right)
    result = operation(left, right)
    checked(result.numerator), checked(result.denominator)
    return simplest(result)


def _charge_fractions(left: Any, right: Any) -> None:
    charge_divisor(abs(left.numerator) | left.denominator, abs(right.numerator) | right.denominator)


def plus(left: Any, right: Any) -> Any:
    if type(left) in COMPLEX_TYPES or type(right) in COMPLEX_TYPES:
        return rectangular(plus(left.real, right.real), plus(left.imag, right.imag))
    return _on_reals(operator.add, left, right)


def minus(left: Any, right: Any) -> Any:
    if type(left) in COMPLEX_TYPES or type(right) in COMPLEX_TYPES:
        return rectangular(minus(left.real, right.real), minus(left.imag, right.imag))
    return _on_reals(operator.sub, left, right)


def negative(number: Any) -> Any:
    return rectangular(-number.real, -number.imag) if type(number) in COMPLEX_TYPES else -number


def times(left: Any, right: Any) -> Any:
    if type(right) in COMPLEX_TYPES:
        left, right = right, left
    if type(left) not in COMPLEX_TYPES:
        charge_product(left, right)
        return _on_reals(operator.mul, left, right)
    real, imaginary = times(left.real, right.real), times(left.imag, right.real)
    if type(right) in COMPLEX_TYPES:
        real = minus(real, times(left.imag, right.imag))
        imaginary = plus(imaginary, times(left.real, right.imag))
    return rectangular(real, imaginary)


def over(left: Any, right: Any) -> Any:
    if type(right) in COMPLEX_TYPES:
        return _over_complex(left, right)
    if type(left) in COMPLEX_TYPES:
        return rectangular(over(left.real, right), over(left.imag, right))
    if type(right) is int and right == 0:
        raise division_by_zero("/")
    if type(left) is float or type(right) is float:
        return _over_inexact(left, right)
    _charge_fractions(left, right)
    result = Fraction(left, right)
    checked(result.numerator), checked(result.denominator)
    return simplest(result)


def _over_inexact(left: Any, right: Any) -> float:
    top, bottom = to_float(left), to_float(right)
    inexact, converted = (top, bottom) if type(left) is float else (bottom, top)
    if type(left) is not type(right) and math.isinf(converted) and 0 < abs(inexact) < math.inf:
        # The exact one is beyond a float's range, but the quotient need not be.
        return to_float(Fraction(left) / Fraction(right))
    return top / bottom if bottom else top * math.copysign(math.inf, bottom)


def _over_complex(left: Any, right: Any) -> Any:
    if type(left) in (float, complex) or type(right) is complex:
        top, bottom = complex(to_float(left.real), to_float(left.imag)), complex(right)
        return top / bottom if bottom else over(top, bottom.real)
    conjugate = rectangular(right.real, -right.imag)
    return over(times(left, conjugate), times(right, conjugate))
