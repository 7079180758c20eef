"""Running a notebook's cells and checks, with no one watching."""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass
from types import ModuleType

from interpreter import LispError
from interpreter.runtime.depth import take_over_process
from lisp_kernel.cells import Code
from lisp_kernel.checks import checker
from lisp_kernel.checks.deadline import Overdue, deadline
from lisp_kernel.checks.exercise_file import BadExercise
from lisp_kernel.checks.in_lisp import InLisp
from lisp_kernel.checks.in_python import InPython
from lisp_kernel.checks.lesson import define_check, marker
from lisp_kernel.checks.verdicts import CORRECT, SIGNS, WRONG, Verdict
from lisp_kernel.dispatch import execute
from lisp_kernel.frontend import Frontend
from lisp_kernel.marking.assignment import Assignment, Exercise
from lisp_kernel.marking.notebook_file import Cell
from lisp_kernel.references import installed_dialect
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report

#: Told what is about to be done, and how many seconds of the processor it may take.
Announce = Callable[[str, float], None]

_LONGEST_REPORT = 4_000


@dataclass(frozen=True)
class Failure:
    cell: Cell
    #: The place and the message.
    summary: str
    report: str
    #: Whether it was stopped for taking too long.
    overdue: bool


class _Unattended(Frontend):
    """It keeps only the last of what is printed."""

    printed = ""

    def write(self, text: str) -> None:
        self.printed = (self.printed + text)[-_LONGEST_REPORT:]

    def warn(self, text: str) -> None:
        pass

    def read_line(self, prompt: str) -> None:
        return None


class Sitting:
    """It takes over the process."""

    def __init__(self, assignment: Assignment, seconds: float, announce: Announce) -> None:
        self._assignment, self._seconds, self._announce = assignment, seconds, announce
        try:
            self._dialect = installed_dialect(assignment.kernel)
        except KeyError:
            reason = f"its kernel, {assignment.kernel}, is not a Lisp that is installed here"
            raise BadExercise(f"cannot run {assignment.path}: {reason}") from None
        take_over_process()
        sys.path.append("")
        sys.modules["checker"] = _stand_in_for_checker_py()
        self._frontend = _Unattended()
        self.session = Session(self._dialect, self._frontend)
        #: The exercises that the last cell asked to have checked.
        self.asked: list[str] = []
        marker.set(self.asked.append)

    def run(self, cell: Cell) -> Failure | None:
        self._announce(f"cell {cell.number}", self._seconds)
        self.asked.clear()
        name = f"Cell {cell.number}"
        try:
            with deadline(self._seconds):
                execute(self.session, Code(cell.source, name))
        except (Overdue, KeyboardInterrupt):
            summary = f"cell {cell.number} was stopped after {self._seconds:g} s"
            return Failure(cell, summary, summary, overdue=True)
        except BaseException as error:  # a kernel outlives even sys.exit()
            kind, message, lines = report(error, colour=False)
            span = error.span if isinstance(error, LispError) else None
            line = f", line {span.line}" if span and span.source.name == name else ""
            summary = f"cell {cell.number}{line}: {kind}: {message}"[:_LONGEST_REPORT]
            return Failure(cell, summary, "\n".join(lines)[:_LONGEST_REPORT], overdue=False)
        return None

    def language_of(self, exercise: Exercise) -> InLisp | InPython:
        session = self.session
        if "python" in exercise.languages:
            return InPython(session.python_namespace)
        kernel, *magics = exercise.languages
        name = next((each for each in reversed(magics) if each in session.dialect_names()), kernel)
        dialect = self._dialect if name == self._assignment.kernel else session.dialect(name)
        return InLisp(session.interpreter_of(dialect))

    def judge(self, exercise: Exercise) -> Verdict:
        if exercise.own_check:
            return self._printed_verdict(exercise)
        name, language = exercise.name, self.language_of(exercise)
        self._announce(f"the check of {name}", checker.SECONDS * len(exercise.cases))
        try:
            with self.session.running():
                verdict = checker.judge(language, name, exercise.cases)
        except KeyboardInterrupt:
            return Verdict(name, WRONG, "it was stopped, because it waited and did not end")
        if verdict.mark == CORRECT and isinstance(language, InLisp):
            own = language.lisp.environment.user_names()
            if builtin := next((each for each in exercise.replaces if each not in own), None):
                return Verdict(name, WRONG, f"{builtin} is still the builtin", missing=builtin)
        return verdict

    def _printed_verdict(self, exercise: Exercise) -> Verdict:
        self.session.lisp = self.session.interpreter_of(self._dialect)
        for cell in self._assignment.set_up:
            self.run(cell)
        self._frontend.printed = ""
        failure = self.run(Cell(exercise.cell.number, exercise.own_check))
        marks = {sign: mark for mark, sign in SIGNS.items()}
        said = re.findall(rf"([{''.join(marks)}]) \S+: (.*(?:\n  .*)*)", self._frontend.printed)
        if failure or not said:
            reason = failure.summary if failure else "its check gave no verdict"
            return Verdict(exercise.name, WRONG, reason)
        sign, words = said[-1]
        return Verdict(exercise.name, marks[sign], " ".join(words.split()))


def _stand_in_for_checker_py() -> ModuleType:
    """Notebooks that were handed out with `checker.py` are marked as any others are."""
    module = ModuleType("checker")
    vars(module).update(
        TODO=checker.TODO,
        SECONDS=checker.SECONDS,
        start=lambda lisp, notebook: define_check(InLisp(lisp), {}, len),
        start_python=lambda namespace, notebook: define_check(InPython(namespace), {}, len),
    )
    return module
