"""Keeps the host's own recursion from killing the process.

Lisp needs a very high recursion limit, and can afford it because its calls use no C stack. Those
of `json.loads` or `__getattr__` do, and before Python 3.14 little else keeps them from overflowing
it. So in a process that runs nothing but Lisp, the limit comes down while the host's code runs,
and goes up again while that calls Lisp.
"""

import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import cache
from threading import get_ident
from typing import Any

#: As in Python itself, and so safe on any stack.
_FEWEST_CALLS = 1_000
_MOST_CALLS = 4_000
_STACK_BYTES_A_CALL = 2_048
#: On the way from Lisp to the host and back, so many frames are ours, and use no C stack.
_OWN_FRAMES = 2
#: Yet that way passes through C, and counts as so many calls at least.
_ROUND_TRIP = 4

_UNCHANGED = nullcontext()


class HostDepth:
    def __init__(self) -> None:
        #: The thread that is guarded, and the limit that Lisp has.
        self._thread: int | None = None
        self._lisps_limit = 0
        #: While the host's code runs, the depth that it may reach.
        self._hosts_limit: int | None = None
        #: While Lisp runs, how many calls the host's code may still make.
        self._calls_left = 0
        #: The limit is the whole process's, so it stays up while other threads are in Lisp.
        self._visitors: list[int] = []

    @property
    def is_lowered(self) -> bool:
        return self._hosts_limit is not None

    @contextmanager
    def guarding(self) -> Iterator[None]:
        """Outside this, the limit is left alone."""
        if self._thread or sys.version_info >= (3, 14):
            yield
            return
        self._lisps_limit, self._calls_left = sys.getrecursionlimit(), _safe_calls()
        try:
            self._thread = get_ident()
            yield
        finally:
            self._thread = self._hosts_limit = None
            sys.setrecursionlimit(max(self._lisps_limit, sys.getrecursionlimit()))

    def in_host(self) -> AbstractContextManager[None]:
        return self._lowered() if self._is_raised() else _UNCHANGED

    def must_guard(self, value: object) -> bool:
        """Whether to be `in_host` while hashing or comparing this, which may run its own code."""
        kind: Any = type(value)
        if kind.__eq__ is object.__eq__ and kind.__hash__ is object.__hash__:
            return False
        return self._is_raised() and not kind.__module__.startswith("interpreter.")

    def _is_raised(self) -> bool:
        return self._thread == get_ident() and not self.is_lowered

    def in_lisp(self) -> AbstractContextManager[None]:
        if self._thread == get_ident():
            return self._raised(self._hosts_limit) if self._hosts_limit else _UNCHANGED
        return self._visiting() if self._thread else _UNCHANGED

    @contextmanager
    def _lowered(self) -> Iterator[None]:
        before = sys.getrecursionlimit()
        try:
            self._lower_to(min(before, _depth() + self._calls_left))
            yield
        finally:
            sys.setrecursionlimit(before)
            self._hosts_limit = None

    @contextmanager
    def _raised(self, hosts_limit: int) -> Iterator[None]:
        before = self._calls_left
        try:
            self._calls_left = min(hosts_limit - _depth() + _OWN_FRAMES, before - _ROUND_TRIP)
            sys.setrecursionlimit(self._lisps_limit)
            self._hosts_limit = None
            yield
        finally:
            self._calls_left = before
            self._lower_to(hosts_limit)

    @contextmanager
    def _visiting(self) -> Iterator[None]:
        self._visitors.append(get_ident())
        try:
            sys.setrecursionlimit(self._lisps_limit)
            yield
        finally:
            self._visitors.remove(get_ident())

    def _lower_to(self, limit: int) -> None:
        self._hosts_limit = limit
        if not self._visitors:
            sys.setrecursionlimit(limit)


@cache
def _safe_calls() -> int:
    with suppress(ImportError):  # Windows has no such module, and a small stack
        import resource

        size = resource.getrlimit(resource.RLIMIT_STACK)[0]
        calls = _MOST_CALLS if size == resource.RLIM_INFINITY else size // _STACK_BYTES_A_CALL
        return min(max(calls, _FEWEST_CALLS), _MOST_CALLS)
    return _FEWEST_CALLS


def _depth() -> int:
    """Python tells it only in refusing a limit that is too low."""
    try:
        sys.setrecursionlimit(1)
    except RecursionError as refusal:
        depth = str(refusal).partition("recursion depth ")[2].partition(":")[0]
        if not depth.isdigit():
            raise
    return int(depth)


HOST_DEPTH = HostDepth()
