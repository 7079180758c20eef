"""Work that one thread asks of the thread that runs Lisp."""

from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

#: On Windows, a wait with no end cannot be interrupted.
_SECONDS_BETWEEN_LOOKS = 0.1


class Errands:
    def __init__(self) -> None:
        self._queue: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()

    def ask(self, work: Callable[[], Any]) -> Future[Any]:
        future: Future[Any] = Future()
        self._queue.put((work, future))
        return future

    def do_pending(self) -> None:
        while not self._queue.empty():
            self.do_next()

    def do_next(self) -> None:
        """Wait a moment for one. An interrupt ends the errand, if one is under way."""
        with suppress(Empty):
            work, future = self._queue.get(timeout=_SECONDS_BETWEEN_LOOKS)
            if future.set_running_or_notify_cancel():
                try:
                    future.set_result(work())
                except BaseException as exception:
                    future.set_exception(exception)
