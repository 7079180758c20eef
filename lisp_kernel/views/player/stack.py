"""What is under evaluation: the calls that wait, and the frames and values that they hold."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from types import FunctionType

from interpreter.core import nodes
from interpreter.core.events import Began, Called, Jumped
from interpreter.core.frames import Frame
from interpreter.runtime.environment import Environment
from interpreter.spans import Span
from lisp_kernel.views.shared.drawing.text import Line


@dataclass(eq=False)
class Call:
    function: FunctionType
    arguments: Sequence[object]
    #: The call that waits for this one.
    outer: Call | None
    #: None for a builtin such as `map`, which is listed while it waits for the program.
    frame: Frame | None = None
    #: Whether it took the place of the call that made it.
    is_tail: bool = False
    #: These are written when it is first shown.
    name: str = ""
    text: Line = ()


@dataclass(slots=True)
class _Task:
    node: nodes.Node
    frame: Frame
    #: The call that waits for its value.
    outer: Call | None
    #: The call that it is part of.
    call: Call | None
    #: The builtin or library function that it is waiting for.
    builtin: Call | None = None
    #: The values of its parts that it has yet to use.
    values: list[object] = field(default_factory=list)

    @property
    def span(self) -> Span | None:
        """Where it was written, or else the form that made its frame."""
        scope = self.frame.scope
        form = self.node.written or self.node.form or (scope.form if scope else None)
        return form.span if form else None


class Stack:
    """It follows the stepper's stack."""

    def __init__(self, program: Environment) -> None:
        self.tasks: list[_Task] = []
        self._program = program
        #: The call that made each frame, for a continuation that comes back to it.
        self._calls: dict[Frame, Call] = {}

    def begin(self, event: Began) -> None:
        if not event.tail:
            self._push(event.node, event.frame)
            return
        task = self.tasks[-1]
        if event.frame.environment is self._program:  # or else the library still has the values
            task.values = []
        task.node, task.frame = event.node, event.frame

    def enter(self, event: Called) -> None:
        """One of the program's functions is called."""
        task = self.tasks[-1]
        assert event.frame
        is_tail = task.call is not task.outer
        task.call = Call(event.function, event.arguments, task.outer, event.frame, is_tail)
        task.builtin, self._calls[event.frame] = None, task.call

    def apply(self, event: Called) -> None:
        """Any other function is. It is listed if the program named it, and not a lowering."""
        task = self.tasks[-1]
        node = task.node
        is_named = isinstance(node, nodes.Call) and isinstance(node.function, nodes.Reference)
        is_ours = event.frame and event.frame.environment is self._program
        if task.frame.environment is self._program and is_named and not (is_ours or task.builtin):
            task.builtin = Call(event.function, event.arguments, task.call)

    def finish(self, value: object) -> None:
        self.tasks.pop()
        for waiting in self.tasks[-1:]:
            if not (waiting.builtin or isinstance(waiting.node, nodes.Sequence | nodes.Loop)):
                waiting.values.append(value)

    def jump(self, event: Jumped) -> None:
        self.tasks.clear()
        for waiting in event.stack:
            task = self._push(waiting.node, waiting.frame)
            task.values = list(waiting.values)
            if waiting.function and (call := self._call_of(waiting.frame)):
                task.call, task.outer = call, call.outer

    def _push(self, node: nodes.Node, frame: Frame) -> _Task:
        outer = (self.tasks[-1].builtin or self.tasks[-1].call) if self.tasks else None
        self.tasks.append(_Task(node, frame, outer, outer))
        return self.tasks[-1]

    def _call_of(self, frame: Frame) -> Call | None:
        while frame.parent and frame not in self._calls:
            frame = frame.parent
        return self._calls.get(frame)
