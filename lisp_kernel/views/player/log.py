"""The step view's steps, each with the scene just before it is taken.

The rewriter reports some steps late: a definition once it is made, and the looking up of names
once the next step comes. The scenes for those are taken beforehand, and held.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from interpreter import Interpreter
from interpreter.core.frames import Frame
from interpreter.spans import Span
from lisp_kernel.views.player.diagrams import Diagram
from lisp_kernel.views.player.stack import Call
from lisp_kernel.views.shared.drawing.text import Mark, muted
from lisp_kernel.views.shared.notation.documents import Document
from lisp_kernel.views.steps.log import Step, StepLog
from lisp_kernel.views.steps.terms import Term


@dataclass(frozen=True)
class Scene:
    diagram: Diagram
    #: The innermost.
    call: Call | None
    #: How many pieces of the output there are so far.
    printed: int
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
        self._held: Scene | None = None
        self._before_lookups: Scene | None = None
        self._before_binding: Scene | None = None
        #: The frame of the task that is finishing, and the call that ends with it.
        self._finishing: tuple[Frame, Call | None] | None = None

    def before_binding(self, frame: Frame) -> None:
        """A definition or an assignment has its value, and is about to store it."""
        self._before_binding = self._take_scene(frame)

    @contextmanager
    def finishing(self, frame: Frame, call: Call | None) -> Iterator[None]:
        self._finishing = frame, call
        self._held, self._before_binding = self._before_binding, None
        yield
        self._finishing = self._held = None

    def step(
        self, terms: Sequence[Term], note: str, frame: Frame, level: int, mark: Mark = Mark.NEXT
    ) -> None:
        self.settle()
        super().step(terms, note, frame, level, mark)
        held, self._held = self._held, None
        if not self.full:
            scene = held or self._take_scene(frame)
            spans = [term.form.span for term in terms if term.form]
            self._keep(scene, [*filter(is_users, spans)] or [scene.span], mark)

    def look_up(self, term: Term, name: str, value: object, frame: Frame, level: int) -> None:
        super().look_up(term, name, value, frame, level)
        if not self._before_lookups and not self.full:
            self._before_lookups = self._take_scene(frame)

    def settle(self) -> None:
        scene, self._before_lookups = self._before_lookups, None
        other, self._held = self._held, scene or self._held
        super().settle()
        self._held = other

    def returned(self, call: Term) -> None:
        """Unlike the step view, it gives a return a step, in which the frame is still there."""
        frame, ending = self._finishing or (None, None)
        if frame and not self.full:
            self.settle()
            self._held = None
            name = (ending and ending.name) or "the function"
            self.step([call], f"return from {name}", frame, 0, Mark.NEW)

    def end(self, value: object, level: int, *, defines: bool) -> None:
        """What a builtin has called back ends with its return."""
        frame, ending = self._finishing or (None, None)
        is_silent = defines or bool(level and ending)
        super().end(value, level, defines=is_silent)
        if not is_silent and not self.full:
            scene = self._take_scene(frame if level else None)
            step = self.steps[-1]
            self.steps[-1] = Step(step.expression, "the value")
            self._keep(scene, [scene.span or self.top_level], Mark.NEW)

    def close(self, *, finished: bool) -> None:
        """After a last definition, one more step shows what that did."""
        self.settle()
        if finished and self.moments and not self.full and self.moments[-1].note != "the value":
            scene = self._take_scene(None)
            self.moments.append(Moment(muted(""), "the end", scene, (), Mark.NONE))

    def _keep(self, scene: Scene, spans: Sequence[Span | None], mark: Mark) -> None:
        """For the latest step, which may have taken the place of the one before."""
        step = self.steps[-1]
        moment = Moment(step.expression, step.note, scene, tuple(filter(None, spans)), mark)
        self.moments[len(self.steps) - 1 :] = [moment]
