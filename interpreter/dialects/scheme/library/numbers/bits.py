"""Exact integers as bits, in two's complement."""

import operator
from collections.abc import Callable
from functools import reduce

from interpreter.data.types import BOOLEAN, INTEGER
from interpreter.dialects.scheme.checks import as_count
from interpreter.dialects.scheme.library.numbers.operands import as_exact_integer
from interpreter.library.numbers import chained
from interpreter.limits import reserve_text
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()

_OPERATIONS = {"&": operator.and_, "|": operator.or_, "^": operator.xor}


def _combining(name: str, symbol: str, where: str, result: int) -> None:
    @BUILTINS.add(
        f"({name} n ...)",
        f"The bits that are set in {where} of the integers.",
        f"({name} 12 10) → {result}",
        inline=chained(symbol, INTEGER),
        takes=INTEGER,
        gives=INTEGER,
    )
    def combine(*numbers: object) -> int:
        integers = [as_exact_integer(name, number) for number in numbers]
        return reduce(_OPERATIONS[symbol], integers, -1 if symbol == "&" else 0)


for _name in ("bitwise-and", "bit-and"):
    _combining(_name, "&", "all", 8)
for _name in ("bitwise-ior", "bitwise-or", "bit-or"):
    _combining(_name, "|", "any", 14)
for _name in ("bitwise-xor", "bit-xor"):
    _combining(_name, "^", "an odd number", 6)


def _of_one(name: str, work: Callable[[int], int], description: str, result: int) -> None:
    @BUILTINS.add(
        f"({name} n)", description, f"({name} 12) → {result}", takes=INTEGER, gives=INTEGER
    )
    def calculate(number: object) -> int:
        return work(as_exact_integer(name, number))


_of_one("bitwise-not", operator.invert, "The integer with every bit flipped.", -13)
_of_one("bit-count", lambda n: max(n, ~n).bit_count(), "How many bits differ from the sign.", 2)
_of_one("integer-length", lambda n: max(n, ~n).bit_length(), "Its bits, but for the sign.", 4)
_of_one("first-set-bit", lambda n: (n & -n).bit_length() - 1, "The lowest set bit's index.", 2)


def _shifted(number: int, places: int) -> int:
    if places <= 0 or not number:
        return number >> abs(places)
    reserve_text((number.bit_length() + places) // 8)
    return number << places


@BUILTINS.add(
    "(arithmetic-shift n places)",
    "The bits moved to the left, or to the right if `places` is negative.",
    "(arithmetic-shift 5 2) → 20",
    inline=[Inline("a >> -b if b < 0 else a << b if b < 512 else shift(a, b)", [INTEGER, INTEGER])],
    takes=INTEGER,
    gives=INTEGER,
)
def shift(number: object, places: object) -> int:
    return _shifted(*(as_exact_integer("arithmetic-shift", each) for each in (number, places)))


def _one_way(side: str, sign: int, result: int) -> None:
    name = f"shift-{side}"

    @BUILTINS.add(
        f"({name} n places)",
        f"The bits moved to the {side}.",
        f"({name} 12 2) → {result}",
        takes=INTEGER,
        gives=INTEGER,
    )
    def move(number: object, places: object) -> int:
        return _shifted(as_exact_integer(name, number), sign * as_count(name, places))


_one_way("left", 1, 48)
_one_way("right", -1, 3)


@BUILTINS.add(
    "(bit-set? index n)",
    "Whether that bit is set. The lowest has the index 0.",
    "(bit-set? 2 12) → #t",
    takes=INTEGER,
    gives=BOOLEAN,
)
def is_bit_set(index: object, number: object) -> bool:
    return bool(as_exact_integer("bit-set?", number) >> as_count("bit-set?", index) & 1)
