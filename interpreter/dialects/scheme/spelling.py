"""How characters, strings and symbols are spelt, in both directions."""

import re
import sys
from functools import lru_cache

from interpreter.data.text import Char
from interpreter.dialects.scheme.numerals import NUMBER_PATTERN
from interpreter.syntax.strings import UNITS_PATTERN, from_units

#: What ends a name, for use between the square brackets of a pattern.
DELIMITERS = r"""\s()\[\]";'`,|"""

CHARACTER_NAMES = {
    "alarm": "\a",
    "backspace": "\b",
    "delete": "\x7f",
    "escape": "\x1b",
    "newline": "\n",
    "null": "\0",
    "return": "\r",
    "space": " ",
    "tab": "\t",
}
_OLDER_NAMES = {"altmode": "\x1b", "linefeed": "\n", "nul": "\0", "page": "\f", "rubout": "\x7f"}
_NAME_OF = {text: name for name, text in CHARACTER_NAMES.items()}

_MNEMONICS = {"a": "\a", "b": "\b", "t": "\t", "n": "\n", "r": "\r"}
_ESCAPED = {**_MNEMONICS, '"': '"', "|": "|", "\\": "\\"}
_ESCAPE_OF = {text: "\\" + letter for letter, text in _MNEMONICS.items()}
_ESCAPE = rf"(?s){UNITS_PATTERN}|\\(?:[xX](?P<code>[0-9a-fA-F]+);|[ \t]*\n[ \t]*|(?P<letter>.))"
#: The lexer passes over a byte-order mark, and takes a curly quote for a slip.
_NOT_A_NAME = (
    rf"\.?\Z|#(?!%)|(?:{NUMBER_PATTERN})\Z|(?i:[-+](?:inf|nan)\.0)|.*[{DELIMITERS}\\\u2018-\u201e]"
)


def read_character(literal: str) -> Char:
    spelling = literal[2:]
    if len(spelling) == 1:
        return Char(spelling)
    name = spelling.lower()
    if text := CHARACTER_NAMES.get(name) or _OLDER_NAMES.get(name):
        return Char(text)
    if re.fullmatch("x[0-9a-f]+", name):
        return Char(_with_code(name[1:]))
    raise ValueError(
        f"{literal} is no character: after #\\ comes one character, x and a code in hexadecimal, "
        f"or one of {', '.join(CHARACTER_NAMES)}"
    )


def _with_code(digits: str) -> str:
    code = int(digits, 16)
    if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF:
        raise ValueError(f"no character has the code x{digits}")
    return chr(code)


def unquote(literal: str) -> str:
    """The text of a string, or of a symbol between bars."""
    text = literal[1:-1].replace("\r\n", "\n").replace("\r", "\n")
    return re.sub(_ESCAPE, _unescape, text) if "\\" in text else text


def _unescape(escape: re.Match[str]) -> str:
    """What the report leaves open is as in the other dialects."""
    if escape["units"]:
        return from_units(escape[0])
    if escape["code"]:
        return _with_code(escape["code"])
    if (letter := escape["letter"]) is None:  # the line goes on in the next
        return ""
    if letter in "xX":
        raise ValueError(r"\x needs a code in hexadecimal and a semicolon, as in \x3bb;")
    return _ESCAPED.get(letter, escape[0])


def show_character(char: Char) -> str:
    text = char.text
    return "#\\" + _NAME_OF.get(text, text if text.isprintable() else f"x{char.code:x}")


def quoted(text: str, quote: str = '"') -> str:
    text = text.replace("\\", "\\\\").replace(quote, "\\" + quote)
    if not text.isprintable():
        hidden = (each for each in set(text) if not each.isprintable())
        text = text.translate({ord(c): _ESCAPE_OF.get(c, f"\\x{ord(c):x};") for c in hidden})
    return quote + text + quote


@lru_cache(maxsize=1024)
def show_name(name: str) -> str:
    """Between bars, unless it would be read back without them."""
    return name if name.isprintable() and not re.match(_NOT_A_NAME, name) else quoted(name, "|")
