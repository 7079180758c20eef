"""Runs code, and keeps how everything stood at each of the step view's steps."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.events import Began, Called, Event, Failed, Finished, Jumped
from interpreter.core.frames import Frame
from interpreter.runtime.functions import name_of
from interpreter.syntax.tree import Form
from lisp_kernel.views.player.diagrams import Diagrams
from lisp_kernel.views.player.log import Ending, Moment, MomentLog, Scene, is_users
from lisp_kernel.views.player.relevance import Globals
from lisp_kernel.views.player.stack import Call, Stack
from lisp_kernel.views.shared.drawing.text import shortened_line
from lisp_kernel.views.shared.notation.documents import one_line
from lisp_kernel.views.shared.notation.values import briefly
from lisp_kernel.views.steps.rewriting import Rewriter

#: Of the evaluations that wait, so many are searched for frames and functions to draw.
_NEAREST_TASKS = 120
_MOST_FRAMES = 24
_MOST_VALUES = 24
_LONGEST_CALL = 100
_MOST_OUTPUT = 100_000
_OUTPUT_CUT = "\n… the rest is above the player"


class Recorder(Rewriter):
    def __init__(self, lisp: Interpreter, forms: Sequence[Form], limit: int) -> None:
        super().__init__(lisp, limit)
        self.log: MomentLog = MomentLog(lisp, limit, self._scene)
        self.diagrams = Diagrams(lisp, self.log.renaming)
        #: Each piece that was printed.
        self.output: list[str] = []
        self._forms = forms
        self._room_for_output = _MOST_OUTPUT
        self._evaluation = Stack(lisp.environment)
        self._globals = Globals(lisp, forms)
        #: Whether a builtin is running, which may change data in place.
        self._is_applying = False
        #: The value that is on its way from one task to another.
        self._passing: list[object] = []

    def record(self) -> list[Moment]:
        with self.lisp.evaluator.activated(), self._copying_output():
            self.run(self._forms)
            self.log.close(finished=self.saw_all and not self.stop)
        shown_since = self._globals.shown_since()
        for scene in (moment.scene for moment in self.log.moments):
            names = {name for name, since in shown_since.items() if since <= scene.definitions}
            scene.diagram.keep_globals(self.diagrams.top, names)
        return self.log.moments

    def begin_form(self, form: Form) -> None:
        super().begin_form(form)
        self.log.top_level = form.span

    def see(self, event: Event) -> None:
        if self.log.full:
            super().see(event)
            return
        self._globals.see(event)
        stack = self._evaluation
        match event:
            case Began():
                stack.begin(event)
                super().see(event)
            case Called():
                super().see(event)
                (stack.enter if self.enters_program(event) else stack.apply)(event)
                self._is_applying = event.frame is None
            case Finished():
                self._finish_task(event)
            case Failed():
                super().see(event)
                stack.tasks.pop()
            case Jumped():
                super().see(event)
                stack.jump(event)

    def _finish_task(self, event: Finished) -> None:
        stack, task = self._evaluation, self._evaluation.tasks[-1]
        if self._is_applying or task.builtin:
            self.diagrams.forget_values()
        self._is_applying, self._passing = False, [event.value]
        if isinstance(event.node, nodes.Define) and task.values:
            self._globals.defined(event.node.name, task.values[-1])
        call = task.call if task.call is not task.outer else None
        with self.log.finishing(Ending(task.frame, call, self._before_binding())):
            super().see(event)
        stack.finish(event.value)
        self._passing = []

    def _before_binding(self) -> Scene | None:
        """The scene once the top task has gone, if its value is for a variable."""
        for task in self._evaluation.tasks[-2:-1]:
            if isinstance(task.node, nodes.Define | nodes.Assign) and self._is_ours(task.frame):
                return self._scene(task.frame, finished=1)
        return None

    # Scenes

    def _scene(self, frame: Frame | None, finished: int = 0) -> Scene:
        """With no frame, nothing is under evaluation. The top tasks may count as `finished`."""
        tasks = self._evaluation.tasks[-_NEAREST_TASKS:] if frame else []
        is_deep = len(tasks) == _NEAREST_TASKS
        del tasks[len(tasks) - finished :]
        frames = [frame, *(task.frame for task in reversed(tasks))] if frame else []
        frames = [each for each in dict.fromkeys(frames) if self._is_ours(each)]
        values = [
            *self._passing,
            *(value for task in tasks for value in task.values[-_MOST_VALUES:]),
        ]
        diagram = self.diagrams.take(frames[:_MOST_FRAMES], values, self._globals.candidates())
        diagram.is_cut |= len(frames) > _MOST_FRAMES or is_deep
        span = next(filter(is_users, (task.span for task in reversed(tasks))), None)
        call = tasks[-1].call if tasks else None
        self._write_calls(call)
        return Scene(diagram, call, len(self.output), self._globals.definitions, span)

    def _is_ours(self, frame: Frame) -> bool:
        return frame.environment is self.lisp.environment

    def _write_calls(self, call: Call | None) -> None:
        while call and not call.text:
            function, environment = call.function, self.lisp.environment
            bound = (n for n in self._globals.candidates() if environment.get(n) is function)
            call.name = name_of(function) or next(bound, "")
            document = briefly(self.lisp).call(function, call.arguments, call.name)
            call.text, call = shortened_line(one_line(document), _LONGEST_CALL), call.outer

    @contextmanager
    def _copying_output(self) -> Iterator[None]:
        evaluator = self.lisp.evaluator
        write = evaluator.output

        def copy(text: str) -> object:
            if (room := self._room_for_output) > 0 and not self.log.full:
                self._room_for_output -= len(text)
                self.output.append(text[:room] + _OUTPUT_CUT * (len(text) >= room))
            return write(text)

        evaluator.output = copy
        try:
            yield
        finally:
            evaluator.output = write
