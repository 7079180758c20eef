"""The steps of an evaluation, as they will be shown."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from types import FunctionType

from interpreter import Interpreter
from interpreter.core.frames import Frame
from interpreter.runtime.functions import name_of
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Line,
    Mark,
    Run,
    muted,
    shortened,
)
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.documents import Document
from lisp_kernel.views.shared.notation.renaming import Renaming
from lisp_kernel.views.shared.notation.values import brief_line, write_value
from lisp_kernel.views.steps.terms import Term, write_whole

_MOST_BINDINGS = 8
_MOST_LOOKUPS = 6
_LONGEST_BINDING = 44
_LONGEST_NOTE = 80
_CALLS = ("call ", "begin a round", "jump ", "catch it ")
_ALWAYS_SHOWN = (*_CALLS, "define ", "too few ")


@dataclass(frozen=True)
class Step:
    #: With the part that is about to be rewritten marked.
    expression: Document
    #: What happens to that part. It is empty where the expression is a final value.
    note: str
    bindings: Sequence[Line] = ()
    #: How many builtins, such as `map`, are waiting for this expression.
    level: int = 0


@dataclass
class _Lookups:
    """Names that are looked up one after another in one frame make a single step."""

    frame: Frame
    level: int
    found: list[tuple[Term, str, object]] = field(default_factory=list)


class StepLog:
    def __init__(self, lisp: Interpreter, limit: int) -> None:
        self.lisp = lisp
        self.limit = limit
        self.steps: list[Step] = []
        self.left_out = 0
        self.renaming = Renaming()
        self._lookups: _Lookups | None = None
        #: Whether the last step may yet turn out to have changed nothing.
        self._in_doubt = False
        #: Whether the expression that is under way has had a step.
        self._is_open = False

    @property
    def full(self) -> bool:
        return self.left_out > 0

    def begin(self) -> None:
        """Another expression begins, which the last step did not lead to."""
        self.settle()
        self._in_doubt = self._is_open = False

    def step(
        self, terms: Sequence[Term], note: str, frame: Frame, level: int, mark: Mark = Mark.NEXT
    ) -> None:
        self.settle()
        self._is_open = True
        if self.full:
            self.left_out += 1
            return
        expression = write_whole(self.lisp, terms, mark, self.renaming)
        self._add(Step(expression, shortened(note, _LONGEST_NOTE), self._bindings(frame), level))
        self._in_doubt = mark is Mark.NEXT and not note.startswith(_ALWAYS_SHOWN)

    def returned(self, call: Term) -> None:
        """A call of one of the program's functions has given its value."""

    def look_up(self, term: Term, name: str, value: object, frame: Frame, level: int) -> None:
        lookups = self._lookups
        if not lookups or lookups.frame is not frame or len(lookups.found) == _MOST_LOOKUPS:
            self.settle()
            lookups = self._lookups = _Lookups(frame, level)
        lookups.found.append((term, name, value))

    def settle(self) -> None:
        """Make the step for the names that have been looked up since the last one."""
        lookups, self._lookups = self._lookups, None
        if lookups:
            names = ", ".join(
                dict.fromkeys(self.renaming.spell(name) for _, name, _ in lookups.found)
            )
            terms = [term for term, _, _ in lookups.found]
            self.step(terms, f"look up {names}", lookups.frame, lookups.level)
            for term, _, value in lookups.found:
                term.value = value

    def end(self, value: object, level: int, *, defines: bool) -> None:
        """An expression has reached its value. A function's definition needs no line for that."""
        self.settle()
        if self.full:
            self.left_out += not defines
        elif not defines:
            self._add(Step(write_value(self.lisp, value), "", (), level))
        self._in_doubt = False

    def _add(self, step: Step) -> None:
        """A step that changed nothing visible, such as making a vector of values, is dropped."""
        if self._in_doubt and _text(self.steps[-1]) == _text(step):
            self.steps[-1] = step
        elif len(self.steps) < self.limit:
            self.steps.append(step)
        else:
            self.left_out += 1

    def _bindings(self, innermost: Frame) -> list[Line]:
        visible: dict[str, object] = {}
        frame: Frame | None = innermost
        while frame and frame.environment is self.lisp.environment:
            if not frame.hidden:
                visible |= {k: v for k, v in frame.bindings().items() if k not in visible}
            frame = frame.parent
        visible = {
            name: v
            for name, v in visible.items()
            if not (_is_function_named(name, v) or words.is_temporary(name))
        }
        lines: list[Line] = [
            [
                Run(shortened(self.renaming.spell(name), 40)),
                muted(" = "),
                *brief_line(self.lisp, v, _LONGEST_BINDING),
            ]
            for name, v in list(visible.items())[:_MOST_BINDINGS]
        ]
        return lines + [[muted(ELLIPSIS)]] * (len(visible) > _MOST_BINDINGS)


class CallSteps(StepLog):
    """A coarser grain: each call, and what is done with its value."""

    def __init__(self, lisp: Interpreter, limit: int) -> None:
        super().__init__(lisp, limit)
        #: The terms that have been given a call's value, and have yet to use it.
        self._given: set[Term | None] = set()

    def returned(self, call: Term) -> None:
        self._given.add(call.parent)

    def step(
        self, terms: Sequence[Term], note: str, frame: Frame, level: int, mark: Mark = Mark.NEXT
    ) -> None:
        matters = terms[0] in self._given or note.startswith(_CALLS) or mark is Mark.FAILED
        self._given.discard(terms[0])
        if matters or not self._is_open:
            super().step(terms, note, frame, level, mark)

    def look_up(self, term: Term, name: str, value: object, frame: Frame, level: int) -> None:
        term.value = value

    def _bindings(self, innermost: Frame) -> list[Line]:
        return []


def _is_function_named(name: str, value: object) -> bool:
    return type(value) is FunctionType and name_of(value) == str(name)


def _text(step: Step) -> str:
    return step.expression.text
