"""A page for each student, which says why each mark is what it is."""

import os
from collections.abc import Iterator, Sequence
from html import escape
from itertools import takewhile
from pathlib import Path

from lisp_kernel.checks.verdicts import CORRECT, SIGNS
from lisp_kernel.marking.submission import Marks

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; max-width: 52em; margin: 2em auto; padding: 0 1em }
h2 { font-size: 1.15em; margin: 1.5em 0 0.3em }
pre { background: #f4f4f5; padding: 0.8em; overflow-x: auto; font-size: 14px }
.correct { color: #17713c } .wrong { color: #b82525 } .unanswered { color: #5d636b }
"""


def page_names(submissions: Sequence[Path]) -> list[str]:
    """`ada/week-1.ipynb` and `bo/week-1.ipynb` get `ada-week-1.html` and `bo-week-1.html`."""
    paths = [Path(os.path.abspath(each)) for each in submissions]
    levels = zip(*(each.parent.parts for each in paths), strict=False)
    shared = len(list(takewhile(lambda level: len(set(level)) == 1, levels)))
    names: dict[str, str] = {}
    for path in paths:
        name = stem = "-".join([*path.parent.parts[max(shared, 1) :], path.stem])
        copies = 1
        while name.casefold() in names:  # some file systems ignore case
            name = f"{stem}-{(copies := copies + 1)}"
        names[name.casefold()] = f"{name}.html"
    return list(names.values())


def page(title: str, marks: Marks) -> str:
    head = f'<meta charset="utf-8"><title>{escape(title)}</title><style>{_STYLE}</style>'
    body = "\n".join([_element("h1", title), *_sections(marks)])
    return f'<!doctype html>\n<html lang="en"><head>{head}</head><body>\n{body}\n</body></html>\n'


def _sections(marks: Marks) -> Iterator[str]:
    if marks.score is None:
        yield _element("p", f"This could not be marked: {marks.problem}")
    else:
        yield _element("p", f"Score: {marks.score} of {len(marks.verdicts)}")
    for verdict in marks.verdicts:
        title = escape(f"{SIGNS[verdict.mark]} {verdict.exercise}: {verdict.mark}")
        yield f'<h2 class="{verdict.mark}">{title}</h2>'
        if rows := verdict.rows():
            yield _element("pre", "\n".join(rows))
        elif verdict.mark != CORRECT:
            yield _element("p", verdict.reason)
    told = [text for verdict in marks.verdicts for text in verdict.details.values()]
    for failure in marks.failures:
        if failure.report not in told:
            yield _element("h2", f"Cell {failure.cell.number} failed")
            yield _element("pre", failure.report)


def _element(name: str, text: str) -> str:
    return f"<{name}>{escape(text)}</{name}>"
