"""What a builtin can see of the interpreter that called it.

Builtins are plain functions that all interpreters share. One that needs to print, or to show
a value in the dialect's notation, asks `active()`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from interpreter.errors import LispError
from interpreter.runtime.limits import Meter, Readings, running_meter
from interpreter.runtime.turns import Turn

if TYPE_CHECKING:
    from interpreter.runtime.environment import Environment
    from interpreter.runtime.printer import Printer

_BRIEF = 120


@dataclass(kw_only=True, eq=False)
class Context:
    environment: Environment
    printer: Printer
    output: Callable[[str], object]
    warnings: Callable[[str], object]
    #: Asks the user for a line, and gives None at the end of input. None if not granted.
    input: Callable[[str], str | None] | None = None
    files: bool = False
    meter: Meter | None = None
    #: While evaluation is being watched, this stands in for the functions that builtins call.
    intercept: Callable[[Any], Any] | None = None
    #: How many calls in progress went through C; see `depth.through_c`.
    c_calls: int = 0
    _turn: Turn = field(default_factory=Turn)
    #: The visit that `c_calls`, `intercept` and the meter's readings now belong to.
    _visit: _Visit | None = None

    @contextmanager
    def activated(self) -> Iterator[None]:
        """Make this the active context, once no other thread is running Lisp in it.

        Limits count from the outermost activation, also when the host calls back into Lisp.
        """
        visit = outer = _current_visit.get()
        while visit and (visit.context is not self or visit.over):
            visit = visit.outer
        begins = visit is None
        visit = visit or _Visit(self, outer)
        context_token, meter_token = _active.set(self), running_meter.set(self.meter)
        visit_token = _current_visit.set(visit) if begins else None
        takes_turn = not self._turn.is_mine()
        try:
            if takes_turn:
                self._turn.take()
            self._resume(visit)
            yield
        finally:
            if visit_token:
                visit.over, visit.outer = True, None
                _current_visit.reset(visit_token)
            running_meter.reset(meter_token)
            _active.reset(context_token)
            if takes_turn:
                self._turn.give_up()

    @contextmanager
    def released(self) -> Iterator[None]:
        """Let other threads in, while this one waits or runs the host's code.

        That code may itself be waiting for a thread that calls back into Lisp.
        """
        visit = self._visit
        try:
            self._turn.give_up()
            yield
        finally:
            self._turn.take()
            if visit:
                self._resume(visit)

    def _resume(self, visit: _Visit) -> None:
        last, meter = self._visit, self.meter
        if last is visit:
            return
        if last and not last.over:
            last.state = self.c_calls, self.intercept, meter.readings() if meter else None
        self.c_calls, self.intercept, readings = visit.state
        if meter:
            meter.restart(readings)
        self._visit = visit

    def require_files(self, who: str) -> None:
        if not self.files:
            raise LispError(f"{who}: the host has not granted access to files")


@dataclass(slots=True, eq=False)
class _Visit:
    """One call from the host, with all the calls back into Lisp that it leads to."""

    context: Context
    #: The visit, to another interpreter, that this one was made from.
    outer: _Visit | None
    #: What is put aside while another visit has the turn.
    state: tuple[int, Callable[[Any], Any] | None, Readings | None] = (0, None, None)
    over: bool = False


_current_visit: ContextVar[_Visit | None] = ContextVar("current_visit", default=None)
_active: ContextVar[Context] = ContextVar("active_context")
active = _active.get


def brief(value: object) -> str:
    """A value as an error message shows it."""
    return active().printer.show(value, limit=_BRIEF)
