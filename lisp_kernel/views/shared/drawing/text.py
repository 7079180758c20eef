"""Styled text, which every picture is made of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import accumulate, groupby
from typing import NamedTuple

from lisp_kernel import tables

ELLIPSIS = "…"

_MARGIN = " │"
_JOINER = "\u200d"  # it holds an emoji together
_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}


class Style(Enum):
    PLAIN = auto()
    MUTED = auto()
    KEYWORD = auto()
    FUNCTION = auto()
    NUMBER = auto()
    STRING = auto()
    CONSTANT = auto()
    ERROR = auto()


class Mark(Enum):
    NONE = auto()
    #: About to be rewritten.
    NEXT = auto()
    #: Just rewritten.
    NEW = auto()
    FAILED = auto()


class Run(NamedTuple):
    text: str
    style: Style = Style.PLAIN
    mark: Mark = Mark.NONE


Line = Sequence[Run]
Block = Sequence[Line]


def muted(text: str) -> Run:
    return Run(text, Style.MUTED)


def printable(text: str) -> str:
    """With escapes for what would be invisible, break the line, or be illegal in XML."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or c == _JOINER else _ESCAPES.get(c) or ascii(c)[1:-1] for c in text
    )


def width(text: str) -> int:
    """In a terminal's columns, once it has been made printable."""
    return tables.width(printable(text))


def line_width(line: Line) -> int:
    return sum(width(run.text) for run in line)


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 1] + ELLIPSIS


def shortened_line(line: Line, most: int) -> list[Run]:
    if sum(len(run.text) for run in line) <= most:
        return list(line)
    kept, room = [], most - 1
    for run in line:
        if room > 0:
            kept.append(run._replace(text=run.text[:room]))
        room -= len(run.text)
    return [*kept, muted(ELLIPSIS)]


def wrapped(line: Line, columns: int) -> list[list[Run]]:
    """Broken at spaces where that can be done. The later lines stand in from the first."""
    if line_width(line) <= columns:
        return [list(line)]
    text = unstyled(line)
    indent = min(len(text) - len(text.lstrip(" ")), columns // 2)
    letters = [run._replace(text=c) for run in line for c in run.text]
    letters = letters[len(text) - len(text.lstrip(" ")) :]
    lines, margin = [], indent
    while letters:
        widths = accumulate(width(each.text) for each in letters[: 2 * columns])
        end = max(sum(each <= columns - margin for each in widths), 1)
        spaces = [i for i, each in enumerate(letters[: end + 1]) if each.text == " " and i]
        at_space = end < len(letters) and bool(spaces)
        end = spaces[-1] if at_space else end
        alike = groupby(letters[:end], lambda each: each[1:])
        runs = [Run("".join(each.text for each in same), *look) for look, same in alike]
        lines.append([Run(" " * margin), *runs])
        letters, margin = letters[end + at_space :], indent + 2
    return lines


def wrapped_block(block: Block, columns: int) -> list[list[Run]]:
    return [part for line in block for part in wrapped(line, columns)]


def joined(lines: Iterable[Line], separator: Run) -> list[Run]:
    return [run for line in lines for run in (separator, *line)][1:]


def unstyled(line: Line) -> str:
    return printable("".join(run.text for run in line))


def plain_lines(block: Block) -> list[str]:
    """A terminal has no colours to mark with, so what is marked stands between « and »."""
    lines: list[str] = []
    inside = False
    for line in block:
        lines.append("")
        for mark, runs in groupby(line, lambda run: run.mark):
            text, is_marked = unstyled(list(runs)), mark is not Mark.NONE
            is_indent = not lines[-1] and not text.strip(_MARGIN)
            if is_marked != inside and not is_indent:
                inside = is_marked
                lines[-1 if is_marked or lines[-1].strip(_MARGIN) else -2] += (
                    "«" if is_marked else "»"
                )
            lines[-1] += text
    if inside:
        lines[-1] += "»"
    return lines


def counted(count: int, noun: str) -> str:
    """Such as `1 step` and `1,000 steps`."""
    ending = "" if count == 1 else "es" if noun.endswith("x") else "s"
    return f"{count:,} {noun}{ending}"
