"""String literals and their escapes, in both directions."""

import re

UNITS_PATTERN = r"(?P<units>(?:\\u[0-9a-fA-F]{4})++)"

_ESCAPE = re.compile(rf"{UNITS_PATTERN}|\\(?P<character>.)", re.DOTALL)
_ESCAPED = {"n": "\n", "t": "\t", "\\": "\\"}


def string_pattern(quote: str) -> str:
    """A regular expression for a string, less its closing quote."""
    quote = re.escape(quote)
    return rf"{quote}(?:[^{quote}\\]++|\\(?s:.)?)*+"


def read_string(literal: str) -> str:
    """The text that a literal stands for. A backslash that escapes nothing is kept.

    Raises `ValueError` for an escape that is no character.
    """
    quote, text = literal[0], literal[1:-1]
    if "\\" not in text:
        return text
    escaped = {**_ESCAPED, quote: quote}
    return _ESCAPE.sub(
        lambda m: from_units(m[0]) if m["units"] else escaped.get(m["character"], m[0]), text
    )


def from_units(escapes: str) -> str:
    """As in JSON, two escapes in a row may be the halves of one character."""
    units = bytes.fromhex(escapes.replace("\\u", ""))
    try:
        return units.decode("utf-16-be")
    except UnicodeDecodeError as error:
        half = units[error.start : error.start + 2].hex()
        raise ValueError(f"\\u{half} is half of a surrogate pair, without the other") from None


def show_string(text: str, quote: str = '"') -> str:
    text = text.replace("\\", "\\\\").replace("\n", "\\n").replace("\t", "\\t")
    return quote + text.replace(quote, "\\" + quote) + quote
