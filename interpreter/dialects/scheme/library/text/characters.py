"""Characters, which are Unicode's scalar values."""

import sys
import unicodedata
from collections.abc import Callable
from functools import lru_cache

from interpreter.data.text import Char
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.dialects.scheme.library.numbers.operands import as_exact_integer, as_radix
from interpreter.dialects.scheme.library.text.operands import CHAR, CHARS, as_char
from interpreter.dialects.scheme.numerals import DIGITS
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()

SURROGATES = range(0xD800, 0xE000)
_REMEMBERED = 1024
#: The test for each class of characters.
CLASSES: dict[str, Callable[[str], bool]] = {}


@BUILTINS.add(
    "(char? value)",
    "Whether the value is a character.",
    r"(char? #\a) → #t",
    inline=[Inline("type(a) is Char", [ANY])],
    gives=BOOLEAN,
    recognises=CHAR,
)
def is_char(value: object) -> bool:
    return type(value) is Char


@BUILTINS.add(
    "(char->integer char)",
    "The character's number in Unicode.",
    r"(char->integer #\a) → 97",
    inline=[Inline("a.code", [CHAR])],
    takes=CHAR,
    gives=INTEGER,
)
def char_to_integer(char: object) -> int:
    return as_char("char->integer", char).code


@BUILTINS.add(
    "(integer->char n)",
    "The character with that number in Unicode.",
    r"(integer->char 97) → #\a",
    inline=[Inline("CHARS[chr(a)] if 0 <= a < 0xD800 else integer_to_char(a)", [INTEGER])],
    takes=INTEGER,
    gives=CHAR,
)
def integer_to_char(code: object) -> Char:
    if type(code) is not int or not 0 <= code <= sys.maxunicode or code in SURROGATES:
        raise wrong_type("integer->char", "the number of a Unicode character", code)
    return CHARS[chr(code)]


def _is_alphabetic(text: str) -> bool:
    return text.isalpha() or text.isupper() or text.islower() or unicodedata.category(text) == "Nl"


def _is_whitespace(text: str) -> bool:
    return text.isspace() and not "\x1c" <= text <= "\x1f"  # Python counts these, Unicode does not


def _class(word: str, holds: Callable[[str], bool], kind: str, sample: str) -> None:
    name, CLASSES[word] = f"char-{word}?", holds

    @BUILTINS.add(
        f"({name} char)",
        f"Whether the character is {kind}.",
        rf"({name} #\{sample}) → #t",
        inline=[Inline("holds(a.text)", [CHAR], names={"holds": holds})],
        takes=CHAR,
        gives=BOOLEAN,
    )
    def test(char: object) -> bool:
        return holds(as_char(name, char).text)


_class("alphabetic", _is_alphabetic, "a letter", "λ")
_class("numeric", str.isdecimal, "a decimal digit", "7")
_class("alphanumeric", lambda c: _is_alphabetic(c) or c.isdecimal(), "a letter or a digit", "7")
_class("whitespace", _is_whitespace, "white space", "tab")
_class("upper-case", str.isupper, "in upper case", "A")
_class("lower-case", str.islower, "in lower case", "a")
_class("ascii", str.isascii, "in ASCII", "a")


def _single(*candidates: str) -> str:
    """Python's mappings are those for strings, where one character may become several."""
    return next(text for text in candidates if len(text) == 1)


def folded(text: str) -> str:
    return _single(text.casefold(), text.lower(), text)


def _case(name: str, convert: Callable[[str], str], description: str, example: str) -> None:
    converted = lru_cache(_REMEMBERED)(lambda char: CHARS[convert(char.text)])

    @BUILTINS.add(f"({name} char)", description, f"({name} {example}", takes=CHAR, gives=CHAR)
    def change(char: object) -> Char:
        return converted(as_char(name, char))


_case("char-upcase", lambda c: _single(c.upper(), c.title(), c), "In upper case.", r"#\a) → #\A")
_case("char-downcase", lambda c: c.lower()[0], "In lower case.", r"#\A) → #\a")
_case("char-foldcase", folded, "In the case in which characters are compared.", r"#\A) → #\a")


@BUILTINS.add(
    "(digit-value char)",
    "The value of a decimal digit of any script, or #f.",
    r"(digit-value #\7) → 7",
)
def digit_value(char: object) -> int:
    return unicodedata.decimal(as_char("digit-value", char).text, False)


@BUILTINS.add(
    "(char->digit char [radix])",
    "The value of a digit in that radix, or #f.",
    r"(char->digit #\f 16) → 15",
)
def char_to_digit(char: object, radix: object = 10) -> int:
    text, base = as_char("char->digit", char).text, as_radix("char->digit", radix)
    value = DIGITS.find(text.lower()) if text.isascii() else unicodedata.decimal(text, -1)
    return value if 0 <= value < base else False


@BUILTINS.add(
    "(digit->char n [radix])",
    "The digit with that value in that radix, or #f.",
    r"(digit->char 15 16) → #\f",
)
def digit_to_char(digit: object, radix: object = 10) -> Char | bool:
    value, base = as_exact_integer("digit->char", digit), as_radix("digit->char", radix)
    return 0 <= value < base and CHARS[DIGITS[value]]
