"""String literals and their escapes, in both directions."""

import re

_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_ESCAPED = {"n": "\n", "t": "\t", "\\": "\\"}


def string_pattern(quote: str) -> str:
    """A regular expression for a string, less its closing quote."""
    quote = re.escape(quote)
    return rf"{quote}(?:[^{quote}\\]++|\\(?s:.)?)*+"


def read_string(literal: str) -> str:
    """The text that a literal stands for. A backslash that escapes nothing is kept."""
    quote, text = literal[0], literal[1:-1]
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda m: quote if m[1] == quote else _ESCAPED.get(m[1], m[0]), text)


def show_string(text: str, quote: str = '"') -> str:
    text = text.replace("\\", "\\\\").replace("\n", "\\n").replace("\t", "\\t")
    return quote + text.replace(quote, "\\" + quote) + quote
