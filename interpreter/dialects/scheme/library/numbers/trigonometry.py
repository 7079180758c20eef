"""Angles, and the parts of complex numbers."""

import cmath
import math
from collections.abc import Callable
from typing import Any

from interpreter.data.types import FLOAT, NUMBER
from interpreter.dialects.scheme.library.numbers.operands import as_complex, as_real, closed
from interpreter.dialects.scheme.library.numbers.powers import fits_a_float, magnitude
from interpreter.dialects.scheme.tower import (
    COMPLEX_TYPES,
    NUMBER_TYPES,
    REAL_TYPES,
    polar,
    rectangular,
    to_float,
)
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()

_REAL_IF_REAL = closed(infer=lambda operands: FLOAT if FLOAT in operands else NUMBER)


def _of_complex(name: str, number: complex) -> complex:
    try:
        result: complex = getattr(cmath, name)(number)
    except ValueError:
        is_pole = name == "atan"
        return complex(0, number.imag * math.inf) if is_pole else complex(math.nan, math.nan)
    except OverflowError:  # only a sine or a cosine can, and its direction is that of a nearer one
        near = getattr(cmath, name)(complex(number.real, math.copysign(1, number.imag)))
        return complex(*(part and part * math.inf for part in (near.real, near.imag)))
    return result


def _circular(name: str, word: str, of_zero: int) -> None:
    of_real = getattr(math, name)
    usual = "type(a) is float and -1e308 < a < 1e308"

    @BUILTINS.add(
        f"({name} z)",
        f"The {word} of an angle in radians.",
        f"({name} 0) → {of_zero}",
        inline=[
            Inline(f"math.{name}(a) if {usual} else BUILTINS[{name!r}].implementation(a)", [NUMBER])
        ],
        **_REAL_IF_REAL,
    )
    def calculate(number: Any) -> Any:
        if type(as_complex(name, number)) in COMPLEX_TYPES:
            return _of_complex(name, complex(number))
        if type(number) is int and number == 0:
            return of_zero
        return math.nan if math.isinf(turn := to_float(number)) else of_real(turn)


_circular("sin", "sine", 0)
_circular("cos", "cosine", 1)
_circular("tan", "tangent", 0)


def _inverse(name: str, word: str, zero_at: int) -> None:
    @BUILTINS.add(
        f"({name} z)", f"The angle with this {word}.", f"({name} {zero_at}) → 0", gives=NUMBER_TYPES
    )
    def calculate(number: Any) -> Any:
        if type(as_complex(name, number)) in COMPLEX_TYPES:
            return _of_complex(name, complex(number))
        if abs(number) > 1:  # the sign of the zero picks the report's side of the branch cut
            return _of_complex(name, complex(to_float(number), -0.0 if number > 0 else 0.0))
        return 0 if type(number) is int and number == zero_at else getattr(math, name)(number)


_inverse("asin", "sine", 0)
_inverse("acos", "cosine", 1)


def _direction(y: Any, x: Any) -> Any:
    if type(y) is int and y == 0 and type(x) is not float and x >= 0:
        return 0
    if float not in (type(y), type(x)) and not fits_a_float(scale := max(abs(y), abs(x))):
        y, x = y / scale, x / scale
    return math.atan2(to_float(y), to_float(x))


@BUILTINS.add(
    "(atan y [x])",
    "The angle with the tangent y, or else the direction of the point (x, y).",
    "(atan 1 0) → 1.5707963267948966",
    **_REAL_IF_REAL,
)
def arctangent(y: Any, x: object = None) -> Any:
    if x is not None:
        return _direction(as_real("atan", y), as_real("atan", x))
    if type(as_complex("atan", y)) in COMPLEX_TYPES:
        return _of_complex("atan", complex(y))
    return 0 if type(y) is int and y == 0 else math.atan(to_float(y))


@BUILTINS.add(
    "(make-rectangular real imaginary)",
    "The complex number with these parts.",
    "(make-rectangular 1 2) → 1+2i",
    gives=NUMBER_TYPES,
)
def make_rectangular(real: object, imaginary: object) -> Any:
    return rectangular(as_real("make-rectangular", real), as_real("make-rectangular", imaginary))


@BUILTINS.add(
    "(make-polar magnitude angle)",
    "The complex number with this magnitude and angle.",
    "(make-polar 2 0) → 2",
    gives=NUMBER_TYPES,
)
def make_polar(length: object, angle: object) -> Any:
    return polar(as_real("make-polar", length), as_real("make-polar", angle))


def _part(name: str, part: Callable[[Any], Any], description: str, result: str) -> None:
    @BUILTINS.add(f"({name} z)", description, f"({name} 3+4i) → {result}", gives=REAL_TYPES)
    def select(number: object) -> Any:
        return part(as_complex(name, number))


def _imaginary_part(number: Any) -> Any:
    return number.imag if type(number) in COMPLEX_TYPES else 0


def _angle(number: Any) -> Any:
    return _direction(_imaginary_part(number), number.real)


_part("real-part", lambda z: z.real, "The real part.", "3")
_part("imag-part", _imaginary_part, "The imaginary part.", "4")
_part("magnitude", magnitude, "The distance from zero.", "5")
_part("angle", _angle, "The direction from zero, in radians.", "0.9272952180016122")
