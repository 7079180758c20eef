"""Powers, roots, rounding, trigonometry and chance."""

import math
import random
from collections.abc import Callable
from typing import Any

from interpreter.data.types import FLOAT, INTEGER, NUMBER
from interpreter.errors import LispError
from interpreter.limits import charge_product, reserve_text
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_integer, as_number
from interpreter.runtime.context import brief

BUILTINS = Library()

_random = random.SystemRandom()  # the module's own generator is the host's


def _undefined(who: str, *numbers: object) -> LispError:
    return LispError(f"{who}: there is no real result for {' and '.join(map(brief, numbers))}")


@BUILTINS.add(
    "(pow base exponent)",
    "The base to that power. It is exact for integers, unless the exponent is negative.",
    "(pow 2 10) → 1024",
    takes=NUMBER,
    gives=NUMBER,
)
def power(base: Any, exponent: Any) -> Any:
    as_number("pow", base), as_number("pow", exponent)
    if type(base) is float or type(exponent) is float or exponent < 0:
        try:
            return math.pow(base, exponent)
        except ValueError:
            raise _undefined("pow", base, exponent) from None
    if abs(base) <= 1:  # then the exponent may be of any size
        return base ** min(exponent, 2 + exponent % 2)
    reserve_text((base.bit_length() - 1) * exponent // 8)
    result = 1
    for bit in bin(exponent)[2:]:  # square by square, so that limits are heard between them
        charge_product(result, result)
        result *= result
        if bit == "1":
            charge_product(result, base)
            result *= base
    return result


def _of_one_number(
    name: str, function: Callable[[Any], Any], description: str, example: str, **knowledge: Any
) -> None:
    @BUILTINS.add(f"({name} x)", description, example, takes=NUMBER, **knowledge)
    def apply(number: object) -> Any:
        try:
            return function(as_number(name, number))
        except ValueError:
            raise _undefined(name, number) from None


def _round_half_up(number: float) -> int:
    below = math.floor(number)
    return below + (number - below >= 0.5)


_ROOT = Inline("math.sqrt(a) if a >= 0 else BUILTINS['sqrt'].implementation(a)", [NUMBER])
_of_one_number("sqrt", math.sqrt, "The square root.", "(sqrt 9) → 3.0", gives=FLOAT, inline=[_ROOT])
_of_one_number("exp", math.exp, "e to that power.", "(exp 0) → 1.0", gives=FLOAT)
_of_one_number("log", math.log, "The natural logarithm.", "(log 1) → 0.0", gives=FLOAT)
_of_one_number("sin", math.sin, "The sine of an angle in radians.", "(sin 0) → 0.0", gives=FLOAT)
_of_one_number("cos", math.cos, "The cosine.", "(cos 0) → 1.0", gives=FLOAT)
_of_one_number("tan", math.tan, "The tangent.", "(tan 0) → 0.0", gives=FLOAT)
_of_one_number("atan", math.atan, "The angle with this tangent.", "(atan 0) → 0.0", gives=FLOAT)
_of_one_number("floor", math.floor, "Rounds down.", "(floor -2.5) → -3", gives=INTEGER)
_of_one_number("ceil", math.ceil, "Rounds up.", "(ceil 2.1) → 3", gives=INTEGER)
_of_one_number("round", _round_half_up, "Rounds, halves up.", "(round 2.5) → 3", gives=INTEGER)
_of_one_number("int", math.trunc, "Drops the fraction.", "(int -2.5) → -2", gives=INTEGER)
_of_one_number("float", float, "The number as a float.", "(float 2) → 2.0", gives=FLOAT)


@BUILTINS.add("(rand)", "A random float from 0 up to 1.", "(< (rand) 1) → true", gives=FLOAT)
def random_float() -> float:
    return _random.random()


@BUILTINS.add("(rand-int n)", "A random integer from 0 up to n.", "(rand-int 1) → 0", gives=INTEGER)
def random_integer(bound: object) -> int:
    return _random.randrange(max(as_integer("rand-int", bound), 1))
