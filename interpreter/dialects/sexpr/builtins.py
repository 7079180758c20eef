"""The example language's functions, and its idea of truth."""

import math
from dataclasses import replace

from interpreter.data.equality import Collection
from interpreter.data.types import BOOLEAN, FLOAT, STRING
from interpreter.dialects.sexpr.doubles import to_double
from interpreter.library import io, numbers
from interpreter.runtime.builtins import Builtin, Inline, Library, primitive
from interpreter.runtime.checks import wrong_type

_OWN = Library()


def _as_double(who: str, value: object) -> float:
    if type(value) is float:
        return value
    if type(value) is int:
        return to_double(value)
    raise wrong_type(who, "a number", value)


def _chained(symbol: str) -> list[Inline]:
    return numbers.chained(symbol, FLOAT)


@_OWN.add("(+ number & others)", "The sum.", "(+ 1 2 3 4) → 10", inline=_chained("+"), gives=FLOAT)
def add(first: object, *others: object) -> float:
    total = _as_double("+", first)
    for number in others:
        total += _as_double("+", number)
    return total


@_OWN.add(
    "(- number & others)",
    "The first number less the others. Alone, it is negated.",
    "(- 2) → -2",
    inline=[Inline("-a", [FLOAT]), *_chained("-")],
    gives=FLOAT,
)
def subtract(first: object, *others: object) -> float:
    total = _as_double("-", first)
    for number in others:
        total -= _as_double("-", number)
    return total if others else -total


@_OWN.add("(* number & others)", "The product.", "(* 2 3) → 6", inline=_chained("*"), gives=FLOAT)
def multiply(first: object, *others: object) -> float:
    total = _as_double("*", first)
    for number in others:
        total *= _as_double("*", number)
    return total


@_OWN.add(
    "(/ number & divisors)",
    "The first number divided by the others, or 1 divided by it. Zero is a divisor like any other.",
    "(/ 7 8) → 0.875",
    inline=[Inline("a / b if b else quotient(a, b)", [FLOAT, FLOAT])],
    gives=FLOAT,
)
def divide(first: object, *divisors: object) -> float:
    total = _as_double("/", first) if divisors else 1.0
    for divisor in divisors or [first]:
        total = quotient(total, _as_double("/", divisor))
    return total


def quotient(dividend: float, divisor: float) -> float:
    return dividend / divisor if divisor else dividend * math.copysign(math.inf, divisor)


@_OWN.add(
    "(count text)",
    "How many characters a string has, or how many items a collection from the host has.",
    '(count "abc") → 3',
    inline=[Inline("float(len(a))", [STRING])],
    gives=FLOAT,
)
def count(items: object) -> float:
    if isinstance(items, str | Collection):
        return float(len(items))
    raise wrong_type("count", "a string or a collection", items)


def _comparison(symbol: str) -> Builtin:
    """The shared one, with rules that lead the compiler to expect doubles."""
    return replace(numbers.BUILTINS[symbol], inline=_chained(symbol), takes=None)


_EQUAL = replace(
    numbers.BUILTINS["="].redeclared(
        "(= value & others)", '(= "a" "a") → true', "Whether all are equal."
    ),
    inline=[Inline("a == b", [FLOAT, FLOAT]), Inline("a == b", [STRING, STRING])],
)

BUILTINS = [
    *_OWN,
    _EQUAL,
    *map(_comparison, ("<", "<=", ">", ">=")),
    io.BUILTINS["println"].redeclared("(print & values)", '(print 3 "characters")'),
]

TRUTH = primitive(
    "is-true",
    lambda value: bool(value) if isinstance(value, int | float | str) else value is not None,
    inline=[Inline("a", [BOOLEAN]), Inline("a != 0.0", [FLOAT])],
    gives=BOOLEAN,
)
