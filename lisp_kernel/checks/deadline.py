"""Stopping code that has had its share of the processor. A busy machine does not count."""

import _thread
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from opcode import opmap
from threading import Event, Thread, current_thread, main_thread
from types import FrameType
from typing import Any

from interpreter.host.watchdog import WATCHDOG

#: It is never really sent. The interpreter's watchdog has another.
_SIGNAL = getattr(signal, "SIGPROF", signal.SIGTERM)
_SECONDS_BETWEEN_LOOKS = 0.05
_LINES_BETWEEN_LOOKS = 5_000
#: Tracing slows the code, so it gets so many times as long.
_TRACED_ALLOWANCE = 3
#: A jump to itself, which Python 3.11 does not report as a new line.
_EMPTY_LOOP = bytes([opmap["JUMP_BACKWARD"], 1])


class Overdue(BaseException):
    """It is no `Exception`, so that the code cannot catch it."""


@contextmanager
def deadline(seconds: float) -> Iterator[None]:
    start = time.process_time()

    def look(allowance: int) -> None:
        if time.process_time() - start > seconds * allowance:
            raise Overdue(f"still running after {seconds:g} s. Does it ever end?")

    with ExitStack() as stack:
        try:
            stack.enter_context((_by_watchdog if WATCHDOG.has_hosts_clock else _by_signal)(look))
        except RuntimeError:  # there are no threads, or this is not the main one
            stack.enter_context(_by_tracing(look))
        yield


@contextmanager
def _by_watchdog(look: Callable[[int], None]) -> Iterator[None]:
    before, WATCHDOG.errand = WATCHDOG.errand, lambda _: look(1)
    try:
        yield
    finally:
        WATCHDOG.errand = before


@contextmanager
def _by_signal(look: Callable[[int], None]) -> Iterator[None]:
    if current_thread() is not main_thread():
        raise RuntimeError("only the main thread takes signals")
    finished = Event()

    def tick() -> None:
        while not finished.wait(_SECONDS_BETWEEN_LOOKS):
            _thread.interrupt_main(_SIGNAL)

    ticker = Thread(target=tick, name="lisp-deadline", daemon=True)
    ticker.start()
    before = signal.signal(_SIGNAL, lambda *_: None if finished.is_set() else look(1))
    try:
        yield
    finally:
        finished.set()
        ticker.join()
        signal.signal(_SIGNAL, before)


@contextmanager
def _by_tracing(look: Callable[[int], None]) -> Iterator[None]:
    lines = 0

    def trace(frame: FrameType, event: str, _: object) -> Any:
        nonlocal lines
        if event == "call" and _EMPTY_LOOP in frame.f_code.co_code:
            frame.f_trace_opcodes = True
        lines += 1
        if not lines % _LINES_BETWEEN_LOOKS:
            look(_TRACED_ALLOWANCE)
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)
