"""Standard output and error, in order with each other and with displays."""

from typing import Any

from ipykernel.iostream import OutStream

from lisp_kernel.protocol.client import sendable

#: Keeping the two streams in order costs a message at each change from one to the other.
#: After so many changes in a cell, few messages matter more.
_MAX_CHANGES = 100


class Traffic:
    """What the kernel's two streams know of each other."""

    def __init__(self) -> None:
        self.muted = False
        self.changes = 0
        self.last: Stream | None = None
        #: How many times standard output has been written to.
        self.writes = 0


class Stream(OutStream):
    """ipykernel's stream, which gathers text and sends it a few times a second."""

    traffic = Traffic()
    #: Whether anything has been written since the last flush.
    _dirty = False

    def write(self, string: str) -> int | None:  # type: ignore[override]
        traffic = self.traffic
        if traffic.muted or string == "":
            return len(string)
        if traffic.last is not self:
            traffic.changes += 1
            if traffic.last and traffic.changes <= _MAX_CHANGES:
                traffic.last.flush()
            traffic.last = self
        traffic.writes += self.name == "stdout"
        try:
            return super().write(sendable(string) if isinstance(string, str) else string)
        finally:
            self._dirty = True

    def flush(self) -> Any:
        """A flush waits for another thread, and each request makes four of them."""
        if self._dirty:
            self._dirty = False
            super().flush()
