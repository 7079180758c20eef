"""Comparing numbers. Python compares a float with an exact number exactly, as the report asks."""

import operator
from collections.abc import Callable
from typing import Any

from interpreter.data.types import BOOLEAN, FLOAT, INTEGER, NUMBER
from interpreter.dialects.scheme.library.numbers.operands import (
    as_complex,
    as_real,
    as_whole,
    closed,
)
from interpreter.dialects.scheme.library.ordering import RELATIONS, in_order
from interpreter.dialects.scheme.tower import REAL_TYPES, to_float
from interpreter.library.numbers import chained
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()


def _comparison(symbol: str) -> None:
    relation, check = RELATIONS[symbol], as_complex if symbol == "=" else as_real

    @BUILTINS.add(
        f"({symbol} x other ...)",
        f"Whether each number is {relation.words} the next.",
        f"({symbol} {' '.join(relation.sample)}) → #t",
        inline=chained(relation.python),
        gives=BOOLEAN,
    )
    def compare(first: object, *others: object) -> bool:
        return in_order(relation, [check(symbol, number) for number in (first, *others)])


for _symbol in RELATIONS:
    _comparison(_symbol)


def _sign(name: str, symbol: str, sample: int) -> None:
    relation, check = RELATIONS[symbol], as_complex if symbol == "=" else as_real

    @BUILTINS.add(
        f"({name} x)",
        f"Whether the number is {relation.words} 0.",
        f"({name} {sample}) → #t",
        inline=[Inline(f"a {relation.python} 0", [NUMBER])],
        gives=BOOLEAN,
    )
    def test(number: object) -> bool:
        return relation.holds(check(name, number), 0)


_sign("zero?", "=", 0)
_sign("positive?", ">", 1)
_sign("negative?", "<", -1)


def _parity(word: str, remainder: int) -> None:
    name = f"{word}?"

    @BUILTINS.add(
        f"({name} n)",
        f"Whether the integer is {word}.",
        f"({name} {4 + remainder}) → #t",
        inline=[Inline(f"a % 2 == {remainder}", [INTEGER])],
        takes=NUMBER,
        gives=BOOLEAN,
    )
    def test(number: object) -> bool:
        return as_whole(name, number) & 1 == remainder


_parity("even", 0)
_parity("odd", 1)


def _extreme(name: str, symbol: str, beats: Callable[[Any, Any], bool], word: str, of: str) -> None:
    @BUILTINS.add(
        f"({name} x other ...)",
        f"The {word} number. It is inexact if any of them is.",
        f"({name} 1 2.5 3) → {of}",
        inline=[Inline(f"b if b {symbol} a else a", [kind, kind]) for kind in (INTEGER, FLOAT)],
        **closed(REAL_TYPES),
    )
    def choose(first: object, *others: object) -> Any:
        best, inexact = as_real(name, first), type(first) is float
        for number in others:
            best = number if beats(as_real(name, number), best) else best
            inexact |= type(number) is float
        return to_float(best) if inexact else best


_extreme("min", "<", operator.lt, "smallest", "1.0")
_extreme("max", ">", operator.gt, "largest", "3.0")
