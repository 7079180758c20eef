"""The rows of the table of marks."""

import re
from collections.abc import Iterable
from pathlib import Path

from lisp_kernel.checks.verdicts import CORRECT
from lisp_kernel.marking.submission import Marks

_LONGEST_REASON = 300
#: Where a formula could start. Some spreadsheets part their columns at semicolons.
_FORMULA = re.compile(r"(?:^|(?<=;))(?=[\s\"]*[=+\-@])")
#: What a spreadsheet would rewrite as a number or a date: 1.10, 1-2, 01.
_NUMERIC = re.compile(r"(?![1-9]\d{0,9}$)\d[\d.,/:eE-]*")


def heading(exercises: Iterable[str]) -> list[str]:
    return ["file", "score", *map(as_text, exercises), "problem"]


def row(path: Path, marks: Marks, exercises: int) -> list[str]:
    """A notebook that could not be marked has no score, rather than 0."""
    reasons = [
        f"{each.exercise}: {_cut(each.reason)}" for each in marks.verdicts if each.mark != CORRECT
    ]
    if marks.problem and not any(marks.problem in each for each in reasons):
        reasons.insert(0, _cut(marks.problem))
    return [
        as_text(str(path)),
        "" if marks.score is None else str(marks.score),
        *([each.mark for each in marks.verdicts] or [""] * exercises),
        as_text("; ".join(reasons)),
    ]


def as_text(text: str) -> str:
    """On one line, with an apostrophe before what a spreadsheet would not leave alone."""
    text = "".join(each if each.isprintable() else " " for each in text)
    return f"'{text}" if _NUMERIC.fullmatch(text) else _FORMULA.sub("'", text)


def _cut(reason: str) -> str:
    return reason if len(reason) <= _LONGEST_REASON else f"{reason[:_LONGEST_REASON]}..."
