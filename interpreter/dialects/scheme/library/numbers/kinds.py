"""Asking what kind of number a value is."""

import math
from collections.abc import Callable
from typing import Any

from interpreter.data.types import ANY, BOOLEAN, INTEGER, Types
from interpreter.dialects.scheme.library.numbers.operands import as_complex
from interpreter.dialects.scheme.tower import (
    EXACT_TYPES,
    INEXACT_TYPES,
    NUMBER_TYPES,
    RATIONAL_TYPES,
    REAL_TYPES,
    is_finite,
)
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()


def _of_types(name: str, types: tuple[type, ...], code: str, kind: str, sample: str) -> None:
    # The compiler forgets what it knew for what is recognised, so that must be no wider.
    recognises: Types = types if types == INTEGER else None

    @BUILTINS.add(
        f"({name} value)",
        f"Whether the value is {kind}.",
        f"({name} {sample}) → #t",
        inline=[Inline(code, [ANY])],
        gives=BOOLEAN,
        recognises=recognises,
    )
    def test(value: object) -> bool:
        return type(value) in types


_of_types("number?", NUMBER_TYPES, "type(a) in NUMBER_TYPES", "a number", "1/2")
_of_types("complex?", NUMBER_TYPES, "type(a) in NUMBER_TYPES", "a number, real or not", "1+2i")
_of_types("real?", REAL_TYPES, "type(a) in REAL_TYPES", "a real number", "1.5")
_of_types("exact-rational?", RATIONAL_TYPES, "type(a) in RATIONAL_TYPES", "exact and real", "1/2")
_of_types("exact-integer?", INTEGER, "type(a) is int", "an exact integer", "7")


@BUILTINS.add(
    "(rational? value)",
    "Whether the value is a finite real number.",
    "(rational? 0.5) → #t",
    gives=BOOLEAN,
)
def is_rational(value: object) -> bool:
    return type(value) in REAL_TYPES and is_finite(value)


@BUILTINS.add(
    "(integer? value)",
    "Whether the value is a whole number, exact or not.",
    "(integer? 2.0) → #t",
    inline=[Inline("type(a) is int or is_integer(a)", [ANY])],
    gives=BOOLEAN,
)
def is_integer(value: object) -> bool:
    return type(value) is int or (type(value) is float and value.is_integer())


@BUILTINS.add(
    "(exact-nonnegative-integer? value)",
    "Whether the value is an exact integer, and at least 0.",
    "(exact-nonnegative-integer? 0) → #t",
    gives=BOOLEAN,
)
def is_count(value: object) -> bool:
    return type(value) is int and value >= 0


def _of_number(name: str, holds: Callable[[Any], bool], description: str, sample: str) -> None:
    @BUILTINS.add(f"({name} z)", description, f"({name} {sample}) → #t", gives=BOOLEAN)
    def test(number: object) -> bool:
        return holds(as_complex(name, number))


def _either_part(holds: Callable[[float], bool]) -> Callable[[Any], bool]:
    return lambda z: type(z) in INEXACT_TYPES and (holds(z.real) or holds(z.imag))


_of_number("exact?", lambda z: type(z) in EXACT_TYPES, "Whether the number is exact.", "1/3")
_of_number("inexact?", lambda z: type(z) in INEXACT_TYPES, "Whether the number is inexact.", "0.5")
_of_number("finite?", is_finite, "Whether no part of the number is infinite or NaN.", "1e300")
_of_number("infinite?", _either_part(math.isinf), "Whether a part of it is infinite.", "-inf.0")
_of_number("nan?", _either_part(math.isnan), "Whether a part of it is not a number.", "(/ 0. 0.)")
