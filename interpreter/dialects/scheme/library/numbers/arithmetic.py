"""Adding, subtracting, multiplying and dividing."""

import operator
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

from interpreter.data.types import FLOAT, INTEGER, NUMBER, Types
from interpreter.dialects.scheme.library.numbers.operands import as_complex, as_real, closed
from interpreter.dialects.scheme.library.numbers.operations import (
    minus,
    negative,
    over,
    plus,
    times,
)
from interpreter.dialects.scheme.tower import NUMBER_TYPES, REAL_TYPES
from interpreter.library.numbers import chained, on_numbers
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()

_PLAIN = frozenset(NUMBER)


def _attempt(code: str, otherwise: str, operands: Sequence[Types]) -> Inline:
    """Python raises where IEEE 754 gives an infinity.

    Sums do without this, since it would slow every loop's counter. So in compiled code, adding a
    float to an integer beyond a float's range is an error.
    """
    call = f"{otherwise}({', '.join('abcd'[: len(operands)])})"
    return Inline(f"try: x = {code}\nexcept ArithmeticError: x = {call}\nx", operands)


def _safe_product(known: Sequence[Types]) -> list[Inline]:
    """Only a mixture of integers and floats can overflow."""
    if len(set(known)) == 1 and known[0] in (INTEGER, FLOAT):
        return [rule for rule in chained("*", known[0]) if len(rule.operands) == len(known)]
    return []


def _fold(who: str, step: Callable[[Any, Any], Any], first: object, rest: Sequence[object]) -> Any:
    total = as_complex(who, first)
    for number in rest:
        total = step(total, as_complex(who, number))
    return total


@BUILTINS.add("(+ z ...)", "The sum.", "(+ 1/2 1/3) → 5/6", inline=chained("+"), **closed())
def add(*numbers: Any) -> Any:
    if len(numbers) > 2 and _PLAIN.issuperset(map(type, numbers)):  # as from `apply`
        try:
            return reduce(operator.add, numbers)
        except OverflowError:
            pass
    return _fold("+", plus, numbers[0], numbers[1:]) if numbers else 0


@BUILTINS.add(
    "(- z other ...)",
    "The first number less the others. Alone, it is negated.",
    "(- 10 1 2) → 7",
    inline=[*on_numbers("- a"), *chained("-")],
    **closed(),
)
def subtract(first: object, *others: object) -> Any:
    return _fold("-", minus, first, others) if others else negative(as_complex("-", first))


@BUILTINS.add(
    "(* z ...)",
    "The product.",
    "(* 2 3 4) → 24",
    inline=[_attempt(rule.code, "multiply", rule.operands) for rule in chained("*")],
    inline_for=_safe_product,
    **closed(),
)
def multiply(*numbers: object) -> Any:
    return _fold("*", times, numbers[0], numbers[1:]) if numbers else 1


@BUILTINS.add(
    "(/ z divisor ...)",
    "The first number divided by the others, or 1 divided by it. Exact numbers stay exact.",
    "(/ 6 4) → 3/2",
    inline_for=lambda known: [_attempt("a / b", "divide", [NUMBER, NUMBER])] * (FLOAT in known),
    inline=[
        _attempt(
            "a / b if type(a) is float or type(b) is float else divide(a, b) if a % b else a // b",
            "divide",
            [NUMBER, NUMBER],
        )
    ],
    **closed(NUMBER_TYPES, lambda operands: FLOAT if FLOAT in operands else REAL_TYPES),
)
def divide(first: object, *divisors: object) -> Any:
    return _fold("/", over, first, divisors) if divisors else over(1, as_complex("/", first))


def _of_one(name: str, code: str, work: Callable[[Any], Any], description: str, of_3: int) -> None:
    @BUILTINS.add(
        f"({name} z)", description, f"({name} 3) → {of_3}", inline=on_numbers(code), **closed()
    )
    def calculate(number: object) -> Any:
        return work(as_complex(name, number))


for _name in ("1+", "inc"):
    _of_one(_name, "a + 1", lambda z: plus(z, 1), "One more.", 4)
for _name in ("-1+", "dec"):
    _of_one(_name, "a - 1", lambda z: minus(z, 1), "One less.", 2)
_of_one("square", "a * a", lambda z: times(z, z), "The number times itself.", 9)
_of_one("cube", "a * a * a", lambda z: times(times(z, z), z), "The third power.", 27)


@BUILTINS.add(
    "(abs x)",
    "The number without its sign.",
    "(abs -3) → 3",
    inline=on_numbers("abs( a )"),
    **closed(REAL_TYPES),
)
def absolute(number: object) -> Any:
    return abs(as_real("abs", number))
