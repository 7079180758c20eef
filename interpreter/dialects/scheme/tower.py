"""Scheme's kinds of number, and moving between them.

Exact numbers are `int`, `Fraction` and `ExactComplex`, and each is always of the simplest kind
that can hold it. Inexact ones are `float` and `complex`.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from interpreter.limits import running_meter


@dataclass(frozen=True, slots=True, eq=False)
class ExactComplex:
    """Its imaginary part is never zero. Make one with `rectangular`."""

    real: int | Fraction
    imag: int | Fraction

    def __eq__(self, other: Any) -> bool:
        return type(other) in NUMBER_TYPES and (self.real, self.imag) == (other.real, other.imag)

    def __hash__(self) -> int:
        return hash((self.real, self.imag))

    def __complex__(self) -> complex:
        return complex(to_float(self.real), to_float(self.imag))


RATIONAL_TYPES = (int, Fraction)
REAL_TYPES = (int, float, Fraction)
COMPLEX_TYPES = (complex, ExactComplex)
EXACT_TYPES = (int, Fraction, ExactComplex)
INEXACT_TYPES = (float, complex)
NUMBER_TYPES = (*REAL_TYPES, *COMPLEX_TYPES)


def simplest(number: Any) -> Any:
    """A whole fraction becomes an integer."""
    return number.numerator if type(number) is Fraction and number.denominator == 1 else number


def to_float(real: Any) -> float:
    try:
        return float(real)
    except OverflowError:
        return math.inf if real > 0 else -math.inf


def to_inexact(number: Any) -> Any:
    return complex(number) if type(number) in COMPLEX_TYPES else to_float(number)


def to_exact(number: Any) -> Any:
    """The number must be finite."""
    if type(number) is complex:
        return rectangular(to_exact(number.real), to_exact(number.imag))
    if type(number) is float:
        return int(number) if number.is_integer() else Fraction(number)
    return number


def is_finite(number: Any) -> bool:
    return type(number) in EXACT_TYPES or (
        math.isfinite(number.real) and math.isfinite(number.imag)
    )


def rectangular(real: Any, imaginary: Any) -> Any:
    if type(imaginary) is not float and imaginary == 0:
        return simplest(real)
    if type(real) is float or type(imaginary) is float:
        return complex(to_float(real), to_float(imaginary))
    return ExactComplex(simplest(real), simplest(imaginary))


def polar(magnitude: Any, angle: Any) -> Any:
    if (type(angle) is int and angle == 0) or (type(magnitude) is int and magnitude == 0):
        return magnitude
    length, turn = to_float(magnitude), to_float(angle)
    if math.isinf(turn):
        return complex(math.nan, math.nan)
    return complex(length * math.cos(turn), length * math.sin(turn))


def charge_divisor(left: int, right: int) -> None:
    """Before finding a greatest common divisor, which every operation on fractions does."""
    if (meter := running_meter.get()) and (work := left.bit_length() * right.bit_length()) > 1e6:
        meter.foresee(work * 2e-12)
