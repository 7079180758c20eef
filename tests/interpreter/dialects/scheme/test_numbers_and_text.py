"""What must hold of Scheme's numbers and text, whatever the values."""

import math
import random
import re
import struct
from fractions import Fraction
from itertools import product

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.data.text import Char, MutableString
from interpreter.data.types import within
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.library import numbers, text
from interpreter.dialects.scheme.numerals import NUMBER_PATTERN, read_number, show_number
from interpreter.dialects.scheme.tower import ExactComplex
from interpreter.errors import LimitExceeded

HUGE = 10**400
NUMBERS = [
    *(
        0,
        1,
        -7,
        HUGE,
        Fraction(-7, 3),
        Fraction(1, HUGE),
        ExactComplex(0, 1),
        ExactComplex(HUGE, 1),
    ),
    *(0.0, -2.0, 2.5, 1e308, -math.inf, math.nan, 0j, 1 + 800j, complex(math.inf, 1), True),
]
TEXTS = [0, -1, HUGE, "", "aß", MutableString("abc"), Char("ß"), Symbol("s"), [1]]


@pytest.mark.parametrize("radix", [2, 3, 10, 16])
def test_what_is_written_reads_back(radix):
    chance = random.Random(radix)
    floats = [struct.unpack("d", chance.randbytes(8))[0] for _ in range(20)]
    for number in [*NUMBERS[:-1], -0.0, 1e16, 1.2345678901234568e17, -(7**2000), *floats]:
        assert repr(read_number(show_number(number, radix), radix)) == repr(number)


def test_the_pattern_matches_just_what_is_read():
    chance = random.Random(1)
    pieces = ["1", "9", "f", "E", "+", "-", ".", "/", "i", "@", "#x", "#B", "#i", "+inf.0"]
    words = {"".join(chance.choices(pieces, k=chance.randint(1, 5))) for _ in range(5000)}
    matched = {word for word in words if re.fullmatch(NUMBER_PATTERN, word)}
    assert len(matched) > 50
    assert matched == {word for word in words if read_number(word) is not None}


@pytest.mark.parametrize(("part", "values"), [(numbers, NUMBERS), (text, TEXTS)])
def test_builtins_fail_in_schemes_words_or_give_the_types_they_declare(part, values):
    with Interpreter("scheme").evaluator.activated():
        for builtin, count in product(part.BUILTINS, (1, 2)):
            for arguments in product(values, repeat=count) if builtin.arity.allows(count) else ():
                try:
                    result = builtin.implementation(*arguments)
                except LispError:
                    continue
                known = [(type(each),) for each in arguments]
                assert all(within(each, builtin.takes) for each in known), builtin.name
                assert within((type(result),), builtin.gives), builtin.name
                assert not builtin.infer or within((type(result),), builtin.infer(known))


def test_reading_a_changed_string_does_not_copy_it():
    string, builtins = MutableString("abc"), {each.name: each for each in text.BUILTINS}
    characters = string.changeable()
    for name, arguments in {"string-ref": [1], "string-length": [], "substring": [0, 1]}.items():
        builtins[name].implementation(string, *arguments)
    assert string.characters is characters


@pytest.mark.parametrize(
    "code",
    [
        "(expt 3/2 10000000)",
        "(expt 1+i 10000000)",
        "(arithmetic-shift 1 10000000)",
        "(let loop ((x 3/2)) (loop (square x)))",
        "(let loop ((x 1/2)) (loop (/ x (/ x))))",
        "(make-string 10000000)",
        '(string-pad-left "" 10000000)',
        '(let loop ((s "a")) (loop (string-append s s)))',
    ],
)
def test_large_values_are_held_to_the_size_limit(code):
    with pytest.raises(LimitExceeded, match="size limit"):
        Interpreter("scheme", limits=Limits(size=1000)).run(code)
