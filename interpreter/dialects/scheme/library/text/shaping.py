"""New strings from old: in another case, reversed, padded, split and joined."""

from collections.abc import Callable
from typing import Any

from interpreter.data.pairs import make_pairs
from interpreter.data.text import Char, MutableString
from interpreter.dialects.scheme.checks import as_count, list_items
from interpreter.dialects.scheme.library.text.operands import MUTABLE, as_char, joined, text_of
from interpreter.limits import reserve, reserve_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string, wrong_type

BUILTINS = Library()

_SPACE = Char(" ")


def _conversion(name: str, convert: Callable[[str], str], manner: str, result: str) -> None:
    @BUILTINS.add(
        f"({name} string)",
        f"A new string of the same text {manner}.",
        f'({name} "Maß") → "{result}"',
        gives=MUTABLE,
    )
    def converted(string: object) -> MutableString:
        return MutableString(convert(text_of(name, string)))


_conversion("string-upcase", str.upper, "in upper case", "MASS")
_conversion("string-downcase", str.lower, "in lower case", "maß")
_conversion("string-foldcase", str.casefold, "in the case in which strings are compared", "mass")
_conversion("string-reverse", lambda text: text[::-1], "backwards", "ßaM")


def _padding(side: str, result: str) -> None:
    name = f"string-pad-{side}"

    @BUILTINS.add(
        f"({name} string length [char])",
        f"A new string of that length, padded or cut on the {side}.",
        f'({name} "42" 4) → "{result}"',
        gives=MUTABLE,
    )
    def pad(string: object, length: object, char: object = _SPACE) -> MutableString:
        text, width, filler = as_string(name, string), as_count(name, length), as_char(name, char)
        reserve_text(width)
        if side == "left":
            return MutableString(text[max(len(text) - width, 0) :].rjust(width, filler.text))
        return MutableString(text[:width].ljust(width, filler.text))


_padding("left", "  42")
_padding("right", "42  ")


def _as_separator(who: str, value: object) -> str:
    return value.text if type(value) is Char else text_of(who, value)


@BUILTINS.add(
    "(string-join strings [separator])",
    "A new string of the list's strings, with the separator or a space between them.",
    '(string-join (list "a" "b") ", ") → "a, b"',
    gives=MUTABLE,
)
def join(strings: object, separator: object = " ") -> MutableString:
    texts = [as_string("string-join", each) for each in list_items("string-join", strings)]
    return joined(texts, _as_separator("string-join", separator))


@BUILTINS.add(
    "(string-split string [separator])",
    "A list of the parts between separators, which are a character or a string; or of the words.",
    r'(string-split "a,,b" #\,) → ("a" "" "b")',
)
def split(string: object, separator: object = None) -> Any:
    mark = None if separator is None else _as_separator("string-split", separator)
    if mark == "":
        raise wrong_type("string-split", "a separator that is not empty", separator)
    parts = text_of("string-split", string).split(mark)
    reserve(len(parts))
    return make_pairs([MutableString(part) for part in parts])
