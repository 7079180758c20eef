"""Sets of characters, with the commonest procedures of SRFI 14."""

import operator
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any

from interpreter.data.pairs import make_pairs
from interpreter.data.text import Char
from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.text.characters import CLASSES, SURROGATES
from interpreter.dialects.scheme.library.text.operands import CHARS, as_char, from_chars, text_of
from interpreter.limits import charge, reserve
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()

_CODES = sys.maxunicode + 1
_BITS_IN_A_STEP = 4_096


@dataclass(frozen=True, eq=False, repr=False)
class CharSet:
    #: Gives an integer with a bit for each code, which is negative for a complement.
    bits: Callable[[], int]
    #: A class of characters has a test too, which spares going through all of Unicode.
    test: Callable[[str], bool] | None = None

    def __repr__(self) -> str:
        return "#<char-set>"


def _of_bits(bits: int) -> CharSet:
    return CharSet(lambda: bits)


def _of_class(test: Callable[[str], bool]) -> CharSet:
    return CharSet(cache(lambda: _bits_of(filter(test, map(chr, range(_CODES))))), test)


def _bits_of(characters: Iterable[str]) -> int:
    codes = set(map(ord, characters))
    octets = bytearray(max(codes, default=0) // 8 + 1)
    for code in codes:
        octets[code // 8] |= 1 << code % 8
    return int.from_bytes(octets, "little")


def _bits_in(who: str, value: object) -> int:
    if type(value) is not CharSet:
        raise wrong_type(who, "a char-set", value)
    charge(value.bits().bit_length() / _BITS_IN_A_STEP)
    return value.bits()


def _members(who: str, value: object) -> int:
    """The bits of the codes that characters really have."""
    surrogates = (1 << SURROGATES.stop) - (1 << SURROGATES.start)
    bits = _bits_in(who, value)
    return (bits & (1 << _CODES) - 1 if bits < 0 else bits) & ~surrogates


@BUILTINS.add(
    "(char-set member ...)",
    "The set of these characters, and of those in these strings.",
    r"""(char-set->list (char-set #\c "ba")) → (#\a #\b #\c)""",
)
def char_set(*members: object) -> CharSet:
    texts = [each.text if type(each) is Char else text_of("char-set", each) for each in members]
    return _of_bits(_bits_of("".join(texts)))


@BUILTINS.add(
    "(string->char-set string)",
    "The set of its characters.",
    '(char-set-size (string->char-set "noon")) → 2',
)
def from_string(string: object) -> CharSet:
    return _of_bits(_bits_of(text_of("string->char-set", string)))


@BUILTINS.add(
    "(list->char-set list)",
    "The set of its characters.",
    r"(char-set-size (list->char-set '(#\a #\a))) → 1",
)
def from_list(chars: object) -> CharSet:
    return from_string(from_chars("list->char-set", list_items("list->char-set", chars)))


@BUILTINS.add(
    "(char-set? value)",
    "Whether it is a set of characters.",
    "(char-set? char-set:numeric) → #t",
    gives=BOOLEAN,
)
def is_char_set(value: object) -> bool:
    return type(value) is CharSet


@BUILTINS.add(
    "(char-set-contains? set char)",
    "Whether the character is in the set.",
    r"(char-set-contains? char-set:whitespace #\tab) → #t",
    gives=BOOLEAN,
)
def contains(chars: object, char: object) -> bool:
    sought = as_char("char-set-contains?", char)
    if type(chars) is CharSet and chars.test:
        return chars.test(sought.text)
    return bool(_bits_in("char-set-contains?", chars) & 1 << sought.code)


@BUILTINS.add(
    "(char-set-size set)", "How many characters it has.", '(char-set-size (char-set "ab")) → 2'
)
def size(chars: object) -> int:
    return _members("char-set-size", chars).bit_count()


@BUILTINS.add(
    "(char-set->list set)",
    "Its characters, in order.",
    r'(char-set->list (char-set "ba")) → (#\a #\b)',
)
def to_list(chars: object) -> Any:
    bits = _members("char-set->list", chars)
    reserve(bits.bit_count())
    charge(bits.bit_length() / 8)
    digits = reversed(f"{bits:b}")
    return make_pairs([CHARS[chr(code)] for code, digit in enumerate(digits) if digit == "1"])


def _complement(name: str) -> None:
    @BUILTINS.add(
        f"({name} set)",
        "The set of all other characters.",
        rf"(char-set-contains? ({name} char-set:numeric) #\a) → #t",
    )
    def complement(chars: object) -> CharSet:
        return _of_bits(~_bits_in(name, chars))


def _combination(word: str, join: Callable[[int, int], int], where: str, result: int) -> None:
    name = f"char-set-{word}"

    @BUILTINS.add(
        f"({name} set ...)",
        f"The set of the characters that are in {where}.",
        f'(char-set-size ({name} (char-set "abc") (char-set "cd"))) → {result}',
    )
    def combine(first: object, *others: object) -> CharSet:
        return _of_bits(reduce(join, (_bits_in(name, each) for each in (first, *others))))


_complement("char-set-invert")
_complement("char-set-complement")
_combination("union", operator.or_, "any of them", 4)
_combination("intersection", operator.and_, "all of them", 1)
_combination("difference", lambda kept, gone: kept & ~gone, "the first alone", 2)

_NAMED = {word: _of_class(test) for word, test in CLASSES.items()}
_SRFI_NAMES = {"letter": "alphabetic", "digit": "numeric", "letter+digit": "alphanumeric"}
VALUES = {f"char-set:{word}": _NAMED[_SRFI_NAMES.get(word, word)] for word in _NAMED | _SRFI_NAMES}
