"""Values, written as their dialect's printer lays them out."""

from __future__ import annotations

from collections.abc import Sequence, Sized
from dataclasses import replace
from types import FunctionType

from interpreter import Interpreter
from interpreter.core.frames import lambda_of
from interpreter.data.maps import Map
from interpreter.data.pairs import EmptyList, Pair
from interpreter.data.sequences import List
from interpreter.data.values import NOTHING, Symbol
from interpreter.runtime.functions import name_of
from interpreter.runtime.printer import Layout
from interpreter.syntax.tree import LIST
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Run,
    Style,
    muted,
    shortened,
    shortened_line,
)
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import MAX_DEPTH, Document, Group, Shape, one_line
from lisp_kernel.views.shared.structures import as_promise

_BRIEF_ITEMS = 24
_BRIEF_WORD = 60
#: Enough of a function's code for its keyword and a few parameters.
_HEADING_ITEMS = 5
_CHARACTERS_FOR_AN_ITEM = 50


class ValueWriter:
    """Writes up to `room` values in all, and counts those that it leaves out."""

    def __init__(self, lisp: Interpreter, room: int, longest_word: int = _BRIEF_WORD) -> None:
        self.lisp = lisp
        self.room = room
        self.longest_word = longest_word
        self.left_out = 0
        self._inside: list[int] = []
        self._code_room = _BRIEF_ITEMS
        self._met_circle = False

    def write(self, value: object) -> Document:
        """A value that contains itself is left to the printer, if that has a notation for it."""
        left_out, self._met_circle = self.left_out, False
        document = self._write(value)
        if self._met_circle:
            printed = self.lisp.dialect.printer.show(value, limit=self.longest_word)
            if ELLIPSIS not in printed:
                self.left_out = left_out
                return Run(printed)
        return document

    def _write(self, value: object) -> Document:
        self.room -= 1
        if type(value) is FunctionType:
            return self.function(value)
        layout = self.lisp.dialect.printer.layout(value)
        if isinstance(layout, str):
            self.room -= min(len(layout), self.longest_word) // _CHARACTERS_FOR_AN_ITEM
            self.left_out += len(layout) > self.longest_word
            return Run(shortened(layout, self.longest_word), words.value_style(value))
        self._met_circle |= id(value) in self._inside or layout.opener == ELLIPSIS
        if id(value) in self._inside or len(self._inside) >= MAX_DEPTH:
            self.left_out += 1
            return muted(ELLIPSIS)
        if not layout.parts and isinstance(value, Layout):  # a bare word, such as a list's dot
            return Run(layout.opener + layout.closer)
        self._inside.append(id(value))
        if self.longest_word <= _BRIEF_WORD:  # a table of functions would be mostly code
            self._code_room = _HEADING_ITEMS
        items = self._parts(value, layout)
        self._inside.pop()
        glue = [layout.separator.replace("\n", " ")] * len(items)
        for index, item in enumerate(items[1:]):
            if isinstance(item, Group) and item.opener.startswith(" "):  # a line may break there
                glue[index], items[index + 1] = " ", replace(item, opener=item.opener[1:])
        paired = isinstance(value, Map) and len(items) > len(value)
        return Group(
            layout.opener, items, layout.closer, Shape.PAIRS if paired else Shape.DATA, glue
        )

    def function(self, function: FunctionType) -> Document:
        """Its name, or else the code that made it."""
        if name := name_of(function):
            return Run(shortened(name, self.longest_word), Style.FUNCTION)
        if waiting := getattr(function, "partial", None):
            return self.call(*waiting)
        node = lambda_of(function)
        if node and node.form:
            return CodeWriter(self.lisp, self._code_room).write(node.form)
        printed = self.lisp.dialect.printer.show(function, limit=self.longest_word)
        return Run(printed, Style.FUNCTION)

    def operand(self, value: object) -> Document:
        """A value that stands in code. A list or a symbol is quoted, or it would read as code."""
        document = self.write(value)
        quotes = [each.mark for each in self.lisp.dialect.syntax.prefixes if each.kind == "Quote"]
        if quotes and _reads_as_code(value):
            return Group(quotes[0] + " " * quotes[0].isalnum(), [document], "", is_value=True)
        return replace(document, is_value=True) if isinstance(document, Group) else document

    def call(
        self, function: object, arguments: Sequence[object], name: str | None = None
    ) -> Document:
        bracket = words.bracket_for(self.lisp, LIST)
        if len(self._inside) >= MAX_DEPTH:
            return muted(ELLIPSIS)
        self._inside.append(id(function))
        items = [Run(name, Style.FUNCTION) if name else self.write(function)]
        for argument in arguments[:_BRIEF_ITEMS]:
            self.room = max(self.room, 2)  # each argument gets at least a beginning
            items.append(self.operand(argument))
        self._inside.pop()
        items += [muted(ELLIPSIS)] * (len(arguments) > _BRIEF_ITEMS)
        return Group(bracket.opener, items, bracket.closer, Shape.CALL)

    def _parts(self, value: object, layout: Layout) -> list[Document]:
        items: list[Document] = []
        for part in layout.parts:
            if self.room <= 0:
                sized = isinstance(value, Sized) and not isinstance(value, Layout | Map)
                self.left_out += len(value) - len(items) if sized else 1  # type: ignore[arg-type]
                return [*items, muted(ELLIPSIS)]
            items.append(self._write(part))
        return items


def _reads_as_code(value: object) -> bool:
    if isinstance(value, Pair):
        return not as_promise(value.cdr)  # a stream has brackets of its own
    return isinstance(value, Symbol | EmptyList) or (isinstance(value, List) and value.size > 0)


def briefly(lisp: Interpreter) -> ValueWriter:
    """A writer for one value that is only mentioned."""
    return ValueWriter(lisp, _BRIEF_ITEMS)


def brief_line(lisp: Interpreter, value: object, most: int = 40) -> list[Run]:
    return shortened_line(one_line(briefly(lisp).write(value)), most)


def write_value(lisp: Interpreter, value: object) -> Document:
    return muted("<nothing>") if value is NOTHING else briefly(lisp).operand(value)
