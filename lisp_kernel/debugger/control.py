"""Deciding where to stop, and waiting there.

The debugger is an observer of the stepper. To stop, it just does not return from an event: it
runs errands for whoever is asking questions, until one of them tells it to go on.
"""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from threading import get_ident
from types import FrameType

from interpreter import Interpreter, LispError
from interpreter.core.events import Began, Called, Event, Failed, Finished
from interpreter.core.stepper import watching
from interpreter.data.values import NOTHING
from interpreter.host.watchdog import WATCHDOG
from interpreter.runtime.calls import Bounce
from interpreter.spans import Source, Span
from lisp_kernel.debugger.breakpoints import Breakpoints
from lisp_kernel.debugger.compiled_calls import at_next_chance, calls_from
from lisp_kernel.debugger.errands import Errands
from lisp_kernel.debugger.reach import Reach
from lisp_kernel.debugger.stack import Call, CallStack, Place
from lisp_kernel.debugger.stepping import Step, Stride


@dataclass(frozen=True)
class Stop:
    #: `breakpoint`, `step`, `pause` or `exception`.
    reason: str
    lisp: Interpreter
    #: Innermost first.
    calls: list[Call]
    error: LispError | None = None
    #: What the call that has just ended gave.
    returned: object = NOTHING


class Debugger:
    """Another thread may set breakpoints, pause, detach or abandon. For the rest it has errands."""

    def __init__(
        self, path_of: Callable[[Source], str], announce: Callable[[Stop | None], None]
    ) -> None:
        self.breakpoints = Breakpoints(path_of)
        self.errands = Errands()
        self.attached = self.stops_on_uncaught = self.stops_on_caught = False
        self.stop: Stop | None = None
        #: Is told of each stop, and with None when the program goes on.
        self._announce = announce
        self._run: _Run | None = None
        self._abandoned = False
        #: A cell with magics runs in several parts, and a step may lead from one to the next.
        self._runs: dict[Interpreter, _Run] = {}

    def begin_cell(self) -> None:
        self._runs = {}

    @contextmanager
    def watching(self, lisp: Interpreter) -> Iterator[None]:
        """Debug the Lisp that this thread runs meanwhile."""
        outer = self._run
        if not self.attached or self.stop or (outer and outer.thread != get_ident()):
            yield
            return
        run = self._runs.get(lisp) or self._runs.setdefault(lisp, _Run(self, lisp))
        try:
            self._run, WATCHDOG.errand = run, run.look
            # A magic may run Python, whose threads must be able to enter the interpreter.
            with lisp.evaluator.activated(), watching(run), lisp.evaluator.released():
                yield
        finally:
            run.end_pause()
            self._run, WATCHDOG.errand = outer, outer.look if outer else None

    def resume(self, stride: Stride | None = None) -> None:
        if self._run and self.stop:
            self._run.step = Step(stride, self.stop.calls[0]) if stride else None
        self.stop = None

    def pause(self) -> None:
        if (run := self._run) and not self.stop:
            run.pausing = True

    def detach(self) -> None:
        """A program that has stopped runs on to its end."""
        self.attached = self.stops_on_uncaught = self.stops_on_caught = False
        self.breakpoints.clear()
        if run := self._run:
            run.step, run.pausing = None, False

    def abandon(self) -> None:
        """The process is ending. A program that has stopped is interrupted."""
        self._abandoned = True
        self.detach()

    def wait_at(self, stop: Stop) -> None:
        try:
            self.stop = stop
            self._announce(stop)
            while self.stop and self.attached:
                self.errands.do_next()
        finally:
            self.stop = None
            self._announce(None)
        if self._abandoned:
            raise KeyboardInterrupt


class _Run:
    """The stepper's observer, for one cell."""

    def __init__(self, debugger: Debugger, lisp: Interpreter) -> None:
        self.lisp, self.thread = lisp, get_ident()
        self.step: Step | None = None
        self.pausing = False
        self._debugger = debugger
        self._stack = CallStack()
        self._reach = Reach(debugger.breakpoints)
        self._last_error: LispError | None = None
        self._tracing = False
        self._lines_done: dict[str, int] = {}

    def __call__(self, event: Event) -> None:
        stack = self._stack
        if self.thread != get_ident() or self._debugger.stop:
            return
        if isinstance(event, Began):
            is_top_level = stack.is_empty
            for place in stack.begin(event):
                self._arrive(place, is_top_level and self._has_passed_breakpoint(place.span))
        elif isinstance(event, Finished):
            if stack.end() and self.step and self.step.ends_on_return_to(stack.current):
                self._stop("step", returned=NOTHING if type(event.value) is Bounce else event.value)
        elif isinstance(event, Called):
            for place in stack.apply():
                self._arrive(place)
            if self._debugger.stops_on_caught and event.arguments:
                self._notice(event.arguments[0])  # this is how a handler hears of an error
            if event.frame:
                stack.enter(event.frame)
        elif isinstance(event, Failed):
            self._notice(event.error)
            stack.end()
        else:
            stack.jump(event)

    def ignores(self, *values: object) -> bool:
        """To stop at an error, all must be watched: compiled code fails without its variables."""
        debugger = self._debugger
        if self.pausing or debugger.stops_on_uncaught or debugger.stops_on_caught:
            return False
        if (builtin := getattr(values[0], "builtin", None)) and not builtin.calls_back:
            return False  # the stepper sees nothing inside it anyway
        if self.step and self.step.ends_at_line_of(self._stack.current):
            return False
        return self._reach.is_clear(values)

    def _arrive(self, place: Place, at_breakpoint: bool = False) -> None:
        call = self._stack.move_to(place)
        is_new = place.line not in call.lines_seen
        call.lines_seen.add(place.line)
        if at_breakpoint or (is_new and self._debugger.breakpoints.cover(place.span)):
            self._stop("breakpoint")
        elif is_new and self.step and self.step.ends_at_line_of(call):
            self._stop("step")
        elif self.pausing:
            self._stop("pause")

    def _has_passed_breakpoint(self, span: Span) -> bool:
        """Some lines between top-level forms never run: a magic's, or the `(do` around several."""
        breakpoints = self._debugger.breakpoints
        path = breakpoints.path_of(span.source)
        done = self._lines_done.get(path, 0)
        self._lines_done[path] = max(done, span.source.locate(span.end)[0])
        return any(done < line < span.line for line in breakpoints.lines.get(path, ()))

    def _notice(self, error: object) -> None:
        """An error is first seen where it arose, with all its calls still in progress."""
        if not isinstance(error, LispError) or error is self._last_error:
            return
        self._last_error, debugger = error, self._debugger
        if debugger.stops_on_caught or (
            debugger.stops_on_uncaught and not (error.catchable and self._stack.is_in_try())
        ):
            self._stack.settle()
            self._stop("exception", error=error)

    def look(self, frame: FrameType | None) -> None:
        """The watchdog calls this often, which is how compiled code comes to be paused."""
        if self.pausing and not self.lisp.evaluator.intercept:
            self._tracing = True
            at_next_chance(frame, self._pause_in)

    def _pause_in(self, frame: FrameType) -> None:
        if self.pausing:
            self._stop("pause", calls_from(frame, self._stack.current))

    def end_pause(self) -> None:
        if self._tracing:
            sys.settrace(None)
        self.pausing = self._tracing = False

    def _stop(
        self,
        reason: str,
        call: Call | None = None,
        error: LispError | None = None,
        returned: object = NOTHING,
    ) -> None:
        calls = list((call or self._stack.current).outwards())
        if calls and self._debugger.attached:
            self.end_pause()
            self._debugger.wait_at(Stop(reason, self.lisp, calls, error, returned))
