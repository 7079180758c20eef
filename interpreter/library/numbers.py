"""Arithmetic and comparison. Integers stay exact until a float joins them."""

import math
import operator
from collections.abc import Callable
from typing import Any

from interpreter.data.equality import equal
from interpreter.data.types import (
    ANY,
    BOOLEAN,
    FLOAT,
    INTEGER,
    NUMBER,
    STRING,
    UNIQUE,
    Types,
    float_if_any_is,
)
from interpreter.limits import charge_product, charge_quotient
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_integer, as_number

BUILTINS = Library()


def on_numbers(*codes: str) -> list[Inline]:
    """A rule for each snippet, whose operands are all numbers."""
    return [Inline(code, [NUMBER] * len(set(code.split()) & set("abcd"))) for code in codes]


def chained(symbol: str, types: Types = NUMBER) -> list[Inline]:
    """Rules that put a Python operator between two, three or four operands."""
    return [Inline(f" {symbol} ".join("abcd"[:count]), [types] * count) for count in (2, 3, 4)]


_CHOICE: dict[str, Any] = {"takes": NUMBER, "gives": NUMBER}
_ARITHMETIC: dict[str, Any] = {**_CHOICE, "infer": float_if_any_is}
_COMPARISON: dict[str, Any] = {"takes": NUMBER, "gives": BOOLEAN}
_WHOLE_QUOTIENT = Inline("a // b if a >= 0 and b > 0 else quotient(a, b)", [INTEGER, INTEGER])


@BUILTINS.add("(+ & numbers)", "The sum.", "(+ 7 9 11) → 27", inline=chained("+"), **_ARITHMETIC)
def add(*numbers: object) -> Any:
    total = as_number("+", numbers[0]) if numbers else 0
    for number in numbers[1:]:
        total += as_number("+", number)
    return total


@BUILTINS.add(
    "(- number & others)",
    "The first number less the others. Alone, it is negated.",
    "(- 10 1 2) → 7",
    inline=[*on_numbers("- a"), *chained("-")],
    **_ARITHMETIC,
)
def subtract(first: object, *others: object) -> Any:
    total = as_number("-", first)
    for number in others:
        total -= as_number("-", number)
    return total if others else -total


@BUILTINS.add("(* & numbers)", "The product.", "(* 2 3 4) → 24", inline=chained("*"), **_ARITHMETIC)
def multiply(*numbers: object) -> Any:
    total = 1
    for number in numbers:
        factor = as_number("*", number)
        charge_product(total, factor)
        total *= factor
    return total


@BUILTINS.add(
    "(/ number & divisors)",
    "The first number divided by the others, or 1 divided by it. Integers truncate toward zero.",
    "(/ -7 2) → -3",
    inline=[
        _WHOLE_QUOTIENT,
        Inline("a / b", [FLOAT, NUMBER]),
        Inline("a / b", [NUMBER, FLOAT]),
    ],
    **_ARITHMETIC,
)
def divide(first: object, *divisors: object) -> Any:
    total = as_number("/", first) if divisors else 1
    for divisor in divisors or [first]:
        total = quotient(total, as_number("/", divisor))
    return total


def quotient(dividend: Any, divisor: Any) -> Any:
    if type(dividend) is float or type(divisor) is float:
        return dividend / divisor
    charge_quotient(dividend, divisor)
    magnitude = abs(dividend) // abs(divisor)
    return magnitude if (dividend < 0) == (divisor < 0) else -magnitude


@BUILTINS.add(
    "(quot number divisor)",
    "The quotient, without its fraction.",
    "(quot 7.5 2) → 3.0",
    inline=[_WHOLE_QUOTIENT],
    **_ARITHMETIC,
)
def whole_quotient(number: object, divisor: object) -> Any:
    result = quotient(as_number("quot", number), as_number("quot", divisor))
    return math.modf(result)[1] if type(result) is float else result


@BUILTINS.add(
    "(mod number divisor)",
    "The remainder, with the sign of the divisor.",
    "(mod -7 3) → 2",
    inline=on_numbers("a % b"),
    **_ARITHMETIC,
)
def modulo(number: object, divisor: object) -> Any:
    charge_quotient(as_number("mod", number), as_number("mod", divisor))
    return as_number("mod", number) % divisor


@BUILTINS.add(
    "(rem number divisor)",
    "The remainder, with the sign of the number.",
    "(rem -7 3) → -1",
    inline=[Inline("a % b if a >= 0 and b > 0 else remainder(a, b)", [NUMBER, NUMBER])],
    **_ARITHMETIC,
)
def remainder(number: Any, divisor: Any) -> Any:
    magnitude = modulo(abs(as_number("rem", number)), abs(as_number("rem", divisor)))
    return -magnitude if number < 0 else magnitude


@BUILTINS.add("(inc n)", "One more.", "(inc 41) → 42", inline=on_numbers("a + 1"), **_ARITHMETIC)
def increment(number: object) -> Any:
    return as_number("inc", number) + 1


@BUILTINS.add("(dec n)", "One less.", "(dec 43) → 42", inline=on_numbers("a - 1"), **_ARITHMETIC)
def decrement(number: object) -> Any:
    return as_number("dec", number) - 1


@BUILTINS.add(
    "(abs n)",
    "The magnitude.",
    "(abs -3) → 3",
    inline=on_numbers("abs( a )"),
    **_ARITHMETIC,
)
def magnitude(number: object) -> Any:
    return abs(as_number("abs", number))


@BUILTINS.add(
    "(min number & others)",
    "The smallest.",
    "(min 3 1 2) → 1",
    inline=on_numbers("b if b < a else a"),
    **_CHOICE,
)
def smallest(first: object, *others: object) -> Any:
    return min([as_number("min", number) for number in (first, *others)])


@BUILTINS.add(
    "(max number & others)",
    "The largest.",
    "(max 3 1 2) → 3",
    inline=on_numbers("b if b > a else a"),
    **_CHOICE,
)
def largest(first: object, *others: object) -> Any:
    return max([as_number("max", number) for number in (first, *others)])


def _comparison(symbol: str, holds: Callable[[Any, Any], bool], order: str, sample: str) -> None:
    @BUILTINS.add(
        f"({symbol} number & others)",
        f"Whether each number is {order} the next.",
        f"({symbol} {sample}) → true",
        inline=chained(symbol),
        **_COMPARISON,
    )
    def compare(first: object, *others: object) -> bool:
        previous, ordered = as_number(symbol, first), True
        for number in others:
            ordered &= holds(previous, as_number(symbol, number))
            previous = number
        return ordered


_comparison("<", operator.lt, "less than", "1 2 3")
_comparison("<=", operator.le, "at most", "1 1 2")
_comparison(">", operator.gt, "greater than", "3 2 1")
_comparison(">=", operator.ge, "at least", "2 2 1")


def equality_rules(same: str, identical: str) -> list[Inline]:
    """Rules that use the first snippet for numbers and strings, and the second for symbols."""
    return [
        Inline(same, [NUMBER, NUMBER]),
        Inline(same, [STRING, STRING]),
        Inline(identical, [UNIQUE, ANY]),
        Inline(identical, [ANY, UNIQUE]),
    ]


@BUILTINS.add(
    "(= value & others)",
    "Whether all are equal. Collections are compared item by item.",
    "(= [1 2] '(1 2)) → true",
    inline=equality_rules("a == b", "a is b"),
    gives=BOOLEAN,
)
def all_equal(first: object, *others: object) -> bool:
    if len(others) == 1:
        return equal(first, others[0])
    return all(equal(first, other) for other in others)


@BUILTINS.add(
    "(not= value & others)",
    "Whether any two differ.",
    "(not= 1 2) → true",
    inline=equality_rules("a != b", "a is not b"),
    gives=BOOLEAN,
)
def not_all_equal(first: object, *others: object) -> bool:
    return not all_equal(first, *others)


_ADJECTIVES = {"pos": "positive", "neg": "negative"}


def _test(name: str, comparison: str, holds: Callable[[Any], bool], sample: int) -> None:
    whole = "%" in comparison

    @BUILTINS.add(
        f"({name}? n)",
        f"Whether the number is {_ADJECTIVES.get(name, name)}.",
        f"({name}? {sample}) → true",
        inline=[Inline(f"a {comparison}", [INTEGER if whole else NUMBER])],
        takes=INTEGER if whole else NUMBER,
        gives=BOOLEAN,
    )
    def test(number: object) -> bool:
        return holds((as_integer if whole else as_number)(f"{name}?", number))


_test("zero", "== 0", lambda n: n == 0, 0)
_test("pos", "> 0", lambda n: n > 0, 1)
_test("neg", "< 0", lambda n: n < 0, -1)
_test("even", "% 2 == 0", lambda n: n % 2 == 0, 4)
_test("odd", "% 2 == 1", lambda n: n % 2 == 1, 3)
