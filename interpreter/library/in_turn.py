"""Arithmetic that applies one step to each operand in turn, such as the `%` of several dialects."""

from collections.abc import Callable
from typing import Any

from interpreter.data.types import NUMBER
from interpreter.library import numbers
from interpreter.library.numbers import remainder
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.checks import as_number


def in_turn(name: str, step: Callable[[Any, Any], Any], first: object, *others: object) -> Any:
    total = as_number(name, first)
    for number in others:
        total = step(total, as_number(name, number))
    return total


def remainder_operator(
    signature: str, description: str, example: str, *, needs_divisor: bool = False
) -> Builtin:
    """`%`, which is `rem` with any number of divisors."""

    def of_one_or_more(number: object, *divisors: object) -> Any:
        return in_turn("%", remainder, number, *divisors)

    def of_two_or_more(number: object, divisor: object, *more: object) -> Any:
        return in_turn("%", remainder, number, divisor, *more)

    implementation = of_two_or_more if needs_divisor else of_one_or_more
    inline = numbers.BUILTINS["rem"].inline
    return Builtin(
        "%", signature, description, example, implementation, inline, takes=NUMBER, gives=NUMBER
    )
