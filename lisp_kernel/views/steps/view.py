"""The view of evaluation as a sequence of rewritings."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from interpreter import Interpreter
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.tables import Row, table_html, table_text
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Block,
    Line,
    Mark,
    Run,
    Style,
    line_width,
    muted,
)
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.shared.notation.documents import lay_out
from lisp_kernel.views.steps.log import Step
from lisp_kernel.views.steps.rewriting import Rewriter

_HEADER = ("#", "expression", "next", "bindings")
_EXPRESSION_COLUMNS = 60
_NOTE_COLUMNS = 28
_BINDING_COLUMNS = 24
_MOST_LEVELS = 8
_MOST_LINES = 14


def step(lisp: Interpreter, code: str | Form, *, limit: int = 100) -> Picture:
    """Runs the code, and shows each rewriting on the way to its value."""
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    rewriter = Rewriter(lisp, limit)
    log = rewriter.log
    with lisp.evaluator.activated():
        rewriter.run(forms)
        log.settle()
    if not log.steps:
        return picture("", "", ["There is no code to run."] * (not forms), rewriter.stop)
    columns = 4 if any(each.bindings for each in log.steps) else 3
    rows = [_row(number, each)[:columns] for number, each in enumerate(log.steps, 1)]
    notes = [left_out(log.left_out, "step", limit, exact=rewriter.saw_all)]
    if log.left_out or not rewriter.saw_all:
        notes += [rewriter.unwatched_note(), rewriter.result_note()]
    header = _HEADER[:columns]
    return picture(
        table_text(header, rows, [0]), table_html(header, rows, [0]), notes, rewriter.stop
    )


def _row(number: int, step: Step) -> Row:
    margin = "│ " * min(step.level, _MOST_LEVELS)
    lines = _around_mark(lay_out(step.expression, _EXPRESSION_COLUMNS - len(margin)))
    style = Style.ERROR if step.note.startswith("error: ") else Style.MUTED
    note = textwrap.wrap(step.note or "the value", _NOTE_COLUMNS, break_on_hyphens=False)
    return [
        [[muted(str(number))]],
        [[muted(margin), *line] for line in lines],
        [[Run(line, style)] for line in note],
        _filled(step.bindings),
    ]


def _around_mark(lines: Block) -> Block:
    if len(lines) <= _MOST_LINES:
        return lines
    marked = (i for i, line in enumerate(lines) if any(r.mark is not Mark.NONE for r in line))
    start = min(max(next(marked, 0) - _MOST_LINES // 2, 0), len(lines) - _MOST_LINES)
    end, dots = start + _MOST_LINES, [[muted(ELLIPSIS)]]
    return [*dots * (start > 0), *lines[start:end], *dots * (end < len(lines))]


def _filled(bindings: Sequence[Line]) -> Block:
    lines: list[list[Run]] = []
    for binding in bindings:
        if lines and line_width(lines[-1]) + line_width(binding) + 2 <= _BINDING_COLUMNS:
            lines[-1] += [muted(", "), *binding]
        else:
            lines.append(list(binding))
    return lines
