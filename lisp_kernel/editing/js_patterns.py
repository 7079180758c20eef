r"""Python's regular expressions, rewritten to mean the same in JavaScript under its `u` flag.

>>> print(to_javascript(r"\A(?i:x)\d++\Z"))
^(?:[Xx])(?=(?<g1>(?:[\p{Nd}])+))\k<g1>$
"""

import re
from importlib import import_module
from itertools import count
from typing import Any

#: `re`'s own parser, so that nothing is guessed about what a pattern means.
_parse = import_module("re._parser").parse

_CLASSES = {
    "DIGIT": r"\p{Nd}",
    "WORD": r"\p{L}\p{N}_",
    "SPACE": r"\t-\r\x1c-\x1f\x85\p{Z}",
}
_ASCII_CLASSES = {"DIGIT": "0-9", "WORD": "0-9A-Za-z_", "SPACE": r"\t-\r "}
#: What no browser can follow matches nothing.
_NOTHING = "(?!)"


def to_javascript(pattern: str) -> str:
    parsed = _parse(pattern)
    return _Translation().sequence(parsed, parsed.state.flags)


def _character(code: int) -> str:
    text = chr(code)
    if text in r"^$\.*+?()[]{}|/":
        return "\\" + text
    return text if " " <= text <= "~" and text != "-" else f"\\u{{{code:x}}}"


def _range(low: int, high: int, flags: int) -> str:
    spelt = _character(low) + (f"-{_character(high)}" if high > low else "")
    if not flags & re.IGNORECASE:
        return spelt
    others = (chr(code).swapcase() for code in range(low, min(high, low + 255) + 1))
    return "".join(each for each in others if each.isalpha() and len(each) == 1) + spelt


def _class(name: str, flags: int) -> str:
    return (_ASCII_CLASSES if flags & re.ASCII else _CLASSES)[name]


def _set(members: list[tuple[Any, Any]], flags: int) -> str:
    """JavaScript has no way to put a negated class such as `[^\\p{L}_]` inside a set."""
    inside, outside, negated = "", list[str](), False
    for operator, value in members:
        match operator.name:
            case "NEGATE":
                negated = True
            case "LITERAL":
                inside += _range(value, value, flags)
            case "RANGE":
                inside += _range(value[0], value[1], flags)
            case _ if "NOT" in value.name:
                outside.append(f"[^{_class(value.name.split('_')[-1], flags)}]")
            case _:
                inside += _class(value.name.split("_")[-1], flags)
    if not outside:
        return f"[{'^' * negated}{inside}]"
    either = "|".join([f"[{inside}]", *outside])
    return f"(?:(?!{either})[^])" if negated else f"(?:{either})"


def _anchor(name: str, flags: int) -> str:
    word, lines = f"[{_class('WORD', flags)}]", flags & re.MULTILINE
    return {
        "AT_BEGINNING_STRING": "^",
        "AT_END_STRING": "$",
        "AT_BEGINNING": r"(?<![^\n])" if lines else "^",
        "AT_END": r"(?![^\n])" if lines else r"(?=\n?$)",
        "AT_BOUNDARY": f"(?:(?<={word})(?!{word})|(?<!{word})(?={word}))",
        "AT_NON_BOUNDARY": f"(?:(?<={word})(?={word})|(?<!{word})(?!{word}))",
    }[name]


class _Translation:
    def __init__(self) -> None:
        self._atomic_groups = count(1)

    def sequence(self, parts: Any, flags: int) -> str:
        return "".join(self._part(operator.name, value, flags) for operator, value in parts)

    def _part(self, operator: str, value: Any, flags: int) -> str:
        match operator:
            case "LITERAL":
                cases = flags & re.IGNORECASE
                return f"[{_range(value, value, flags)}]" if cases else _character(value)
            case "NOT_LITERAL":
                return f"[^{_range(value, value, flags)}]"
            case "ANY":
                return "[^]" if flags & re.DOTALL else r"[^\n]"
            case "IN":
                return _set(value, flags)
            case "AT":
                return _anchor(value.name, flags)
            case "BRANCH":
                return f"(?:{'|'.join(self.sequence(each, flags) for each in value[1])})"
            case "SUBPATTERN":
                number, added, removed, body = value
                inner = self.sequence(body, (flags | added) & ~removed)
                return f"(?<p{number}>{inner})" if number else f"(?:{inner})"
            case "GROUPREF":
                return rf"\k<p{value}>"
            case "ASSERT" | "ASSERT_NOT":
                sign = "<" * (value[0] < 0) + ("=" if operator == "ASSERT" else "!")
                return f"(?{sign}{self.sequence(value[1], flags)})"
            case "MAX_REPEAT":
                return self._repeat(value, flags)
            case "MIN_REPEAT":
                return self._repeat(value, flags) + "?"
            case "POSSESSIVE_REPEAT":
                return self._atomic(self._repeat(value, flags))
            case "ATOMIC_GROUP":
                return self._atomic(self.sequence(value, flags))
        return _NOTHING

    def _repeat(self, value: Any, flags: int) -> str:
        least, most, body = value
        times = f"{{{least},{'' if str(most) == 'MAXREPEAT' else most}}}"
        times = {"{0,}": "*", "{1,}": "+", "{0,1}": "?"}.get(times, times)
        return f"(?:{self.sequence(body, flags)}){times}"

    def _atomic(self, pattern: str) -> str:
        """A lookahead gives nothing back, and a reference then takes what it saw."""
        name = f"g{next(self._atomic_groups)}"
        return rf"(?=(?<{name}>{pattern}))\k<{name}>"
