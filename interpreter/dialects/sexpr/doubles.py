"""Numbers as JavaScript has them: all are doubles, and a whole one shows no fraction."""

import math
from decimal import Decimal

from interpreter.runtime.printer import show_float
from interpreter.syntax.table import FLOAT, Literal

#: Up to here, every integer has a double of its own.
_MAX_SAFE_INTEGER = 2**53
#: JavaScript writes an exponent unless the decimal point falls this near the first digit.
_PLAIN_POINTS = range(-5, 22)


def to_double(number: int) -> float:
    try:
        return float(number)
    except OverflowError:
        return math.inf if number > 0 else -math.inf


def for_python(number: float) -> int | float:
    """Python wants an `int` for an index or a count, and would print `3.0`."""
    whole = number.is_integer() and abs(number) <= _MAX_SAFE_INTEGER
    return int(number) if whole and repr(number) != "-0.0" else number


def show_double(number: float) -> str:
    if not math.isfinite(number):
        return show_float(number)
    if number <= 0:
        return f"-{show_double(-number)}" if number else "0"
    shortest = Decimal(repr(number))
    digits = "".join(map(str, shortest.as_tuple().digits)).rstrip("0")
    point = shortest.adjusted() + 1
    if point not in _PLAIN_POINTS:
        return f"{digits[0]}.{digits[1:]}".rstrip(".") + f"e{point - 1:+}"
    if point <= 0:
        return f"0.{'0' * -point}{digits}"
    return f"{digits[:point].ljust(point, '0')}.{digits[point:]}".rstrip(".")


LITERALS = (
    Literal("NumberLiteral", f"{FLOAT.pattern}|[-+]?Infinity", float),
    Literal("NumberLiteral", "[-+]?0[xX][0-9a-fA-F]+", lambda word: to_double(int(word, 16))),
)
