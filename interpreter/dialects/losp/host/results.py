"""How an evaluation turned out, or will."""

from __future__ import annotations

import sys
from collections.abc import Callable, Generator
from concurrent.futures import Future
from contextlib import suppress
from contextvars import copy_context
from dataclasses import dataclass
from threading import Event, Thread
from typing import TYPE_CHECKING, Any

from interpreter.errors import LispError
from interpreter.host.cancelling import Cancelled, Job, this_thread

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop

#: Seconds between looks at Ctrl-C, which on Windows does not end a wait by itself.
_GLANCE = 0.05


@dataclass(frozen=True)
class ValueResult:
    """Success, with all that the last expression emitted: it may be nothing."""

    values: tuple[Any, ...]


@dataclass(frozen=True)
class ErrorResult:
    error: LispError


Outcome = ValueResult | ErrorResult


class AsyncResult:
    """An evaluation that has begun to wait. It completes once, however often it waits."""

    def __init__(self, outcome: Future[Outcome], job: Job) -> None:
        self._outcome, self._job = outcome, job

    def done(self) -> bool:
        return self._outcome.done()

    def on_completed(self, callback: Callable[[Outcome], object]) -> None:
        """It is called on the event loop that the evaluation began in, if there was one."""
        loop = self._job.loop

        def notify(outcome: Future[Outcome]) -> None:
            if loop and not loop.is_closed():
                loop.call_soon_threadsafe(callback, outcome.result())
            else:
                callback(outcome.result())

        self._outcome.add_done_callback(notify)

    def wait(self, timeout: float | None = None) -> Outcome:
        """Block until it completes, or raise `TimeoutError` after so many seconds."""
        if self._job.loop and self._job.loop is _running_loop() and not self.done():
            raise RuntimeError("waiting would block the evaluation's event loop; await the result")
        return self._outcome.result(timeout)

    def __await__(self) -> Generator[Any, None, Outcome]:
        import asyncio

        try:
            return (yield from asyncio.wrap_future(self._outcome).__await__())
        except asyncio.CancelledError:
            self.cancel()
            raise

    def cancel(self) -> None:
        """Stop the evaluation. Unless it has ended already, it completes with an error."""
        self._job.cancel()


def start(evaluate: Callable[[], Outcome]) -> Outcome | AsyncResult:
    """Evaluate until the end or the first wait, whichever comes first.

    A Python call cannot be put aside half way, so the evaluation has a thread from the start.
    """
    job, waited, may_return = Job(_running_loop()), Event(), Event()
    outcome: Future[Outcome] = Future()
    outcome.set_running_or_notify_cancel()  # so that only `work` can settle it

    def on_wait() -> None:
        waited.set()
        may_return.set()

    def work() -> None:
        this_thread.job = job
        try:
            outcome.set_result(evaluate())
        except Cancelled:
            outcome.set_result(ErrorResult(LispError("the evaluation was cancelled")))
        except BaseException as exception:
            outcome.set_exception(exception)
        finally:
            may_return.set()

    job.on_wait = on_wait
    Thread(target=copy_context().run, args=[work], name="lisp-eval", daemon=True).start()
    try:
        while not may_return.wait(_GLANCE):
            if this_thread.job:  # this is an operator of an evaluation that may be cancelled
                this_thread.job.check()
    except BaseException:
        job.cancel()
        raise
    return AsyncResult(outcome, job) if waited.is_set() else outcome.result()


def _running_loop() -> AbstractEventLoop | None:
    loop: AbstractEventLoop | None = None
    if asyncio := sys.modules.get("asyncio"):  # it is slow to import, and without it there is none
        with suppress(RuntimeError):
            loop = asyncio.get_running_loop()
    return loop
