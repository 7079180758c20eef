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
from interpreter.limits import Meter, Readings, running_meter
from interpreter.runtime.turns import Turn

if TYPE_CHECKING:
    from interpreter.runtime.environment import Environment
    from interpreter.runtime.overlays import Overlay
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
    #: The per-run variables that are now in the environment.
    overlays: tuple[Overlay, ...] = ()
    _turn: Turn = field(default_factory=Turn)
    #: The visit that `c_calls`, `intercept` and the meter's readings now belong to.
    _visit: _Visit | None = None

    @contextmanager
    def activated(self, overlays: tuple[Overlay, ...] = ()) -> Iterator[None]:
        """Make this the active context, once no other thread is running Lisp in it.

        Limits count from the outermost activation, also when the host calls back into Lisp.
        """
        caller = self._entry_under_way()
        visit, inherited = (caller.visit, caller.overlays) if caller else (_Visit(), ())
        if inherited:
            overlays = (*inherited, *(each for each in overlays if each not in inherited))
        entry = _Entry(self, visit, overlays, _entry.get())
        tokens = _entry.set(entry), _active.set(self), running_meter.set(self.meter)
        takes_turn = not self._turn.is_mine()
        try:
            if takes_turn:
                self._turn.take()
            self._resume(entry)
            yield
        finally:
            try:
                if self._turn.is_mine() and self.overlays is not inherited:
                    self._show(inherited)
            finally:
                if takes_turn:
                    self._turn.give_up()
                entry.context = entry.outer = None  # a task that the host began may outlive this
                _entry.reset(tokens[0])
                _active.reset(tokens[1])
                running_meter.reset(tokens[2])

    @contextmanager
    def released(self) -> Iterator[None]:
        """Let other threads in, while this one waits or runs the host's code.

        That code may itself be waiting for a thread that calls back into Lisp.
        """
        if not self._turn.is_mine():
            yield
            return
        try:
            self._turn.give_up()
            yield
        finally:
            self._turn.take()
            if entry := self._entry_under_way():
                self._resume(entry)

    def _entry_under_way(self) -> _Entry | None:
        entry = _entry.get()
        while entry and entry.context is not self:
            entry = entry.outer
        return entry

    def _resume(self, entry: _Entry) -> None:
        last, visit, meter = self._visit, entry.visit, self.meter
        if last is not visit:
            if last:
                last.state = self.c_calls, self.intercept, meter.readings() if meter else None
            self._visit = visit
            self.c_calls, self.intercept, readings = visit.state
            if meter:
                meter.restart(readings)
        if self.overlays is not entry.overlays:
            self._show(entry.overlays)

    def _show(self, overlays: tuple[Overlay, ...]) -> None:
        for overlay in reversed(self.overlays):
            overlay.lift(self.environment)
        self.overlays = overlays
        for overlay in overlays:
            overlay.lay(self.environment)

    def require_files(self, who: str) -> None:
        if not self.files:
            raise LispError(f"{who}: the host has not granted access to files")


class _Visit:
    """One call from the host, with all the calls back into Lisp that it leads to."""

    #: What is put aside while another visit has the turn.
    state: tuple[int, Callable[[Any], Any] | None, Readings | None] = (0, None, None)


@dataclass(slots=True, eq=False)
class _Entry:
    """One activation. It has no context once it is over."""

    context: Context | None
    visit: _Visit
    overlays: tuple[Overlay, ...]
    outer: _Entry | None


_entry: ContextVar[_Entry | None] = ContextVar("entry", default=None)
_active: ContextVar[Context] = ContextVar("active_context")
active = _active.get


def brief(value: object) -> str:
    """A value as an error message shows it."""
    return active().printer.show(value, limit=_BRIEF)
