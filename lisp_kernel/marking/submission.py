"""Marking one student's notebook."""

from dataclasses import dataclass, field, replace

from lisp_kernel.checks.checker import TODO
from lisp_kernel.checks.verdicts import CORRECT, UNANSWERED, WRONG, Verdict
from lisp_kernel.marking.assignment import Assignment, Exercise, names_checked
from lisp_kernel.marking.notebook_file import Cell, Notebook
from lisp_kernel.marking.sitting import Announce, Failure, Sitting


@dataclass(frozen=True)
class Marks:
    #: None at all, if the notebook could not be marked.
    verdicts: list[Verdict] = field(default_factory=list)
    #: Of the cells that the student wrote or changed.
    failures: list[Failure] = field(default_factory=list)
    problem: str = ""

    @property
    def score(self) -> int | None:
        return sum(each.mark == CORRECT for each in self.verdicts) if self.verdicts else None


def mark(assignment: Assignment, notebook: Notebook, seconds: float, announce: Announce) -> Marks:
    """An answer is judged where the student checks it, and if need be again at the end.

    So a later cell can neither spoil it, nor come too late to mend it.
    """
    sitting, exercises = Sitting(assignment, seconds, announce), assignment.exercises
    given = {cell.source for cell in assignment.notebook.cells}
    failures: list[Failure] = []
    checked: dict[str, Verdict] = {}
    for cell in _with_set_up(assignment, notebook):
        if (failure := sitting.run(cell)) and cell in notebook.cells:
            failures.append(failure)
        for name in dict.fromkeys(sitting.asked):
            if name in exercises:
                checked[name] = sitting.judge(exercises[name])
    own = [each for each in failures if each.cell.source not in given]
    verdicts = [
        _explained(_final(sitting, exercise, checked.get(name)), exercise, own)
        for name, exercise in exercises.items()
    ]
    if problem := _doubt(assignment, notebook, verdicts, failures):
        return Marks([], own, problem)
    return Marks(verdicts, own, "; ".join(each.summary for each in failures if each.overdue))


def _with_set_up(assignment: Assignment, notebook: Notebook) -> list[Cell]:
    """The student's cells, and those of the set-up that have been lost or changed."""
    cells, sources = [], {cell.source for cell in notebook.cells}
    lost = [each for each in assignment.set_up if each.source not in sources]
    for cell in notebook.cells:
        cells.append(cell)
        cells += [each for each in lost if cell.is_copy_of(each) and _is_only_set_up(each)]
    return [*lost, *cells]


def _is_only_set_up(cell: Cell) -> bool:
    return "setup" in cell.tags and TODO not in cell.source


def _final(sitting: Sitting, exercise: Exercise, earlier: Verdict | None) -> Verdict:
    if earlier and earlier.mark == CORRECT:
        return earlier
    last = sitting.judge(exercise)
    return earlier if earlier and earlier.mark == WRONG and last.mark != CORRECT else last


def _explained(verdict: Verdict, exercise: Exercise, failures: list[Failure]) -> Verdict:
    """If the answer's cell did not run, that says more than any case can."""
    if verdict.mark == CORRECT:
        return verdict
    for failure in failures:
        cell = failure.cell
        its_own = cell.is_copy_of(exercise.cell) or exercise.name in names_checked(cell.source)
        if its_own or (verdict.missing and verdict.missing in cell.source):
            if TODO in failure.summary:
                return Verdict(verdict.exercise, UNANSWERED, "not answered")
            if verdict.missing or verdict.mark == UNANSWERED:
                return Verdict(verdict.exercise, WRONG, failure.summary, {"got": failure.report})
            return replace(verdict, reason=f"{verdict.reason} ({failure.summary})")
    return verdict


def _doubt(
    assignment: Assignment, notebook: Notebook, verdicts: list[Verdict], failures: list[Failure]
) -> str | None:
    """Why low marks might not be the student's doing."""
    if all(each.mark == CORRECT for each in verdicts):
        return None
    set_up = {cell.source for cell in assignment.set_up if TODO not in cell.source}
    if failure := next((each for each in failures if each.cell.source in set_up), None):
        return f"the set-up failed in this notebook alone: {failure.summary}"
    checked = {name for cell in notebook.cells for name in names_checked(cell.source)}
    given = {cell.source for cell in assignment.notebook.cells if cell.source.strip()}
    akin = checked & assignment.exercises.keys() or given & {c.source for c in notebook.cells}
    if not akin and not any(each.mark == CORRECT for each in verdicts):
        return f"it has none of the exercises of {assignment.path.name}; is it another notebook?"
    return None
