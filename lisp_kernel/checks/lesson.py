"""`check` and `TODO`, as a student meets them."""

import os
from collections.abc import Callable
from contextvars import ContextVar
from difflib import get_close_matches
from pathlib import Path

from interpreter import LispError
from lisp_kernel.checks.checker import TODO, judge
from lisp_kernel.checks.exercise_file import Exercises, path_of, read_exercises
from lisp_kernel.checks.language import Language, Write
from lisp_kernel.checks.verdicts import CORRECT

#: While a notebook is being marked, `check` only tells this which exercise it was called for.
marker: ContextVar[Callable[[str], object] | None] = ContextVar("marker", default=None)


class NotCorrect(LispError):
    kind = "CheckError"


def find_exercises(name: str) -> Exercises:
    """A kernel starts in its notebook's folder, unless it is on a gateway server."""
    folders = ["", *os.environ.get("PYTHONPATH", "").split(os.pathsep)]
    paths = [path_of(name, Path(folder)) for folder in folders]
    if found := next((path for path in paths if path.exists()), None):
        return read_exercises(found)
    there = sorted(path.stem for path in Path("checks").glob("*.toml"))
    near = get_close_matches(name, there, n=1)
    advice = f"did you mean {near[0]}?" if near else "the folder checks goes beside the notebook"
    raise LispError(f"there is no {paths[0]} in {Path.cwd()}; {advice}")


def define_check(language: Language, exercises: Exercises, say: Write) -> None:
    def check(exercise: str) -> None:
        """Say whether the exercise with this name is solved and, if not, what is wrong."""
        if listener := marker.get():
            listener(str(exercise))
            return
        if not isinstance(exercise, str) or exercise not in exercises:
            near = get_close_matches(str(exercise), exercises) or exercises
            names = " or ".join(f'"{name}"' for name in near)
            raise LispError(f"check needs the name of an exercise, such as {names}")
        verdict = judge(language, exercise, exercises[exercise])
        say(f"{verdict}\n")
        # nbgrader gives full marks to any test that raises no error.
        if verdict.mark != CORRECT and os.environ.get("NBGRADER_EXECUTION"):
            raise NotCorrect(f"{exercise}: {verdict.reason}")

    language.watch_definitions()
    language.define("check", check)
    language.define(TODO, TODO)
