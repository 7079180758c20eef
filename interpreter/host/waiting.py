"""Waiting: for the clock, for the host's functions and coroutines, and for a worker thread.

Lisp code is never asynchronous itself. It blocks its thread, and `eval_async` gives it a thread
of its own. asyncio is slow to import, so it is imported only when there is something to await.
"""

from __future__ import annotations

import time
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import suppress
from contextvars import copy_context
from math import inf
from threading import Event, Thread
from typing import TYPE_CHECKING, Any, TypeVar

from interpreter.errors import LispError, WrongType
from interpreter.host.arguments import Keywords, gather_keywords
from interpreter.host.cancelling import Cancelled, Job, this_thread
from interpreter.host.visits import active_host
from interpreter.host_depth import HOST_DEPTH
from interpreter.limits import charge
from interpreter.runtime.depth import through_c

if TYPE_CHECKING:
    from asyncio import AbstractEventLoop, Task

__all__ = ["Keywords", "call_out", "on_worker_thread", "sleep", "wait_for"]

Result = TypeVar("Result")

#: Seconds between looks at the time limit, at cancellation and, on Windows, at Ctrl-C.
_GLANCE = 0.02
#: For how many glances cancelled work is given the chance to tidy up.
_GLANCES_OF_GRACE = 25


def sleep(seconds: float) -> None:
    """Pause the running program."""
    _block(Event(), seconds)


def call_out(
    function: Callable[..., object],
    arguments: Sequence[object] = (),
    keywords: Mapping[str, object] | None = None,
) -> Any:
    """Call one of the host's functions. If it gives something to await, wait for that.

    An exception becomes a Lisp error, and is kept whole as that error's cause.
    """
    arguments, keywords = gather_keywords(arguments, keywords or {})
    try:
        with through_c(), active_host().released(), HOST_DEPTH.in_host():
            result = function(*arguments, **keywords)
        if hasattr(type(result), "__await__"):
            result = wait_for(result)  # type: ignore[arg-type]
    except (LispError, RecursionError):
        raise
    except Exception as exception:
        kind = WrongType if isinstance(exception, TypeError) else LispError
        raise kind(f"{type(exception).__name__}: {exception}".removesuffix(": ")) from exception
    charge()
    return result


def wait_for(awaitable: Awaitable[Result]) -> Result:
    """Pause the running program until the awaitable has a result."""
    import asyncio

    finished = Event()
    tasks: list[Task[Result]] = []

    async def result() -> Result:
        return await awaitable

    def start() -> None:
        tasks.append(loop.create_task(result()))
        tasks[0].add_done_callback(lambda _: finished.set())

    borrowed = _loop_for(awaitable)
    loop = borrowed or asyncio.new_event_loop()
    if not borrowed:
        Thread(target=_serve, args=[loop], name="lisp-await", daemon=True).start()
    try:
        loop.call_soon_threadsafe(start)
        _block(finished)
    finally:
        with suppress(RuntimeError):  # the caller's loop may have closed
            if not finished.is_set():
                loop.call_soon_threadsafe(lambda: [task.cancel() for task in tasks])
                with active_host().released():
                    finished.wait(_GLANCE * _GLANCES_OF_GRACE)
        if not borrowed:
            loop.call_soon_threadsafe(loop.stop)
    if tasks[0].cancelled():
        raise LispError("the host cancelled what the program was waiting for")
    return tasks[0].result()


def _loop_for(awaitable: object) -> AbstractEventLoop | None:
    """The running loop that this must be awaited on, if there is one."""
    import asyncio

    if not asyncio.isfuture(awaitable):
        return this_thread.job.loop if this_thread.job else None
    loop = awaitable.get_loop()
    with suppress(RuntimeError):
        if loop is asyncio.get_running_loop():
            raise LispError("cannot wait for a future while blocking its loop; use eval_async")
    if not loop.is_running():
        raise LispError("cannot wait for a future whose loop is not running; use eval_async")
    return loop


def _serve(loop: AbstractEventLoop) -> None:
    import asyncio

    with asyncio.Runner(loop_factory=lambda: loop) as runner:  # it tidies up and closes the loop
        runner.get_loop().run_forever()


def _block(until: Event, seconds: float = inf) -> None:
    context, job = active_host(), this_thread.job
    deadline = context.meter.deadline if context.meter else inf
    end = min(time.monotonic() + seconds, deadline + _GLANCE / 10)
    with context.released():
        if job and job.on_wait:
            job.on_wait()
        while (left := end - time.monotonic()) > 0 and not until.wait(min(left, _GLANCE)):
            if job:
                job.check()
    charge()


async def on_worker_thread(evaluate: Callable[[], Result]) -> Result:
    """Await an evaluation without blocking the loop. Cancelling this stops the evaluation."""
    import asyncio

    loop = asyncio.get_running_loop()
    job, ended = Job(loop), loop.create_future()

    def work() -> None:
        this_thread.job = job
        outcome: tuple[Any, BaseException | None]
        try:
            outcome = evaluate(), None
        except BaseException as error:
            outcome = None, error
        with suppress(RuntimeError, Cancelled):  # no one is waiting any more
            loop.call_soon_threadsafe(ended.set_result, outcome)

    Thread(target=copy_context().run, args=[work], name="lisp-eval", daemon=True).start()
    try:
        await asyncio.wait([ended])
    finally:
        for _ in range(_GLANCES_OF_GRACE):
            if not ended.done():
                job.cancel()
                await asyncio.wait([ended], timeout=_GLANCE)
    value: Result
    value, error = ended.result()
    if error:
        raise error
    return value
