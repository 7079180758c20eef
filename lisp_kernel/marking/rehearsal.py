"""Running the teacher's own notebook first, so that its faults cannot become students' zeros."""

import re

from lisp_kernel.checks import checker
from lisp_kernel.checks.in_lisp import InLisp
from lisp_kernel.checks.verdicts import CORRECT
from lisp_kernel.marking.assignment import Assignment, Exercise
from lisp_kernel.marking.sitting import Announce, Failure, Sitting

#: What no answer could mend.
_SOMETHING_ABSENT = re.compile("cannot read|cannot import|No module named|FileNotFoundError")


def rehearse(assignment: Assignment, seconds: float, announce: Announce) -> Assignment:
    """The assignment, with what has been learnt of it."""
    sitting = Sitting(assignment, seconds, announce)
    exercises = assignment.exercises.values()
    for cell in assignment.notebook.cells:
        if (failure := sitting.run(cell)) and "raises-exception" not in cell.tags:
            _weigh(assignment, failure)
    for exercise in exercises:
        if exercise.cases:
            announce(f"the check of {exercise.name}", checker.SECONDS * len(exercise.cases))
            _try_cases(assignment, sitting, exercise)
        verdict = sitting.judge(exercise)
        if verdict.mark == CORRECT and _is_left_to_a_builtin(sitting, exercise):
            exercise.replaces.append(exercise.name)
        elif verdict.mark == CORRECT:
            assignment.warnings.append(f'"{exercise.name}" is already correct in {assignment.path}')
        elif exercise.own_check and verdict.reason.startswith(("cell", "its check")):
            raise assignment.refusal(exercise.cell, f"its check fails ({verdict.reason})")
    return assignment


def _weigh(assignment: Assignment, failure: Failure) -> None:
    """From the first exercise on, a cell may fail only for want of an answer."""
    cell = failure.cell
    first = min(exercise.cell.number for exercise in assignment.exercises.values())
    unanswered = checker.TODO in cell.source + failure.summary
    needed = cell in assignment.set_up or cell.number < first
    if (needed and not unanswered) or _SOMETHING_ABSENT.search(failure.summary):
        advice = "If it is meant to fail, give it the tag raises-exception."
        raise assignment.refusal(cell, f"it fails, so no one is marked\n{failure.report}\n{advice}")
    if not unanswered:
        assignment.warnings.append(f"in {assignment.path}, {failure.summary}")


def _try_cases(assignment: Assignment, sitting: Sitting, exercise: Exercise) -> None:
    language, text = sitting.language_of(exercise), assignment.notebook.text
    for case in exercise.cases:
        checker.validate(language, case)
        for name in case.avoids:
            if not language.knows(name) and not _mentions(text, name):
                raise case.refusal(f"avoids has {name}, and nothing has that name")
        with sitting.session.running():
            error = checker.attempt(language, case).error
        missing = language.missing_name(error) if error and case.fails is None else None
        if missing and not _mentions(text, missing):
            raise case.refusal(f"try needs {missing}, which {assignment.path} never mentions")
    if isinstance(language, InLisp):
        environment = language.lisp.environment
        code = " ".join(case.code for case in exercise.cases)
        exercise.replaces = [
            name
            for name in environment.user_names()
            if name in environment.builtins and _mentions(code, name)
            if name == exercise.name or _mentions(exercise.cell.source, name)
        ]


def _is_left_to_a_builtin(sitting: Sitting, exercise: Exercise) -> bool:
    """As when students are to write `reverse` in an empty cell."""
    language, name = sitting.language_of(exercise), exercise.name
    if not (isinstance(language, InLisp) and any(_mentions(c.code, name) for c in exercise.cases)):
        return False
    return name in language.lisp and name not in language.lisp.environment.user_names()


def _mentions(text: str, name: str) -> bool:
    return bool(re.search(rf"(?<![\w-]){re.escape(name)}(?![\w?!-])", text))
