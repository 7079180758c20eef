"""Stops runaway recursion soon, and runaway allocation before the machine is full.

Neither can be left to a fixed bound. A level of recursion takes from one to a dozen Python
frames, so a limit that allows 100,000 of the dearest lets the cheapest run for seconds. And
compiled code counts nothing. So while a cell runs, a thread has the main thread look at itself a
hundred times a second, in a signal handler. Where that cannot be, the recursion limit still holds.
"""

import _thread
import gc
import os
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Event, Thread, current_thread, main_thread
from types import FrameType

from interpreter.host.memory import MemoryGauge
from interpreter.host.visits import is_running_lisp
from interpreter.host_depth import HOST_DEPTH
from interpreter.runtime.depth import PROMISED_DEPTH
from interpreter.runtime.environment import site_of
from interpreter.runtime.functions import HOPS
from interpreter.runtime.sites import Site

#: Nothing else uses it, and it is never really sent. Windows has few to choose from.
_SIGNAL = getattr(signal, "SIGVTALRM", signal.SIGABRT)
_SECONDS_BETWEEN_LOOKS = 0.01
_LOOKS_BETWEEN_WEIGHINGS = 5
#: Recursion is stopped once it has so many frames, and one call waits more often than promised.
_FRAMES = 220_000
_ROUNDS = PROMISED_DEPTH + PROMISED_DEPTH // 10
#: Of a deep stack, only so many evenly spaced stretches of frames are examined.
_STRETCHES, _STRETCH = 40, 240
_HEADROOM = 100
#: The collector would spend longer on so many frames than the program has.
_LOOKS_WITHOUT_COLLECTOR = 50


class Watchdog:
    def __init__(self) -> None:
        #: Is given the running frame at each look. A debugger pauses compiled code in this way.
        self.errand: Callable[[FrameType | None], None] | None = None
        self.has_hosts_clock = False
        self._running = Event()
        self._memory = MemoryGauge()
        self._must_weigh = self._looking = False
        #: For how many more looks the cycle collector stays off.
        self._pause = 0
        self._frames = _FRAMES
        #: The recursion limit to go back to, while it is lowered.
        self._limit: int | None = None
        self._process: int | None = None

    @contextmanager
    def watching(self) -> Iterator[None]:
        if self._running.is_set() or current_thread() is not main_thread() or not self._start():
            yield
            return
        self._frames = _FRAMES
        self._memory.restart()
        try:
            self._running.set()
            yield
        finally:
            self._running.clear()
            self._restore_limit()
            self._count_down(self._pause)

    def use_hosts_clock(self, memory: MemoryGauge) -> int:
        """For a host with no threads. It must raise the signal that this gives, in their place."""

        def look(number: int, frame: FrameType | None) -> None:
            self._must_weigh = True
            self._look(number, frame)

        signal.signal(_SIGNAL, look)
        self._memory, self._process, self.has_hosts_clock = memory, os.getpid(), True
        return int(_SIGNAL)

    def _start(self) -> bool:
        if self._process != os.getpid():  # a fork has lost the thread
            try:
                Thread(target=self._tick, name="lisp-watchdog", daemon=True).start()
            except RuntimeError:  # this Python has no threads
                return False
            signal.signal(_SIGNAL, self._look)
            self._process = os.getpid()
        return True

    def _tick(self) -> None:
        looks = 0
        while self._running.wait():
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            looks += 1
            if self._running.is_set():
                self._must_weigh |= looks % _LOOKS_BETWEEN_WEIGHINGS == 0
                _thread.interrupt_main(_SIGNAL)

    def _look(self, _: int, frame: FrameType | None) -> None:
        if self._looking or not self._running.is_set():
            return
        try:
            self._looking = True
            if not HOST_DEPTH.is_lowered:
                self._look_at_depth(frame)
            if self.errand:
                self.errand(frame)
            if self._must_weigh:
                self._must_weigh = False
                self._memory.check(in_lisp=is_running_lisp())
        finally:
            self._looking = False

    def _look_at_depth(self, frame: FrameType | None) -> None:
        if not _is_deeper_than(self._frames):
            self._restore_limit()
            self._count_down(1)
        elif self._limit is None:
            if gc.isenabled() or self._pause:
                gc.disable()
                self._pause = _LOOKS_WITHOUT_COLLECTOR
            if (rounds := _rounds(frame)) < _ROUNDS:
                self._frames = _depth() * _ROUNDS // max(rounds, 1) + _FRAMES // 50
            else:  # the next call or so fails, just as it would have at the limit
                self._limit = sys.getrecursionlimit()
                sys.setrecursionlimit(_depth() + _HEADROOM)

    def _restore_limit(self) -> None:
        if self._limit:
            sys.setrecursionlimit(self._limit)
            self._limit = None

    def _count_down(self, looks: int) -> None:
        if 0 < self._pause <= looks:
            gc.enable()
        self._pause = max(self._pause - looks, 0)


def _is_deeper_than(frames: int) -> bool:
    """Python will not set its limit below the present depth, and finds that out at once."""
    limit = sys.getrecursionlimit()
    try:
        sys.setrecursionlimit(min(frames, limit))
    except RecursionError:
        return True
    finally:
        sys.setrecursionlimit(limit)
    return False


def _depth() -> int:
    low, high = 0, sys.getrecursionlimit()
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if _is_deeper_than(middle) else (low, middle)
    return high


def _rounds(frame: FrameType | None) -> int:
    """About how many times over the commonest call is waiting."""
    frames = []
    while frame:
        frames.append(frame)
        frame = frame.f_back
    spacing = max(len(frames) // _STRETCHES, _STRETCH)
    waiting: Counter[Site] = Counter()
    for start in range(0, len(frames), spacing):
        waiting.update(_waiting_calls(frames[start : start + _STRETCH]))
    return max(waiting.values(), default=0) * spacing // _STRETCH


def _waiting_calls(frames: list[FrameType]) -> Iterator[Site]:
    """Given frames from the innermost out. A tail call waits only if it calls a builtin."""
    callee, through_builtin = None, False
    for frame in frames:
        if site := site_of(frame):
            if not site.tail or (through_builtin and callee and not callee.f_locals.get(HOPS)):
                yield site
            callee = frame
        through_builtin = not site


WATCHDOG = Watchdog()
