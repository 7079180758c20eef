"""How the host enters an interpreter and leaves it again, from any thread."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import cast

from interpreter.host.originals import Originals
from interpreter.host.overlays import Overlay
from interpreter.host.turns import Turn
from interpreter.limits import Readings, running_meter
from interpreter.runtime.context import Context, Intercept, active, running_context


@dataclass(kw_only=True, eq=False)
class HostedContext(Context):
    """A context that threads take turns in."""

    #: The per-run variables that are now in the environment.
    overlays: tuple[Overlay, ...] = ()
    #: None unless the host has granted Python, without which a program has no use for them.
    originals: Originals | None = None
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
        tokens = _entry.set(entry), running_context.set(self), running_meter.set(self.meter)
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
                running_context.reset(tokens[1])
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


class _Visit:
    """One call from the host, with all the calls back into Lisp that it leads to."""

    #: What is put aside while another visit has the turn.
    state: tuple[int, Intercept | None, Readings | None] = (0, None, None)


@dataclass(slots=True, eq=False)
class _Entry:
    """One activation. It has no context once it is over."""

    context: HostedContext | None
    visit: _Visit
    overlays: tuple[Overlay, ...]
    outer: _Entry | None


_entry: ContextVar[_Entry | None] = ContextVar("entry", default=None)


def active_host() -> HostedContext:
    return cast(HostedContext, active())


def is_running_lisp() -> bool:
    """Whether this thread is in Lisp, rather than in the host's code that Lisp has called."""
    context = running_context.get(None)
    return isinstance(context, HostedContext) and context._turn.is_mine()
