"""The stack, in a form that a continuation can keep.

Calls run on Python's stack, and nothing is recorded while they do. When a continuation has to
outlive its call, a `Capture` unwinds that stack, and each waiting call becomes a `Resumption` on
the heap. A segment's driver then resumes them one at a time. They never change, so continuations
share them, and each call is moved at most once. (After Pettyjohn and others, 2005.)

Python's own code cannot be resumed, so each call from Python into Lisp begins a new segment.
"""

from __future__ import annotations

import sys
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, NamedTuple

from interpreter.errors import LispError, StackEntry
from interpreter.runtime.context import Context, active
from interpreter.runtime.depth import too_deep
from interpreter.runtime.environment import site_of
from interpreter.runtime.failures import add_to_stack, blame, explain
from interpreter.runtime.sites import Site
from interpreter.spans import Span

_MAX_DEPTH = 250_000


class Resumption:
    """The rest of one call, which waits for a value. It may be resumed any number of times."""

    __slots__ = ()

    def resume(self, value: Any) -> Any:
        raise NotImplementedError

    def abandon(self, error: LispError) -> None:
        """The error ends this call too."""


@dataclass(slots=True)
class Then(Resumption):
    """The rest of a builtin."""

    after: Callable[[Any], Any]

    def resume(self, value: Any) -> Any:
        return self.after(value)


@dataclass(slots=True)
class _InTailPosition(Resumption):
    """The rest of a builtin whose caller has no resumption, and so cannot give errors a place."""

    rest: Then
    span: Span | None

    def resume(self, value: Any) -> Any:
        try:
            return self.rest.after(value)
        except LispError as error:
            blame(explain(error), self.span)
            raise
        except Capture as capture:
            capture.add()
            capture.place_builtin(self.span)
            raise


@dataclass(slots=True)
class _CompiledCall(Resumption):
    site: Site
    variables: dict[str, Any]

    def resume(self, value: Any) -> Any:
        assert self.site.resume
        return self.site.resume(self.variables, value)

    def abandon(self, error: LispError) -> None:
        for site in (self.site, *reversed(self.site.callers)):
            add_to_stack(error, StackEntry(site.function, site.node.span))


@dataclass(slots=True, eq=False)
class Link:
    """A resumption, and those that wait for it in turn."""

    resumption: Resumption
    outer: Link | None
    depth: int


class Extent(NamedTuple):
    """What holds for as long as a call is in progress. A continuation brings its own back."""

    #: The innermost handler of errors, and the chain of those outside it.
    handlers: tuple[Any, Any] | None = None
    #: The values of the parameters that have been rebound. Treat it as frozen.
    parameters: dict[Any, Any] = {}  # noqa: RUF012
    winder: Winder | None = None


@dataclass(slots=True, eq=False)
class Winder:
    """The two functions that are called on each way into an extent, and out of it."""

    before: Any
    after: Any
    outside: Extent
    depth: int


class Continuation:
    """It has no links of its own until its call has left Python's stack."""

    __slots__ = ("extent", "links", "on_stack", "segment")

    def __init__(self, segment: Segment) -> None:
        self.segment, self.extent = segment, segment.extent
        self.on_stack = True
        self.links: Link | None = None


class Jump(BaseException):
    """Takes a value to a continuation. Its arguments are those two."""


class Capture(BaseException):
    """Moves the stack to the heap. The segment's driver goes on with `then`."""

    def __init__(self, then: Callable[[], Any], continuation: Continuation) -> None:
        self.then = then
        #: Innermost first. A continuation stands just inside the calls that wait for it.
        self.items: list[Resumption | Continuation] = [continuation]

    def add(self, *items: Resumption | Continuation) -> None:
        """Whoever catches this calls `add`, which first takes the compiled calls passed so far."""
        passed, innermost, traceback = [], None, self.__traceback__
        while traceback:
            frame = traceback.tb_frame
            if site := site_of(frame, traceback.tb_lineno):
                innermost = site
                if site.resume:  # a tail call has nothing left to do
                    passed.append(_CompiledCall(site, dict(frame.f_locals)))
            traceback = traceback.tb_next
        self.__traceback__ = None
        if innermost and innermost.tail:
            self.place_builtin(innermost.node.span)
        self.items += [*reversed(passed), *items]

    def place_builtin(self, span: Span | None) -> None:
        """If the last item is the rest of a builtin, this is where that was called."""
        if isinstance(rest := self.items[-1], Then):
            self.items[-1] = _InTailPosition(rest, span)


class Segment:
    """One call from Python into Lisp: a top-level form, or a function that Python was given."""

    def __init__(self, *, top_level: bool) -> None:
        self.context: Context = active()
        outer = running_segment.get(None)
        while outer and (outer.finished or outer.context is not self.context):
            outer = outer.outer
        self.outer: Segment | None = outer
        #: Whether a Python function is waiting for it, in the middle of a program.
        self.is_callback = not top_level and outer is not None
        self.finished: bool = False
        self.links: Link | None = None
        self.extent: Extent = outer.extent if outer else Extent()
        if self.is_callback:
            self.extent = self.extent._replace(handlers=None)  # Python gets to see its errors
            self.links = Link(Then(self._return_to_python), None, 1)
        #: How many continuations' calls are on Python's stack.
        self.open_calls = 0

    def _return_to_python(self, value: Any) -> Any:
        if self.finished:
            raise LispError(
                "a continuation cannot re-enter a Python function that has already returned"
            )
        return value

    def take(self, capture: Capture) -> None:
        capture.add()
        links = self.links
        for item in reversed(capture.items):
            if isinstance(item, Continuation):
                item.links, item.on_stack = links, False
            else:
                links = Link(item, links, links.depth + 1 if links else 1)
        self.links = links

    def check_depth(self) -> None:
        depth, meter = self.links.depth if self.links else 0, self.context.meter
        if meter:
            meter.check_depth(depth)
        if depth > min(sys.getrecursionlimit(), _MAX_DEPTH):
            raise too_deep()

    def is_home_of(self, continuation: Continuation) -> bool:
        """One whose own segment is over takes the place of the top-level form that calls it."""
        home = continuation.segment
        if not home.finished:
            return home is self
        return home.is_callback or not self.is_callback


running_segment: ContextVar[Segment] = ContextVar("running_segment")
