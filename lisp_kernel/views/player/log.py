"""The step view's steps, each with the scene just before it is taken.

The rewriter reports some steps late: a definition once it is made, and the looking up of names
once the next step comes. The scenes for those are taken beforehand, and held.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from interpreter import Interpreter
from interpreter.core.frames import Frame
from interpreter.spans import Span
from lisp_kernel.views.player.diagrams import Diagram
from lisp_kernel.views.player.stack import Call
from lisp_kernel.views.shared.drawing.text import Line, Mark, muted
from lisp_kernel.views.shared.notation.documents import Document, marked
from lisp_kernel.views.steps.log import StepLog
from lisp_kernel.views.steps.terms import Term

_VALUE = "the value"


@dataclass(frozen=True)
class Scene:
    diagram: Diagram
    #: The innermost.
    call: Call | None
    #: How many pieces of the output there are so far.
    printed: int
    #: How many globals have been defined.
    definitions: int
    #: The innermost form under evaluation that the user wrote.
    span: Span | None


@dataclass(frozen=True)
class Moment:
    expression: Document
    note: str
    scene: Scene
    #: What to mark in the source, and how.
    spans: tuple[Span, ...]
    mark: Mark


class Ending(NamedTuple):
    """About the task that is giving its value."""

    frame: Frame
    #: The call that ends with it.
    call: Call | None
    #: If a definition or an assignment is about to store the value.
    before_binding: Scene | None


def is_users(span: Span | None) -> bool:
    return span is not None and not span.source.library and span.start < span.end


class MomentLog(StepLog):
    def __init__(
        self, lisp: Interpreter, limit: int, take_scene: Callable[[Frame | None], Scene]
    ) -> None:
        super().__init__(lisp, limit)
        self.moments: list[Moment] = []
        #: Where the top-level form that is running was written.
        self.top_level: Span | None = None
        self._take_scene = take_scene
        self._before_lookups: Scene | None = None
        self._before_definition: Scene | None = None
        #: For the step that `settle` is making.
        self._settling: Scene | None = None
        self._ending: Ending | None = None

    @contextmanager
    def finishing(self, ending: Ending) -> Iterator[None]:
        self._ending = ending
        yield
        self._ending = None
        self._before_definition = self._before_definition or ending.before_binding

    def step(
        self, terms: Sequence[Term], note: str, frame: Frame, level: int, mark: Mark = Mark.NEXT
    ) -> None:
        self.settle()
        super().step(terms, note, frame, level, mark)
        if not self.full:
            scene = self._held_scene(note) or self._take_scene(frame)
            spans = [term.form.span for term in terms if term.form]
            self._keep(scene, [*filter(is_users, spans)] or [scene.span], mark)

    def look_up(self, term: Term, name: str, value: object, frame: Frame, level: int) -> None:
        super().look_up(term, name, value, frame, level)
        if not self._before_lookups and not self.full:
            self._before_lookups = self._take_scene(frame)

    def settle(self) -> None:
        if not self._settling:
            self._settling, self._before_lookups = self._before_lookups, None
            super().settle()
            self._settling = None

    def returned(self, call: Term) -> None:
        """Unlike the step view, it gives a return a step, in which the frame is still there."""
        if (ending := self._ending) and not self.full:
            name = (ending.call and ending.call.name) or "the function"
            self.step([call], f"return from {name}", ending.frame, 0, Mark.NEW)

    def end(self, value: object, level: int, *, defines: bool) -> None:
        """What a builtin has called back ends with its return."""
        ending = self._ending if level else None
        is_silent = defines or bool(ending and ending.call)
        super().end(value, level, defines=is_silent)
        if not is_silent and not self.full:
            scene = self._take_scene(ending.frame if ending else None)
            self._keep(scene, [scene.span or self.top_level], Mark.NEW)

    def close(self, *, finished: bool) -> None:
        """After a last definition, one more step shows what that did."""
        self.settle()
        if finished and self.moments and not self.full and self.moments[-1].note != _VALUE:
            self.moments.append(Moment(muted(""), "the end", self._take_scene(None), (), Mark.NONE))

    def _held_scene(self, note: str) -> Scene | None:
        if note.startswith("define "):
            return self._before_definition
        if note.startswith("set "):
            return self._ending.before_binding if self._ending else None
        return self._settling

    def _keep(self, scene: Scene, spans: Sequence[Span | None], mark: Mark) -> None:
        """For the latest step, which may have taken the place of the one before."""
        step, places = self.steps[-1], tuple(filter(None, spans))
        expression = step.expression if step.note else marked(step.expression, mark)
        moment = Moment(expression, step.note or _VALUE, scene, places, mark)
        self.moments[len(self.steps) - 1 :] = [moment]
        self._before_definition = None

    def _bindings(self, innermost: Frame) -> list[Line]:
        """The diagram has them."""
        return []
