"""How much memory a cell has taken, and whether that is too much."""

import os
from contextlib import suppress
from functools import cache
from math import inf
from pathlib import Path

from interpreter.errors import LispError, OutOfMemory

#: Names the megabytes that one cell may take, in place of the default.
VARIABLE = "LISP_KERNEL_MEMORY"

_MEGABYTE = 2**20
_MOST = 4096 * _MEGABYTE
_SHARE_OF_MACHINE = 4
#: With less than this left, a cell is stopped as soon as it has taken `_LITTLE`.
_RESERVE = 256 * _MEGABYTE
_LITTLE = 32 * _MEGABYTE
#: Where a container's limit is written, in each version of control groups.
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


class MemoryGauge:
    """What the host's own Python takes is not counted: loading a large table is no runaway."""

    _last: int | None = None
    _taken = 0
    _allowance: int | None = None

    def restart(self) -> None:
        self._last, self._taken, self._allowance = None, 0, _chosen_allowance()

    def check(self, *, in_lisp: bool) -> None:
        import psutil  # slow to import, and most cells are over before this

        used = psutil.Process().memory_info().rss
        if in_lisp and self._last is not None:
            self._taken += used - self._last
        self._last = used
        if not in_lisp or self._taken < _LITTLE:
            return
        machine = psutil.virtual_memory()
        total = min(machine.total, _container_limit())
        allowance = self._allowance or min(total / _SHARE_OF_MACHINE, _MOST)
        if self._taken > allowance or min(machine.available, total - used) < min(
            _RESERVE, total / 8
        ):
            taken, self._taken = self._taken // _MEGABYTE, 0
            raise OutOfMemory(
                f"out of memory: this has taken {taken:,} MB; is there a loop that never ends? "
                f"If it needs that much, set {VARIABLE} to the megabytes that a cell may take"
            )


def _chosen_allowance() -> int | None:
    text = os.environ.get(VARIABLE, "").strip()
    if text and not (text.isdecimal() and int(text)):
        raise LispError(f"{VARIABLE} must be a whole number of megabytes, not {text!r}")
    return int(text) * _MEGABYTE if text else None


@cache
def _container_limit() -> float:
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError):  # there is none, or it says "max"
            return int(Path(path).read_text())
    return inf
