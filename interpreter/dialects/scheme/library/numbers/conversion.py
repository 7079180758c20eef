"""Making numbers: from those of the other exactness, from text, and by chance."""

import random
from typing import Any

from interpreter.data.text import MutableString
from interpreter.data.types import FLOAT, INTEGER, NUMBER, float_if_any_is, within
from interpreter.dialects.scheme.library.numbers.operands import as_complex, as_radix, closed
from interpreter.dialects.scheme.numerals import read_number, show_number
from interpreter.dialects.scheme.tower import (
    EXACT_TYPES,
    INEXACT_TYPES,
    REAL_TYPES,
    is_finite,
    to_exact,
    to_inexact,
)
from interpreter.limits import charge_text
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_string, wrong_type

BUILTINS = Library()

_random = random.Random()  # the module's own generator is the host's


def _conversions(to_exact_name: str, to_inexact_name: str) -> None:
    @BUILTINS.add(
        f"({to_exact_name} z)",
        "The exact number with the same value.",
        f"({to_exact_name} 0.25) → 1/4",
        gives=EXACT_TYPES,
    )
    def exact(number: object) -> Any:
        if not is_finite(as_complex(to_exact_name, number)):
            raise wrong_type(to_exact_name, "a finite number", number)
        return to_exact(number)

    @BUILTINS.add(
        f"({to_inexact_name} z)",
        "The nearest inexact number.",
        f"({to_inexact_name} 1/4) → 0.25",
        gives=INEXACT_TYPES,
        infer=lambda known: FLOAT if known and within(known[0], REAL_TYPES) else INEXACT_TYPES,
    )
    def inexact(number: object) -> Any:
        return to_inexact(as_complex(to_inexact_name, number))


_conversions("exact", "inexact")
_conversions("inexact->exact", "exact->inexact")


_DIGITS = """
made = new(MutableString)
made.characters = f'{a}' if -10**18 < a < 10**18 else show_number(a)
made
"""


@BUILTINS.add(
    "(number->string z [radix])",
    "The number as text, in a radix from 2 to 36.",
    '(number->string 255 16) → "ff"',
    inline=[
        Inline(
            _DIGITS,
            [INTEGER],
            names={
                "new": object.__new__,
                "MutableString": MutableString,
                "show_number": show_number,
            },
        )
    ],
    gives=(MutableString,),
)
def number_to_string(number: object, radix: object = 10) -> MutableString:
    who = "number->string"
    text = show_number(as_complex(who, number), as_radix(who, radix))
    charge_text(len(text))
    return MutableString(text)


@BUILTINS.add(
    "(string->number string [radix])",
    "The number that the text spells, or #f.",
    '(string->number "1e2") → 100.0',
)
def string_to_number(string: object, radix: object = 10) -> object:
    text, base = as_string("string->number", string), as_radix("string->number", radix)
    charge_text(len(text))
    try:
        number = read_number(text, base)
    except ValueError:
        return False
    return False if number is None else number


@BUILTINS.add(
    "(random limit)",
    "A random number from 0 up to the limit, which is left out. It is as exact as the limit.",
    "(random 1) → 0",
    takes=NUMBER,
    **closed(NUMBER, float_if_any_is),
)
def random_number(limit: Any) -> Any:
    if type(limit) not in NUMBER or not (limit > 0 and is_finite(limit)):
        raise wrong_type("random", "an exact integer or an inexact number above 0", limit)
    return _random.randrange(limit) if type(limit) is int else _random.random() * limit
