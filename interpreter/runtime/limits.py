"""Bounds on what a program may use, and the meter that holds it to them."""

from __future__ import annotations

from contextvars import ContextVar
from dataclasses import dataclass
from math import inf
from time import monotonic
from typing import TypeVar

from interpreter.errors import LimitExceeded

Value = TypeVar("Value")
#: The steps left, the deadline and the depth left.
Readings = tuple[float, float, float]

_BYTE = 8
_STEP_BITS = 10  # multiplying two numbers of 2**10 bits counts as one step


@dataclass(frozen=True, kw_only=True)
class Limits:
    """What one call into an interpreter may use. None means no bound."""

    #: Function calls, rounds of loops, and items that builtins work through.
    steps: int | None = None
    seconds: float | None = None
    #: Calls in progress at once. A tail call replaces its caller.
    depth: int | None = None
    #: Of any one value: a collection's items, a string's characters, an integer's bytes.
    size: int | None = None


class Meter:
    """What the current call into an interpreter has used so far."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.restart()

    def restart(self, readings: Readings | None = None) -> None:
        """Begin afresh, or go on from earlier readings."""
        limits = self.limits
        self.steps_left, self.deadline, self.depth_left = readings or (
            inf if limits.steps is None else limits.steps,
            inf if limits.seconds is None else monotonic() + limits.seconds,
            inf if limits.depth is None else limits.depth,
        )

    def readings(self) -> Readings:
        return self.steps_left, self.deadline, self.depth_left

    def charge(self, steps: int = 1) -> None:
        self.steps_left -= steps
        if self.steps_left < 0:
            raise LimitExceeded(f"the limit of {self.limits.steps:,} steps was exceeded")
        if monotonic() > self.deadline:
            raise LimitExceeded(f"the time limit of {self.limits.seconds} seconds was exceeded")

    def enter(self, hops: int) -> None:
        """Begin a call. It is a tail call unless `hops` is 0."""
        self.charge()
        if not hops:
            if self.depth_left < 1:
                raise LimitExceeded(f"the call depth limit of {self.limits.depth:,} was exceeded")
            self.depth_left -= 1

    def leave(self, hops: int) -> None:
        if not hops:
            self.depth_left += 1

    def reserve(self, size: int) -> None:
        if self.limits.size is not None and size > self.limits.size:
            raise LimitExceeded(f"the size limit of {self.limits.size:,} was exceeded")

    def checked(self, value: Value) -> Value:
        """Pass on a call's result, if it is not too big."""
        if self.limits.size is not None:
            if isinstance(value, int):
                self.reserve(value.bit_length() // _BYTE)
            elif isinstance(value, str | Measured):
                self.reserve(len(value))
        return value


class Measured:
    """A value whose length counts against the size limit."""

    __slots__ = ()

    def __len__(self) -> int:
        raise NotImplementedError


running_meter: ContextVar[Meter | None] = ContextVar("running_meter", default=None)


def charge(steps: int = 1) -> None:
    """A builtin calls this for work that grows with its input."""
    if meter := running_meter.get():
        meter.charge(steps)


def reserve(size: int) -> None:
    """A builtin calls this before it makes a value that may be far larger than its input."""
    if meter := running_meter.get():
        meter.reserve(size)
        meter.charge(size)


def checked(value: Value) -> Value:
    """Pass on a result, if it is not too big."""
    meter = running_meter.get()
    return meter.checked(value) if meter else value


def charge_product(left: float, right: float) -> None:
    """Charge for multiplying or dividing, which takes long if both numbers are huge."""
    if (meter := running_meter.get()) and isinstance(left, int) and isinstance(right, int):
        meter.charge((left.bit_length() >> _STEP_BITS) * (right.bit_length() >> _STEP_BITS))
