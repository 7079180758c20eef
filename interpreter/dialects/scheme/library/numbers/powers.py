"""Powers, roots and logarithms. A root of an exact number is exact if it can be."""

import cmath
import math
import sys
from fractions import Fraction
from typing import Any

from interpreter.data.types import NUMBER
from interpreter.dialects.scheme.checks import as_count
from interpreter.dialects.scheme.library.numbers.operands import (
    as_complex,
    closed,
    division_by_zero,
)
from interpreter.dialects.scheme.library.numbers.operations import minus, over, plus, times
from interpreter.dialects.scheme.tower import (
    COMPLEX_TYPES,
    EXACT_TYPES,
    NUMBER_TYPES,
    RATIONAL_TYPES,
    ExactComplex,
    polar,
    rectangular,
    to_float,
    to_inexact,
)
from interpreter.dialects.scheme.values import Values
from interpreter.library.maths import power as integer_power
from interpreter.limits import charge_quotient, reserve_text
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()

#: More than a float has, so that a root with so many bits rounds as the true one does.
_ROOT_BITS = 128


def _integer_root(number: int, degree: int) -> int:
    """Rounded down, by Newton's method."""
    if degree == 2:
        charge_quotient(number, number >> number.bit_length() // 2)
        return math.isqrt(number)
    if number.bit_length() <= degree:
        return min(number, 1)
    guess = 1 << -(-number.bit_length() // degree)
    while True:
        charge_quotient(number, divisor := integer_power(guess, degree - 1))
        better = ((degree - 1) * guess + number // divisor) // degree
        if better >= guess:
            return guess
        guess = better


def _exact_root(number: Any, degree: int) -> Any:
    """Of an exact real number that is not negative. None if it is irrational."""
    roots = []
    for part in (number.numerator, number.denominator):
        roots.append(_integer_root(part, degree))
        if integer_power(roots[-1], degree) != part:
            return None
    return over(*roots)


def fits_a_float(number: Any) -> bool:
    return sys.float_info.min <= abs(to_float(number)) < math.inf


def _real_root(number: Any) -> Any:
    if type(number) is float:
        return math.sqrt(number)
    if (root := _exact_root(number, 2)) is not None:
        return root
    if fits_a_float(number):
        return math.sqrt(number)
    top, bottom = number.numerator, number.denominator
    scaled = _integer_root(times(top, bottom) << 2 * _ROOT_BITS, 2)
    return to_float(over(scaled, bottom << _ROOT_BITS))


def magnitude(number: Any) -> Any:
    if type(number) is ExactComplex:
        return _real_root(plus(times(number.real, number.real), times(number.imag, number.imag)))
    return math.hypot(number.real, number.imag) if type(number) is complex else abs(number)


@BUILTINS.add(
    "(sqrt z)",
    "The square root, which is exact if it can be.",
    "(sqrt 1/4) → 1/2",
    inline=[Inline("math.sqrt(a) if type(a) is float and a >= 0 else square_root(a)", [NUMBER])],
    gives=NUMBER_TYPES,
)
def square_root(number: Any) -> Any:
    if type(as_complex("sqrt", number)) not in COMPLEX_TYPES:
        return rectangular(0, _real_root(-number)) if number < 0 else _real_root(number)
    if type(length := magnitude(number)) is not float:
        real = _exact_root(over(plus(length, number.real), 2), 2)
        if real is not None:
            return rectangular(real, over(number.imag, times(2, real)))
    return cmath.sqrt(complex(number))


@BUILTINS.add(
    "(exact-integer-sqrt n)",
    "Two values: the square root rounded down, and what is left of n.",
    "(call-with-values (lambda () (exact-integer-sqrt 11)) list) → (3 2)",
)
def integer_square_root(number: object) -> Values:
    root = _integer_root(as_count("exact-integer-sqrt", number), 2)
    return Values([root, minus(number, times(root, root))])


@BUILTINS.add(
    "(exp z)", "e to that power.", "(exp 1) → 2.718281828459045", **closed(infer=lambda _: NUMBER)
)
def exponential(number: Any) -> Any:
    if type(as_complex("exp", number)) in COMPLEX_TYPES:
        return to_inexact(polar(exponential(to_float(number.real)), number.imag))
    try:
        return 1 if type(number) is int and number == 0 else math.exp(to_float(number))
    except OverflowError:
        return math.inf


@BUILTINS.add(
    "(log z [base])",
    "The logarithm, which is the natural one unless a base is given.",
    "(log 8 2) → 3.0",
    gives=NUMBER_TYPES,
)
def logarithm(number: Any, base: Any = None) -> Any:
    natural = _natural_logarithm(as_complex("log", number))
    if base is None:
        return natural
    if type(number) in NUMBER and number > 0 and as_complex("log", base) in (2, 10):
        return math.log2(number) if base == 2 else math.log10(number)  # right for whole powers
    return over(natural, to_inexact(_natural_logarithm(as_complex("log", base))))


def _natural_logarithm(number: Any) -> Any:
    if type(number) in COMPLEX_TYPES or number < 0:
        turn = math.atan2(to_float(number.imag), to_float(number.real))
        return complex(_natural_logarithm(magnitude(number)), turn)
    if number == 0:
        return -math.inf
    if type(number) is Fraction and not fits_a_float(number):
        return math.log(number.numerator) - math.log(number.denominator)
    return 0 if type(number) is int and number == 1 else math.log(number)


@BUILTINS.add(
    "(expt base exponent)",
    "The base to that power, which is exact if it can be.",
    "(expt 2 -3) → 1/8",
    gives=NUMBER_TYPES,
)
def power(base: Any, exponent: Any) -> Any:
    as_complex("expt", base), as_complex("expt", exponent)
    if type(exponent) is int and type(base) is not float:
        return _whole_power(base, exponent)
    if type(exponent) is Fraction and type(base) in EXACT_TYPES:
        if exponent.denominator == 2 and type(root := square_root(base)) in EXACT_TYPES:
            return _whole_power(root, exponent.numerator)
        is_positive = type(base) in RATIONAL_TYPES and base >= 0
        if is_positive and (root := _exact_root(base, exponent.denominator)) is not None:
            return _whole_power(root, exponent.numerator)
    if type(base) in COMPLEX_TYPES or type(exponent) in COMPLEX_TYPES:
        return _complex_power(base, exponent)
    return _real_power(base, exponent)


def _whole_power(base: Any, exponent: int) -> Any:
    if exponent < 0:
        if type(base) is int and base == 0:
            raise division_by_zero("expt")
        return over(1, _whole_power(base, -exponent))
    if type(base) is int:
        return integer_power(base, exponent)
    if type(base) is Fraction:
        return over(*(integer_power(part, exponent) for part in base.as_integer_ratio()))
    if type(base) is ExactComplex and (base.real or abs(base.imag) != 1):
        reserve_text(exponent // 16)  # each factor adds at least half a bit
    result = 1 if type(base) is ExactComplex else 1.0
    for bit in bin(exponent)[2:]:
        result = times(result, result)
        result = times(result, base) if bit == "1" else result
    return result


def _real_power(base: Any, exponent: Any) -> Any:
    if base < 0 and exponent % 1 > 0:
        return _complex_power(base, exponent)
    if type(base) is not float and base and not fits_a_float(base):
        size = exponential(times(to_float(exponent), _natural_logarithm(abs(base))))
    else:
        try:
            size = math.pow(abs(base), to_float(exponent))
        except (OverflowError, ValueError):  # the second is for zero to a negative power
            size = math.inf
    return math.copysign(size, to_float(base)) if exponent % 2 == 1 else size


def _complex_power(base: Any, exponent: Any) -> Any:
    if base == 0:
        if exponent == 0:
            return 1.0
        if not exponent.real > 0:
            raise division_by_zero("expt")
        return 0 if type(base) is int and type(exponent) is ExactComplex else 0.0
    if type(exponent) in COMPLEX_TYPES:
        return to_inexact(exponential(times(exponent, _natural_logarithm(base))))
    turn = _natural_logarithm(base).imag * to_float(exponent)
    return polar(_real_power(magnitude(base), exponent), turn)
