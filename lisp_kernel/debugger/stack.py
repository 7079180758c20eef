"""The program's call stack, as the stepper's events reveal it.

Only the user's own functions are calls here. What the library does counts as part of the call
that asked for it, and a tail call replaces its caller.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from interpreter.core import nodes
from interpreter.core.events import Began, Jumped
from interpreter.core.frames import Frame
from interpreter.runtime.functions import ANONYMOUS
from interpreter.spans import Source, Span
from interpreter.syntax.tree import Expansion
from lisp_kernel.debugger.breakpoints import users_span, users_spans

_NODES_REMEMBERED = 10_000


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


class Place(NamedTuple):
    span: Span
    line: tuple[Source, int]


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
    """`begin` and `apply` give the places in the user's code that the program comes to."""

    def __init__(self) -> None:
        self._top_level = Call()
        self._tasks: list[_Task] = []
        self._places_of = lru_cache(_NODES_REMEMBERED)(_places_of)
        self._home_of = lru_cache(_NODES_REMEMBERED)(_home_of)

    @property
    def current(self) -> Call:
        return self._tasks[-1].call if self._tasks else self._top_level

    @property
    def is_empty(self) -> bool:
        return not self._tasks

    def begin(self, event: Began) -> Sequence[Place]:
        node, tasks = event.node, self._tasks
        if event.tail and tasks:
            tasks[-1].node, tasks[-1].frame = node, event.frame
        else:
            parent, call = tasks[-1].node if tasks else None, self.current
            tasks.append(_Task(node, node, event.frame, call, call))
            if type(parent) is nodes.Call and parent.function is node and _is_name(node):
                return ()
        return self._places_of(node, tasks[-1].call.function)

    def apply(self) -> Sequence[Place]:
        """A macro such as `->` makes new calls, in which only the function's name has a place."""
        node = self._tasks[-1].node if self._tasks else None
        if type(node) is not nodes.Call:
            return ()
        moved = isinstance(node.form, Expansion) and _is_name(node.function)
        return self._places_of(node.function if moved else node, None)[-1:]

    def move_to(self, place: Place) -> Call:
        task = self._tasks[-1]
        task.call.span, task.call.frame = place.span, task.frame
        return task.call

    def enter(self, frame: Frame) -> None:
        """The body of a function is about to begin."""
        function = frame.scope
        if self._tasks and isinstance(function, nodes.Lambda) and (home := self._home_of(function)):
            task = self._tasks[-1]
            here = task.call.span
            implicit = home == here if users_span(function) else lies_in(home, here)
            implicit |= task.call.implicit and task.call.function is function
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
            self.settle()

    def settle(self) -> None:
        """Go back to the place of the top node, which has failed or has been jumped to."""
        for place in self._places_of(self._tasks[-1].node, None) if self._tasks else ():
            self.move_to(place).lines_seen.add(place.line)

    def is_in_try(self) -> bool:
        return any(type(task.node) is nodes.Try for task in self._tasks[:-1])


def lies_in(inner: Span | None, outer: Span | None) -> bool:
    if not (inner and outer and inner.source is outer.source):
        return False
    return outer.start <= inner.start <= outer.end


def _places_of(node: nodes.Node, function: nodes.Lambda | None) -> list[Place]:
    """What wraps a function's body may have no place but that of the whole definition."""
    is_bare_body = function and node is function.body and not nodes.children(node)
    if function and node.span and node.span == function.span and not is_bare_body:
        return []
    return [Place(span, (span.source, span.line)) for span in users_spans(node)]


def _home_of(function: nodes.Lambda) -> Span | None:
    """Where it first has code of the user's. A library's macro may have made the rest."""
    return next(filter(None, map(users_span, nodes.walk(function))), None)


def _is_name(node: nodes.Node) -> bool:
    return type(node) in (nodes.Reference, nodes.Constant)


def _functions_frame(frame: Frame | None) -> Frame | None:
    while frame and not isinstance(frame.scope, nodes.Lambda):
        frame = frame.parent
    return frame
