"""The program's call stack, as the stepper's events reveal it.

Only the user's own functions are calls here. What the library does counts as part of the call
that asked for it, and a tail call replaces its caller.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from interpreter.core import nodes
from interpreter.core.events import Began, Called, Jumped
from interpreter.core.frames import Frame
from interpreter.runtime.functions import ANONYMOUS
from interpreter.spans import Source, Span
from interpreter.syntax.tree import Expansion
from lisp_kernel.debugger.breakpoints import users_span, users_spans


@dataclass(slots=True, eq=False)
class Call:
    """A call in progress, or the top level, which has no function."""

    function: nodes.Lambda | None = None
    caller: Call | None = None
    depth: int = 0
    #: Whether a form such as `do` or `guard` made the function, so that the user sees no call.
    implicit: bool = False
    #: The place that it has reached, and the variables there.
    span: Span | None = None
    frame: Frame | None = None
    #: A line is stopped at once in a call, or in a round of a loop, however many forms it has.
    lines_seen: set[tuple[Source, int]] = field(default_factory=set)

    @property
    def name(self) -> str:
        return str(self.function.name or ANONYMOUS) if self.function else "top level"

    def outwards(self) -> Iterator[Call]:
        call: Call | None = self
        while call:
            if call.span:
                yield call
            call = call.caller

    def is_new_line(self, span: Span) -> bool:
        count = len(self.lines_seen)
        self.lines_seen.add((span.source, span.line))
        return len(self.lines_seen) > count


@dataclass(slots=True)
class _Task:
    """A node under evaluation. Those in its tail position take its place."""

    first: nodes.Node
    node: nodes.Node
    frame: Frame
    #: The call that it began in, and the one that it is in now.
    base: Call
    call: Call


class CallStack:
    """`begin` and `apply` give the places in the user's code that the program has come to."""

    def __init__(self) -> None:
        self._top_level = Call()
        self._tasks: list[_Task] = []
        self._is_users: dict[nodes.Lambda, bool] = {}

    @property
    def current(self) -> Call:
        return self._tasks[-1].call if self._tasks else self._top_level

    @property
    def is_empty(self) -> bool:
        return not self._tasks

    def begin(self, event: Began) -> list[Span]:
        node, tasks = event.node, self._tasks
        if event.tail and tasks:
            tasks[-1].node, tasks[-1].frame = node, event.frame
        else:
            parent, call = tasks[-1].node if tasks else None, self.current
            tasks.append(_Task(node, node, event.frame, call, call))
            if type(parent) is nodes.Call and parent.function is node and _is_name(node):
                return []
        spans = [] if self._is_only_wrapping(tasks[-1]) else users_spans(node)
        self._reach(spans[-1] if spans else None)
        return spans

    def apply(self, event: Called) -> Span | None:
        """A macro such as `->` makes new calls, in which only the function's name has a place."""
        node = self._tasks[-1].node if self._tasks else None
        if type(node) is not nodes.Call:
            return None
        moved = isinstance(node.form, Expansion) and _is_name(node.function)
        return self._reach(users_span(node.function if moved else node))

    def enter(self, frame: Frame) -> None:
        """The body of a function is about to begin."""
        function = frame.scope
        if self._tasks and isinstance(function, nodes.Lambda) and self.is_users(function):
            task = self._tasks[-1]
            own, call = users_span(function), task.call.span
            again = task.call.implicit and task.call.function is function
            implicit = again or not own or own == call
            task.call = Call(function, task.base, task.base.depth + 1, implicit)

    def end(self) -> Call | None:
        """The top node has its value, or has failed. This gives the call that ends with it."""
        if not self._tasks:
            return None
        task = self._tasks.pop()
        if self._tasks:
            parent = self._tasks[-1].node
            if type(parent) is nodes.Loop and task.first is parent.body:
                task.base.lines_seen.clear()
        return None if task.call is task.base else task.call

    def jump(self, event: Jumped) -> None:
        self._tasks = []
        for waiting in event.stack:
            node, frame, call = waiting.node, waiting.frame, self.current
            self._tasks.append(_Task(node, node, frame, call, call))
            if waiting.function and (own := _functions_frame(frame)):
                self.enter(own)
            if span := self._reach(users_span(node)):
                self.current.is_new_line(span)

    def settle(self) -> None:
        """After an error, go back to the place of the node that has failed."""
        if self._tasks:
            self._reach(users_span(self._tasks[-1].node))

    def is_in_try(self) -> bool:
        return any(type(task.node) is nodes.Try for task in self._tasks[:-1])

    def is_users(self, function: nodes.Lambda) -> bool:
        """A library's macro may have made it, around the user's code."""
        if function not in self._is_users:
            self._is_users[function] = any(map(users_span, nodes.walk(function)))
        return self._is_users[function]

    def _is_only_wrapping(self, task: _Task) -> bool:
        """A function's body may have no place but that of the whole definition."""
        function, span = task.call.function, task.node.span
        if function is None or span is None or span != function.span:
            return False
        return bool(nodes.children(task.node)) or task.node is not function.body

    def _reach(self, span: Span | None) -> Span | None:
        if span:
            task = self._tasks[-1]
            task.call.span, task.call.frame = span, task.frame
        return span


def _is_name(node: nodes.Node) -> bool:
    return type(node) in (nodes.Reference, nodes.Constant)


def _functions_frame(frame: Frame | None) -> Frame | None:
    while frame and not isinstance(frame.scope, nodes.Lambda):
        frame = frame.parent
    return frame
