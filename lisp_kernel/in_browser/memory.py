"""Stops runaway allocation before the browser closes the page."""

from collections.abc import Callable

from interpreter.errors import OutOfMemory
from interpreter.host.memory import MemoryGauge

_MEGABYTE = 2**20
_MOST = 1024 * _MEGABYTE


class WebAssemblyGauge(MemoryGauge):
    """WebAssembly's memory never shrinks, but grows only when what it has is full."""

    def __init__(self, size: Callable[[], int]) -> None:
        self._size = size
        self._most = _MOST

    def restart(self) -> None:
        self._most = max(_MOST, self._size())

    def check(self, *, in_lisp: bool) -> None:
        if in_lisp and (size := self._size()) > self._most:
            self._most = size
            raise OutOfMemory(
                f"out of memory: a kernel in a browser may take {_MOST // _MEGABYTE:,} MB; "
                "is there a loop that never ends?"
            )
