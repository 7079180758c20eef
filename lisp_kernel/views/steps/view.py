"""The view of evaluation as a sequence of rewritings."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from interpreter import Interpreter, LispError
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.pane import PANE_COLUMNS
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
    width,
    wrapped_block,
)
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.steps.folding import Folder
from lisp_kernel.views.steps.log import Step
from lisp_kernel.views.steps.rewriting import Rewriter

_HEADER = ("#", "expression", "next", "bindings")
#: What the numbers and the space between the columns leave.
_COLUMNS = PANE_COLUMNS - 12
#: At least. Notes take whatever the expressions do not need.
_NOTE_COLUMNS = 18
_BINDING_COLUMNS = 22
_MOST_LEVELS = 8
_MOST_LINES = 14
_SHORTER = "For a long run, --calls shows only the calls, and %%play one step at a time."


def step(lisp: Interpreter, code: str | Form, *, calls: bool = False, limit: int = 100) -> Picture:
    """Runs the code, and shows each rewriting on the way to its value.

    `calls` shows only the calls and their returns, as the substitution model does.
    """
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    rewriter = Rewriter(lisp, limit, calls=calls)
    log = rewriter.log
    with lisp.evaluator.activated():
        rewriter.run(forms)
        log.settle()
    if not log.steps:
        return picture("", "", ["There is no code to run."] * (not forms), rewriter.stop)
    if isinstance(rewriter.stop, LispError) and not log.full:
        _leave_message_out(log.steps)
    notes = [log.renaming.note(), left_out(log.left_out, "step", limit, exact=rewriter.saw_all)]
    if log.left_out or not rewriter.saw_all:
        notes += [_SHORTER * (not calls), rewriter.unwatched_note(), rewriter.result_note()]
    rows = list(_rows(log.steps))
    header = _HEADER[: len(rows[0])]
    return picture(
        table_text(header, rows, [0]), table_html(header, rows, [0]), notes, rewriter.stop
    )


def _leave_message_out(steps: list[Step]) -> None:
    """The last error is the one that stopped the code, and its message follows the picture."""
    failures = [index for index, each in enumerate(steps) if each.note.startswith("error: ")]
    for index in failures[-1:]:
        steps[index] = replace(steps[index], note="error")


def _rows(steps: Sequence[Step]) -> Iterator[Row]:
    """The expressions have the room that the other columns leave."""
    before: list[Sequence[Line]] = [(), *(each.bindings for each in steps)]
    bindings = [_bindings(*pair) for pair in pairwise(before)]
    room = _COLUMNS - _width(bindings)
    spare = room - max(width(each.expression.text) + 2 * each.level for each in steps)
    notes = [_note(each, max(spare, _NOTE_COLUMNS)) for each in steps]
    room, folder = room - _width(notes), Folder()
    others = [notes, bindings] if any(bindings) else [notes]
    for number, (step, *cells) in enumerate(zip(steps, *others, strict=True), 1):
        margin = "│ " * min(step.level, _MOST_LEVELS)
        columns = room - len(margin)
        lines = _around_mark(wrapped_block(folder.lines(step.expression, columns), columns))
        yield [[[muted(str(number))]], [[muted(margin), *line] for line in lines], *cells]


def _width(column: Sequence[Block]) -> int:
    widths = [line_width(line) for cell in column for line in cell]
    return max([*widths, *map(len, _HEADER[2:])]) if widths else 0


def _note(step: Step, columns: int) -> Block:
    style = Style.ERROR if step.note.startswith("error") else Style.MUTED
    lines = textwrap.wrap(step.note or "the value", columns, break_on_hyphens=False)
    return [[Run(line, style)] for line in lines]


def _around_mark(lines: Block) -> Block:
    if len(lines) <= _MOST_LINES:
        return lines
    marked = (i for i, line in enumerate(lines) if any(r.mark is not Mark.NONE for r in line))
    start = min(max(next(marked, 0) - _MOST_LINES // 2, 0), len(lines) - _MOST_LINES)
    end, dots = start + _MOST_LINES, [[muted(ELLIPSIS)]]
    return [*dots * (start > 0), *lines[start:end], *dots * (end < len(lines))]


def _bindings(before: Sequence[Line], bindings: Sequence[Line]) -> Block:
    """Where they take more than a line, those that the row before had too are left out."""
    lines = _filled(bindings)
    new = [each for each in bindings if each not in before]
    none_has_gone = _names(before) <= _names(bindings)
    if len(lines) > 1 and len(new) < len(bindings) and none_has_gone:
        return _filled([*new, [muted(ELLIPSIS)]])
    return lines


def _names(bindings: Sequence[Line]) -> set[str]:
    return {each[0].text for each in bindings}


def _filled(bindings: Sequence[Line]) -> Block:
    lines: list[list[Run]] = []
    for binding in bindings:
        if lines and line_width(lines[-1]) + line_width(binding) + 2 <= _BINDING_COLUMNS:
            lines[-1] += [muted(", "), *binding]
        else:
            lines.append(list(binding))
    return wrapped_block(lines, _BINDING_COLUMNS)
