"""`lisp-kernel mark`"""

import csv
import os
import sys
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from interpreter import LispError
from lisp_kernel.checks.verdicts import CORRECT, WRONG
from lisp_kernel.marking import feedback, table
from lisp_kernel.marking.assignment import Assignment, read_assignment
from lisp_kernel.marking.notebook_file import read_notebook
from lisp_kernel.marking.rehearsal import rehearse
from lisp_kernel.marking.submission import Marks, mark
from lisp_kernel.marking.workshop import Workshop

#: If so many get an exercise wrong and no one gets it right, its cases are in doubt.
_SUSPICIOUS = 3


def mark_class(
    original: Path, handed_in: Sequence[Path], pages: Path | None, seconds: float, jobs: int | None
) -> int:
    assignment = read_assignment(original)
    paths = [path for each in handed_in for path in _notebooks_in(each)]
    workshop = Workshop(original.parent, leaving_out=[*paths, *([pages] if pages else [])])
    assignment = workshop.run(rehearse, assignment, seconds)
    for warning in assignment.warnings:
        _say(f"warning: {warning}")
    if pages:
        _make_folder(pages)

    def marks_of(path: Path) -> Marks:
        try:
            return workshop.run(mark, assignment, read_notebook(path), seconds)
        except LispError as error:
            return Marks(problem=error.message)

    pool = ThreadPoolExecutor(jobs or _cores())
    try:
        results = _write(assignment, paths, pool.map(marks_of, paths), pages)
    finally:
        workshop.closed.set()
        pool.shutdown(cancel_futures=True)
    _sum_up(assignment, results, pages)
    return 0


def _write(
    assignment: Assignment, paths: list[Path], results: Iterator[Marks], pages: Path | None
) -> list[Marks]:
    rows, exercises = csv.writer(sys.stdout, lineterminator="\n"), len(assignment.exercises)
    rows.writerow(table.heading(assignment.exercises))
    written = []
    for path, name, marks in zip(paths, feedback.page_names(paths), results, strict=True):
        rows.writerow(table.row(path, marks, exercises))
        sys.stdout.flush()
        if pages:
            page = feedback.page(Path(name).stem, marks)
            (pages / name).write_text(page, encoding="utf-8", errors="replace")
        written.append(marks)
        score = "not marked" if marks.score is None else f"{marks.score} of {exercises}"
        _say(f"[{len(written)}/{len(paths)}] {path}: {score}")
    return written


def _sum_up(assignment: Assignment, results: list[Marks], pages: Path | None) -> None:
    for name in assignment.exercises:
        verdicts = [v for marks in results for v in marks.verdicts if v.exercise == name]
        given = [each.mark for each in verdicts]
        if CORRECT in given:
            continue
        for doubt in sorted({each.doubt for each in verdicts if each.doubt}):
            _say(f"warning: {doubt}")
        if given.count(WRONG) >= _SUSPICIOUS:
            _say(f'warning: no one got "{name}" right; does your own solution pass?')
    marked = sum(marks.score is not None for marks in results)
    _say(f"Marked {marked} of {len(results)}." + (f" Feedback is in {pages}." if pages else ""))


def _notebooks_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = [
        each
        for each in sorted(path.rglob("*.[iI][pP][yY][nN][bB]"))
        if not any(part.startswith(".") for part in each.relative_to(path).parts)
    ]
    return found or [path]  # which gets a row that says so


def _make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise LispError(f"cannot make the folder {path}: {error.strerror}") from None


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
