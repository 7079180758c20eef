"""Pretty-printing: nested groups of words, laid out to a width."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from lisp_kernel.views.shared.drawing.text import Mark, Run, Style, width

#: Builders cut what is nested deeper than this, so that the functions here may recurse.
MAX_DEPTH = 50

_LONGEST_ALIGNED_HEAD = 8
_LEAST_ROOM = 4
_SHORT_PHRASE = 20


class Shape(Enum):
    """Where a group breaks, when it is too wide for one line."""

    #: Operands line up under the first.
    CALL = auto()
    #: The operands up to the first group stay with the head, and the rest are a body.
    BODY = auto()
    #: Before each operator.
    INFIX = auto()
    #: Before each key.
    PAIRS = auto()
    #: Words fill each line, and a group has a line to itself.
    DATA = auto()


@dataclass(frozen=True)
class Group:
    opener: str
    items: Sequence[Document]
    closer: str
    shape: Shape = Shape.DATA
    #: What stands between the items, if not one space each. A line breaks only at a space.
    glue: Sequence[str] = ()
    style: Style = Style.PLAIN
    mark: Mark = Mark.NONE
    #: The items that its author began a line with. If there are any, they outrank the shape.
    breaks: Collection[int] = ()
    #: Whether it is a value that stands in code.
    is_value: bool = False
    #: Whether it is a form's list of names and values, or one name and its value in such a list.
    binds: bool = False

    def glue_before(self, index: int) -> str:
        return "" if index == 0 else self.glue[index - 1] if self.glue else " "

    @cached_property
    def width(self) -> int:
        inside = (width(self.glue_before(i)) + _width(item) for i, item in enumerate(self.items))
        return width(self.opener + self.closer) + sum(inside)

    @cached_property
    def text(self) -> str:
        inside = (self.glue_before(i) + item.text for i, item in enumerate(self.items))
        return self.opener + "".join(inside) + self.closer


Document = Run | Group


def marked(document: Document, mark: Mark) -> Document:
    if isinstance(document, Run):
        return document._replace(mark=mark)
    return replace(document, mark=mark)


def one_line(document: Document) -> list[Run]:
    return lay_out(document, _width(document))[0]


def lay_out(document: Document, columns: int) -> list[list[Run]]:
    writer = _Writer(columns)
    writer.write(document, Mark.NONE, 0)
    return writer.lines


def _width(document: Document) -> int:
    return width(document.text) if isinstance(document, Run) else document.width


class _Writer:
    def __init__(self, columns: int) -> None:
        self.columns = columns
        self.lines: list[list[Run]] = [[]]
        self.column = 0

    def write(self, document: Document, mark: Mark, closers: int) -> None:
        """`closers` is the width of the brackets that will follow on the same line."""
        mark = mark if document.mark is Mark.NONE else document.mark
        if isinstance(document, Run):
            self.add(document.text, document.style, mark)
            return
        fits = self.fits(document, closers) or _is_short_phrase(document)
        self.add(document.opener, document.style, mark)
        indent = self.column + _hang(document)
        for index, item in enumerate(document.items):
            glue = document.glue_before(index)
            after = closers + width(document.closer) if index == len(document.items) - 1 else 0
            if not fits and glue.endswith(" ") and self.breaks_before(document, index, after):
                self.add(glue.rstrip(), document.style, mark)
                self.lines.append([Run(" " * indent)])
                self.column = indent
            else:
                self.add(glue, document.style, mark)
            self.write(item, mark, after)
        self.add(document.closer, document.style, mark)

    def add(self, text: str, style: Style, mark: Mark) -> None:
        if text:
            self.lines[-1].append(Run(text, style, mark))
            self.column += width(text)

    def fits(self, document: Document, extra: int) -> bool:
        return self.column + _width(document) + extra <= self.columns

    def breaks_before(self, group: Group, index: int, closers: int) -> bool:
        item, previous = group.items[index], group.items[index - 1]
        if group.breaks:
            return index in group.breaks or self.column > self.columns - _LEAST_ROOM
        match group.shape:
            case Shape.CALL:
                if all(isinstance(each, Run) for each in group.items):
                    return not self.fits(item, 1 + closers) or (index == 1 and not _aligns(group))
                return index > 1 or not _aligns(group)
            case Shape.BODY:
                return index > 2 or (index == 2 and isinstance(previous, Group))
            case Shape.INFIX:
                return index % 2 == 1 and (index > 1 or len(group.items) > 3)
            case Shape.PAIRS:
                return index % 2 == 0
        words = isinstance(item, Run) and isinstance(previous, Run)
        return not (words and self.fits(item, 1 + closers))


def _is_short_phrase(group: Group) -> bool:
    """A few words read better sticking out than one to a line."""
    return group.width <= _SHORT_PHRASE and all(isinstance(each, Run) for each in group.items)


def _aligns(call: Group) -> bool:
    return 1 not in call.breaks and _width(call.items[0]) <= _LONGEST_ALIGNED_HEAD


def _hang(group: Group) -> int:
    """How far the later lines stand in from the first item."""
    if group.shape is Shape.CALL and len(group.items) > 1 and _aligns(group):
        return _width(group.items[0]) + width(group.glue_before(1))
    return 1 if group.shape in (Shape.CALL, Shape.BODY) else 0
