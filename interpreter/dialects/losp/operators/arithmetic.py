"""Arithmetic and comparison."""

import math
import operator
from collections.abc import Callable
from typing import Any

from interpreter.data.equality import equal
from interpreter.data.types import BOOLEAN, FLOAT, NUMBER, STRING
from interpreter.errors import LispError
from interpreter.library import maths, numbers
from interpreter.library.in_turn import in_turn, remainder_operator
from interpreter.library.numbers import equality_rules, quotient
from interpreter.runtime.builtins import Builtin, Inline, Library
from interpreter.runtime.checks import as_number, wrong_type
from interpreter.runtime.context import brief


def _divide(first: object, *divisors: object) -> Any:
    return in_turn("/", quotient, first, *divisors)


SHARED = [
    numbers.BUILTINS["+"].redeclared("(+ numbers...)", "(+ 5 6) → 11"),
    numbers.BUILTINS["-"].redeclared("(- number others...)", "(- 8 3) → 5"),
    numbers.BUILTINS["*"].redeclared("(* numbers...)", "(* 3 2.5) → 7.5"),
    Builtin(
        "/",
        "(/ number divisors...)",
        "The first number divided by each of the others. Integers truncate toward zero.",
        "(/ 7 2) → 3",
        _divide,
        inline=numbers.BUILTINS["/"].inline,
        takes=NUMBER,
        gives=NUMBER,
    ),
    remainder_operator(
        "(% number divisors...)",
        "The remainder after each division in turn, with the sign of the number.",
        "(% -7 3) → -1",
    ),
]
BUILTINS = Library()


@BUILTINS.add(
    "(^ base exponents...)",
    "The base raised to each exponent in turn. Integers give an integer, as they do in `/`.",
    "(^ 2 3 2) → 64",
    inline=[Inline("a * a if b == 2 else power(a, b)", [(int,), (int,)])],
    takes=NUMBER,
    gives=NUMBER,
)
def power(base: object, *exponents: object) -> Any:
    return in_turn("^", _raised, base, *exponents)


def _raised(base: Any, exponent: Any) -> Any:
    if type(base) is int and type(exponent) is int:
        if exponent >= 0:
            return maths.power(base, exponent)
        return quotient(1, base) ** (2 - exponent % 2)  # of 1, -1 or 0, so only parity matters
    try:
        return math.pow(base, exponent)
    except ValueError:
        given = f"{brief(base)} and {brief(exponent)}"
        raise LispError(f"^: there is no real result for {given}") from None


@BUILTINS.add(
    "(PI)",
    "A circle's circumference over its diameter.",
    "(PI) → 3.141592653589793",
    inline=[Inline(repr(math.pi), [])],
    gives=FLOAT,
)
def pi() -> float:
    return math.pi


@BUILTINS.add(
    "(== a b)",
    "Whether two values are equal. Lists and objects are compared part by part.",
    "(== [1 2] [1 2.0]) → true",
    inline=equality_rules("a == b", "a is b"),
    gives=BOOLEAN,
)
def same(left: object, right: object) -> bool:
    return equal(left, right)


@BUILTINS.add(
    "(!= a b)",
    "Whether two values differ.",
    "(!= 1 true) → true",
    inline=equality_rules("a != b", "a is not b"),
    gives=BOOLEAN,
)
def different(left: object, right: object) -> bool:
    return not equal(left, right)


def _comparison(symbol: str, holds: Callable[[Any, Any], bool], order: str, sample: str) -> None:
    @BUILTINS.add(
        f"({symbol} a b)",
        f"Whether `a` is {order} `b`. They are two numbers or two strings.",
        f"({symbol} {sample}) → true",
        inline=[Inline(f"a {symbol} b", [types, types]) for types in (NUMBER, STRING)],
        gives=BOOLEAN,
    )
    def compare(left: object, right: object) -> bool:
        if type(left) is str:
            if type(right) is not str:
                raise wrong_type(symbol, "another string", right)
        elif type(left) in (int, float):
            as_number(symbol, right)
        else:
            raise wrong_type(symbol, "a number or a string", left)
        return holds(left, right)


_comparison("<", operator.lt, "less than", "1 2")
_comparison("<=", operator.le, "at most", "2 2.0")
_comparison(">", operator.gt, "greater than", '"b" "a"')
_comparison(">=", operator.ge, "at least", "2 1")
