"""How a result is shown: highlighted, and folded or tabulated if that reads better."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Sized
from itertools import islice, takewhile
from types import FunctionType
from typing import Any, TypeVar

from interpreter import Interpreter
from interpreter.data.equality import Collection
from interpreter.data.maps import Map
from interpreter.data.pairs import Pair
from interpreter.data.sequences import Sequential
from interpreter.data.values import NOTHING, Atom, Interned, Macro, Symbol
from interpreter.runtime.printer import Layout
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import CODE, code_html, fold, line_html, tag
from lisp_kernel.views.shared.drawing.tables import grid, table_text
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Block,
    Line,
    Run,
    Style,
    counted,
    muted,
    plain_lines,
    unstyled,
)
from lisp_kernel.views.shared.framing import check_limit, picture
from lisp_kernel.views.shared.notation.documents import lay_out, one_line
from lisp_kernel.views.shared.notation.values import ValueWriter, brief_line
from lisp_kernel.views.value_sheet.functions import function_sheet

Item = TypeVar("Item")

_LIMIT = 1000
_COLUMNS = 88
_NARROWEST = 36
_LONGEST_WORD = 2000
_MOST_COLUMNS = 20
#: Collections start folded below this depth, and below the next they are plain text.
_OPEN_DEPTH = 2
_FOLDED_DEPTH = 12


def value(lisp: Interpreter, code: str | Form, *, limit: int = _LIMIT) -> Picture:
    """Runs the code, and shows its result as a notebook does."""
    check_limit(limit)
    return draw(lisp, lisp.run(code), limit=limit)


def rich_result(lisp: Interpreter, result: object) -> dict[str, str]:
    """Nothing for a value that plain text shows just as well."""
    with lisp.evaluator.activated():
        if not isinstance(result, FunctionType | Macro | Collection | Interned | str):
            if isinstance(lisp.dialect.printer.layout(result), str):
                return {}
        elif isinstance(result, str) and len(result) > _LONGEST_WORD - 2:
            return {}
        return {"text/html": draw(lisp, result).html}


def draw(lisp: Interpreter, result: object, *, limit: int = _LIMIT) -> Picture:
    if result is NOTHING:
        return picture("", "", ["There is no result to show."])
    with lisp.evaluator.activated():
        if isinstance(result, FunctionType | Macro):
            return function_sheet(lisp, result)
        page = _Page(lisp, limit)
        html = tag("div", page.html(result, 0), f"{CODE};white-space:pre-wrap")
        omitted = page.writer.left_out
        note = (
            f"At least {counted(omitted, 'more item')} left out: the limit is {limit:,}, "
            "and (view-value value limit) changes it."
        )
        return picture(_Page(lisp, limit).text(result), html, [note] * bool(omitted))


class _Page:
    def __init__(self, lisp: Interpreter, limit: int) -> None:
        self.lisp = lisp
        self.writer = ValueWriter(lisp, limit, _LONGEST_WORD)
        self._inside: list[int] = []

    def text(self, value: object) -> str:
        if table := self._table(value):
            header, rows = table
            cells = [[self._block(cell, _NARROWEST) for cell in row] for row in self._within(rows)]
            heading = [unstyled(tags).strip()] if (tags := self._tags(value)) else []
            return "\n".join([*heading, table_text([unstyled(h) for h in header], cells)])
        return "\n".join(plain_lines(self._block(value, _COLUMNS)))

    def html(self, value: object, depth: int) -> str:
        columns = max(_COLUMNS - 16 * depth, _NARROWEST)
        if id(value) in self._inside:
            return line_html([muted(ELLIPSIS)])
        if depth > _FOLDED_DEPTH or self.writer.room <= 0:
            return code_html(self._block(value, columns))
        self._inside.append(id(value))
        if (table := self._table(value)) and not (depth and self._fits(value, _NARROWEST)):
            html = self._table_html(value, *table, depth)
        elif self._is_nested(value) and not self._fits(value, columns):
            html = self._folded(value, depth)
        else:
            html = code_html(self._block(value, columns))
        self._inside.pop()
        return html

    def _block(self, value: object, columns: int) -> Block:
        return lay_out(self.writer.write(value), columns)

    def _fits(self, value: object, columns: int) -> bool:
        trial = ValueWriter(self.lisp, columns, _LONGEST_WORD)
        return len(unstyled(one_line(trial.write(value)))) <= columns

    def _is_nested(self, value: object) -> bool:
        """Data with collections in it. A list that starts with a symbol reads better as code."""
        layout = self.lisp.dialect.printer.layout(value)
        if isinstance(layout, str) or isinstance(value, FunctionType | Map):
            return False
        parts = list(islice(layout.parts, max(self.writer.room, 1)))
        is_code = bool(parts) and isinstance(parts[0], Symbol)
        return not is_code and any(
            isinstance(each, Collection | Atom | Pair | list) for each in parts
        )

    def _within(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, for as long as there is room."""
        for index, item in enumerate(items):
            if self.writer.room <= 0:
                self.writer.left_out += len(items) - index if isinstance(items, Sized) else 1
                return
            yield item

    def _folded(self, value: object, depth: int) -> str:
        layout = self.lisp.dialect.printer.layout(value)
        assert isinstance(layout, Layout)
        self.writer.room -= 1
        parts = "".join(tag("div", self.html(p, depth + 1)) for p in self._within(layout.parts))
        size = [muted(f" {counted(len(value), 'item')}")] if isinstance(value, Sized) else []
        content = tag("div", parts, "margin-left:32px") + tag(
            "div", line_html([Run(layout.closer)]), "margin-left:15px"
        )
        return fold(line_html([Run(layout.opener), *size]), content, opened=depth < _OPEN_DEPTH)

    def _table(self, value: object) -> tuple[Sequence[Line], Sequence[Sequence[object]]] | None:
        """The header and rows of a map, or of a sequence of maps that have the same keys."""
        if isinstance(value, Map) and len(value):
            return [], value.items()
        if not isinstance(value, Sequential) or len(value) < 2:
            return None
        first = next(iter(value))
        if not isinstance(first, Map) or not 0 < len(first) <= _MOST_COLUMNS:
            return None
        keys = [key for key, _ in first.items()]
        maps = list(islice(value, max(self.writer.room, 2)))
        for each in maps:
            alike = isinstance(each, Map) and len(each) == len(keys)
            if not (alike and all(key in each for key in keys)) or self._tags(each):
                return None
        rows = [[each.get(key) for key in keys] for each in maps]
        rows += [[]] * (len(value) - len(maps))  # never reached, but counted as left out
        return [brief_line(self.lisp, key) for key in keys], rows

    def _tags(self, value: object) -> Line:
        """The bare words that the printer writes in a map before its entries."""
        layout = self.lisp.dialect.printer.layout(value)
        if not isinstance(value, Map) or isinstance(layout, str):
            return []
        tags = takewhile(lambda part: isinstance(part, Layout) and not part.parts, layout.parts)
        return [Run(f"{each.opener} ", Style.KEYWORD) for each in tags]

    def _table_html(
        self, value: Any, header: Sequence[Line], rows: Sequence[Sequence[object]], depth: int
    ) -> str:
        cells = [[self.html(cell, depth + 1) for cell in row] for row in self._within(rows)]
        numeric = [
            column
            for column in range(len(header))
            if all(type(row[column]) in (int, float) for row in rows if row)
        ]
        table = grid([line_html(each) for each in header], cells, numeric)
        summary = [*self._tags(value), muted(counted(len(value), "row" if header else "key"))]
        return fold(line_html(summary), table, opened=depth < _OPEN_DEPTH)
