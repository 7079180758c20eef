"""Checking characters and strings, and making new ones. `who` names the builtin."""

from collections.abc import Iterable, Sequence

from interpreter.data.text import Char, MutableString
from interpreter.dialects.scheme.checks import as_range
from interpreter.errors import LispError
from interpreter.limits import MAX_CHARACTERS, charge_text, check_text, reserve_text, running_meter
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.context import brief

CHAR = (Char,)
MUTABLE = (MutableString,)
#: Without limits, so few strings are joined before their length is checked.
_FEW = 6


class _Chars(dict[str, Char]):
    def __missing__(self, text: str) -> Char:
        return self.setdefault(text, Char(text))


#: Looking a character up here is several times quicker than calling its class.
CHARS = _Chars()


def as_char(who: str, value: object) -> Char:
    if type(value) is not Char:
        raise wrong_type(who, "a character", value)
    return value


def characters_of(who: str, value: object) -> Sequence[str]:
    """In constant time, even if the string has just been changed."""
    return value.characters if type(value) is MutableString else as_string(who, value)


def text_of(who: str, value: object, start: object = None, end: object = None) -> str:
    """A string's text, or a part of it, which is charged for."""
    if start is None and end is None:
        text = as_string(who, value)
    else:
        characters = characters_of(who, value)
        part = characters[as_range(who, characters, start, end)]
        text = part if type(part) is str else "".join(part)
    charge_text(len(text))
    return text


def as_changeable(who: str, value: object) -> list[str]:
    if type(value) is MutableString:
        if type(value.characters) is str:
            charge_text(len(value))
        return value.changeable()
    shown = brief(as_string(who, value))
    raise LispError(f"{who}: {shown} is a constant; change a copy of it, made with string-copy")


def joined(texts: Sequence[str], separator: str = "") -> MutableString:
    if len(texts) > _FEW or running_meter.get():
        reserve_text(sum(map(len, texts)) + len(separator) * max(len(texts) - 1, 0))
    text = separator.join(texts)
    if len(text) > MAX_CHARACTERS:
        check_text(len(text))
    return MutableString(text)


def from_chars(who: str, chars: Iterable[object]) -> MutableString:
    return joined([as_char(who, char).text for char in chars])
