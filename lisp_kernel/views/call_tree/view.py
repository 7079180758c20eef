"""The view of a program's calls.

A tail call is listed beside its caller and any other call under it, so an iterative process is
a straight column and a recursive one a staircase.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from interpreter import Interpreter
from interpreter.syntax.tree import Form
from lisp_kernel.views.call_tree.log import Call, CallLog
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import CODE, line_html, tag
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Line,
    Run,
    Style,
    counted,
    muted,
    unstyled,
    wrapped_block,
)
from lisp_kernel.views.shared.drawing.tree_figure import tree_image
from lisp_kernel.views.shared.drawing.trees import Tree
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms

#: Browsers give up on elements that are nested much more deeply.
_DEEPEST_INDENT = 100
#: A line that wraps hangs in from its beginning.
_HANGING = "white-space:pre-wrap;padding-left:28px;text-indent:-28px"
_INDENT = "margin-left:-21px;padding-left:48px;border-left:1px solid rgba(128,128,128,0.45)"
_NODE_COLUMNS = 48
_CHAIN = "• "
_TAIL = "↳ "


class _Entry(NamedTuple):
    depth: int
    line: Line
    has_calls: bool = False


def trace(
    lisp: Interpreter,
    code: str | Form,
    *,
    tree: bool = False,
    builtins: bool = False,
    depth: int | None = None,
    limit: int = 200,
) -> Picture:
    """Runs the code, and shows each call of the program's functions with its result.

    `tree` draws a figure in place of the outline, `builtins` adds the calls of builtins, and
    `depth` leaves out the calls that are nested more deeply.
    """
    check_limit(limit)
    forms = top_level_forms(lisp, code)
    log = CallLog(lisp, limit, depth, builtins)
    with lisp.evaluator.activated():
        log.run(forms)
    entries = list(_entries(log))
    text = "\n".join("│ " * entry.depth + unstyled(entry.line) for entry in entries)
    html = tree_image(_trees(log), "A tree of calls") if tree and entries else _outline(entries)
    return picture(text, html, _notes(log, limit, depth, builtins), log.stop)


def _notes(log: CallLog, limit: int, depth: int | None, builtins: bool) -> Iterator[str]:
    if not log.count and log.saw_all:
        hint = "" if builtins else " --builtins shows the calls of builtins too."
        yield f"No function{'' if builtins else ' of the program'} was called.{hint}"
    elif log.saw_all:
        tails = f", of which {log.tail_count:,} in tail position ({_TAIL.strip()})"
        deepest = f"at most {log.deepest:,} under way at once"
        yield f"{counted(log.count, 'call')}{tails * bool(log.tail_count)}; {deepest}."
    if log.past_depth:
        amount = f"{'' if log.saw_all else 'At least '}{counted(log.past_depth, 'call')}"
        yield f"{amount} left out below depth {depth}; --depth changes that."
    yield left_out(log.past_limit, "call", limit, exact=log.saw_all)
    yield log.unwatched_note()
    calls = log.root.calls
    shown = unstyled(calls[-1].result or ()) if calls and not log.root.omitted else None
    if (note := log.result_note()) and not note.endswith(f" is {(shown or '').lstrip(chr(39))}"):
        yield note


def _result(call: Call) -> Line:
    if call.result is None:
        return [muted("unfinished")]
    return [muted(run.text) for run in call.result] if call.handed_on else call.result


def _omitted(log: CallLog, caller: Call) -> Line:
    amount = f" {counted(caller.omitted, 'more call')}" if log.saw_all else ""
    return [muted(ELLIPSIS + amount)]


def _entries(log: CallLog) -> Iterator[_Entry]:
    def below(caller: Call, depth: int) -> list[tuple[int, Call | Line]]:
        omitted = [_omitted(log, caller)] * bool(caller.omitted)
        parts: list[Call | Line] = [*caller.calls, *omitted]
        return [(depth, each) for each in reversed(parts)]

    pending = below(log.root, 0)
    while pending:
        depth, call = pending.pop()
        indent = min(depth, _DEEPEST_INDENT)
        margin = [muted(f"[{depth + 1}] ")] * (depth > indent)
        if not isinstance(call, Call):
            yield _Entry(indent, [*margin, *call])
            continue
        if call.is_tail or call.handed_on:  # a chain of tail calls makes one straight column
            margin.append(Run(_TAIL, Style.STRING) if call.is_tail else muted(_CHAIN))
        line = [*margin, *call.text, muted(" → "), *_result(call)]
        yield _Entry(indent, line, bool(call.calls or call.omitted) and depth < _DEEPEST_INDENT)
        pending += below(call, depth + 1)


def _outline(entries: list[_Entry]) -> str:
    pieces, opened = [], 0
    for depth, line, has_calls in entries:
        pieces.append("</div></details>" * (opened - depth))
        opened = depth + has_calls
        if has_calls:
            summary = tag("summary", line_html(line), "cursor:pointer;display:block")
            pieces.append(f'<details open>{summary}<div style="{_INDENT}">')
        else:
            pieces.append(tag("div", line_html(line)))
    pieces.append("</div></details>" * opened)
    return tag("div", "".join(pieces), f"{CODE};{_HANGING}")


def _trees(log: CallLog) -> list[Tree]:
    """In a figure, a tail call hangs from the call that made it."""
    top = Tree([])
    pending = [(log.root, top)]
    while pending:
        caller, parent = pending.pop()
        made: list[Tree] = []
        previous = parent
        for call in caller.calls:
            first = [*[Run(_TAIL, Style.STRING)] * call.is_tail, *call.text]
            paint = Style.STRING if call.is_tail else Style.FUNCTION
            tree = Tree(wrapped_block([first, [muted("→ "), *_result(call)]], _NODE_COLUMNS), paint)
            (previous.children if call.is_tail else made).append(tree)
            pending.append((call, tree))
            previous = tree
        made += [Tree([_omitted(log, caller)], Style.MUTED)] * bool(caller.omitted)
        parent.children[:0] = made  # its own tail call, if it has one, comes last
    return top.children
