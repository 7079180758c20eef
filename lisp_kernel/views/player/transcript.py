"""A recording as text, for a terminal: its first steps and its last, with what each one binds."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from lisp_kernel.views.player.diagrams import Box, Diagram
from lisp_kernel.views.player.log import Moment
from lisp_kernel.views.shared.drawing.tables import Row, table_text
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Block,
    Line,
    Run,
    counted,
    shortened_line,
    wrapped_block,
)
from lisp_kernel.views.steps.folding import Folder

_HEADER = ("#", "expression", "next", "which binds")
_FIRST, _LAST = 24, 6
_EXPRESSION_COLUMNS, _NOTE_COLUMNS, _BINDING_COLUMNS = 34, 18, 16
_MOST_BINDINGS = 6


def transcript(moments: Sequence[Moment], labels: Mapping[Box, str]) -> str:
    skipped = range(_FIRST, len(moments) - _LAST)
    rows: list[Row] = []
    folder = Folder()
    for index, moment in enumerate(moments):
        if index in skipped:
            rows += [[[[Run(ELLIPSIS)]], [], [], []]] * (index == _FIRST)
            continue
        after = moments[min(index + 1, len(moments) - 1)]
        changes = list(_changes(moment.scene.diagram, after.scene.diagram, labels))
        changes[_MOST_BINDINGS:] = [[Run(ELLIPSIS)]] * (len(changes) > _MOST_BINDINGS)
        expression = folder.lines(moment.expression, _EXPRESSION_COLUMNS)
        cells: list[Block] = [
            [[Run(str(index + 1))]],
            wrapped_block(expression, _EXPRESSION_COLUMNS),
            wrapped_block([[Run(moment.note)]], _NOTE_COLUMNS),
            wrapped_block(changes, _BINDING_COLUMNS),
        ]
        rows.append(cells)
    text = table_text(_HEADER, rows, [0])
    if skipped:
        text += f"\n{counted(len(skipped), 'more step')} in a notebook's player, or with %%step."
    return text


def _changes(before: Diagram, after: Diagram, labels: Mapping[Box, str]) -> Iterator[Line]:
    for box, rows in after.rows.items():
        for row in rows:
            if row not in before.rows.get(box, ()):
                value = shortened_line(row.value or row.targets[0].title, 2 * _BINDING_COLUMNS)
                frame = f"{labels[box]}: " if box.parent else ""
                yield [Run(f"{frame}{row.name} = "), *value]
