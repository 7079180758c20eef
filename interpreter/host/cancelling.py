"""Stopping an evaluation from another thread.

Code compiled without limits never looks up from its work, so nothing can ask it to stop.
CPython can raise an exception in another thread, as Ctrl-C does in the main one. That is done
only while the thread is running Lisp: the host's own functions are left to finish.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop


class Cancelled(BaseException):
    """Unwinds a cancelled evaluation. Lisp's `catch` takes only an `Exception`."""


class Job:
    """An evaluation on a thread of its own."""

    def __init__(self, loop: AbstractEventLoop | None = None) -> None:
        #: Where the host's coroutines run. Without one, each gets a loop of its own.
        self.loop = loop
        #: Called whenever the evaluation begins to wait.
        self.on_wait: Callable[[], object] | None = None
        self.cancelled = False
        self._thread = 0
        #: The turns that the thread has. It may use one interpreter from inside another.
        self._turns: set[object] = set()
        self._lock = threading.Lock()

    def check(self) -> None:
        if self.cancelled:
            raise Cancelled

    def enter_lisp(self, turn: object) -> None:
        with self._lock:
            self.check()
            self._thread = threading.get_ident()
            self._turns.add(turn)

    def leave_lisp(self, turn: object) -> None:
        with self._lock:
            self._turns.discard(turn)

    def cancel(self) -> None:
        """Call this again if the job goes on: Python drops an exception raised in a finaliser."""
        import ctypes

        with self._lock:
            self.cancelled = True
            if self._turns:
                ctypes.pythonapi.PyThreadState_SetAsyncExc(
                    ctypes.c_ulong(self._thread), ctypes.py_object(Cancelled)
                )


class _ThisThread(threading.local):
    job: Job | None = None


this_thread = _ThisThread()
