"""Checks the answers to the course's exercises.

`checks/NOTEBOOK.toml` holds a list of cases for each exercise. A case has these keys:

    try       the code to run, in the language of the exercise
    gives     its value, as that language prints it
    fails     or else, some words of the error that it must end with
    hint      advice for anyone who gets this case wrong
    mistakes  better advice for particular values, or for errors with particular words in them

With neither `gives` nor `fails`, any value will do but `TODO`.
"""

from __future__ import annotations

import _thread
import textwrap
import threading
import time
import tomllib
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NamedTuple

from interpreter import Interpreter, LispError

#: What stands where an answer is still to be written.
TODO = "TODO"
#: After so much processor time, a case is taken to be endless. A busy server does not count.
SECONDS = 10.0

_CHECKS = Path(__file__).parent / "checks"
_LONGEST_VALUE = 300
_EQUAL_LISTS_AND_VECTORS = ("zlisp", "mal")

Case = dict[str, Any]


def start(lisp: Interpreter, notebook: str) -> None:
    """Define `check` and `TODO` in a Lisp."""

    def run(code: str) -> str:
        return lisp.show(lisp.run(code), limit=_LONGEST_VALUE)

    loose = lisp.dialect.name in _EQUAL_LISTS_AND_VECTORS
    lisp["check"] = Checker(notebook, run, _vectors_as_lists if loose else str).check
    lisp["TODO"] = TODO


def start_python(namespace: dict[str, Any], notebook: str) -> None:
    """Define `check` and `TODO` for `%%python` cells."""

    def run(code: str) -> str:
        return repr(eval(code, namespace))[:_LONGEST_VALUE]

    namespace.update(check=Checker(notebook, run, str).check, TODO=TODO)


class Outcome(NamedTuple):
    """A printed value, or the message of an error."""

    text: str
    failed: bool

    def __str__(self) -> str:
        return f"an error: {self.text}" if self.failed else self.text


class Checker:
    def __init__(
        self, notebook: str, run: Callable[[str], str], normalise: Callable[[str], str]
    ) -> None:
        text = (_CHECKS / f"{notebook}.toml").read_text(encoding="utf-8")
        self._exercises: dict[str, list[Case]] = tomllib.loads(text)
        self._run, self._normalise = run, normalise

    def check(self, exercise: str) -> None:
        """Say whether the exercise with this name is solved and, if not, what is wrong."""
        print(self.verdict(exercise))

    def verdict(self, exercise: str) -> str:
        if not isinstance(exercise, str) or exercise not in self._exercises:
            near = get_close_matches(str(exercise), self._exercises) or self._exercises
            names = " or ".join(f'"{name}"' for name in near)
            raise LispError(f"check needs the name of an exercise, such as {names}")
        for case in self._exercises[exercise]:
            outcome = self._attempt(case["try"])
            if TODO in outcome.text:
                return f"○ {exercise}: not answered yet. Replace TODO, and run this cell again."
            if not self._passes(case, outcome):
                return "\n".join([f"✗ {exercise}: not right yet.", *self._faults(case, outcome)])
        return f"✓ {exercise}: correct."

    def _attempt(self, code: str) -> Outcome:
        deadline = time.process_time() + SECONDS
        finished, overdue = threading.Event(), threading.Event()

        def watch() -> None:
            while not finished.wait(0.1):
                if time.process_time() > deadline:
                    overdue.set()
                    _thread.interrupt_main()
                    return

        threading.Thread(target=watch, daemon=True).start()
        try:
            return Outcome(self._run(code), failed=False)
        except LispError as error:
            return Outcome(error.message, failed=True)
        except Exception as error:
            return Outcome(f"{type(error).__name__}: {error}", failed=True)
        except KeyboardInterrupt:
            if not overdue.is_set():  # the student pressed the stop button
                raise
            return Outcome(f"still running after {SECONDS:g} s. Does it ever end?", failed=True)
        finally:
            finished.set()

    def _passes(self, case: Case, outcome: Outcome) -> bool:
        if "fails" in case:
            return outcome.failed and case["fails"] in outcome.text
        return not outcome.failed and ("gives" not in case or self._is(outcome, case["gives"]))

    def _is(self, outcome: Outcome, text: str) -> bool:
        if outcome.failed:
            return text in outcome.text
        return self._normalise(outcome.text) == self._normalise(text)

    def _faults(self, case: Case, outcome: Outcome) -> list[str]:
        expected = case.get("gives", "a value")
        if "fails" in case:
            expected = f"an error that says: {case['fails']}"
        known = (hint for text, hint in case.get("mistakes", {}).items() if self._is(outcome, text))
        hint = textwrap.fill(next(known, case.get("hint", "")), 72)
        rows = {"tried": case["try"], "expected": expected, "got": str(outcome), "hint": hint}
        return [
            f"  {label:<10}" + text.strip().replace("\n", "\n" + " " * 12)
            for label, text in rows.items()
            if text
        ]


def _vectors_as_lists(printed: str) -> str:
    """Brackets inside strings stay as they are."""
    round_ones = {"[": "(", "]": ")"}
    tokens = Interpreter("zlisp").tokenize(printed, trivia=True)
    return "".join(round_ones.get(token.value, token.value) for token in tokens)
