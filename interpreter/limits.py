"""Bounds on what a program may use, and the meter that holds it to them.

Compiled code counts its own calls and rounds. A builtin whose work grows with its input says
so first, through the functions at the end of this file, which do nothing without limits.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import chain, islice
from math import inf
from time import monotonic
from typing import TypeVar

from interpreter.errors import LimitExceeded, LispError

Value = TypeVar("Value")
#: The steps left, the deadline and the depth left.
Readings = tuple[float, float, float]

#: With or without limits, a larger value is refused rather than left to exhaust the memory.
MAX_ITEMS = 100_000_000
MAX_CHARACTERS = 2**30

#: So much text, or so much of an integer, takes about the memory of one cell of a list.
BYTES_PER_STEP = 64
#: No step is quicker, so work that would overrun even at this pace need not be begun.
_QUICKEST_STEP = 50e-9
_ITEMS_BETWEEN_LOOKS = 1024
_SMALL_BITS = 8 * BYTES_PER_STEP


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

    def __post_init__(self) -> None:
        for name, bound in vars(self).items():
            if bound is None:
                continue
            if isinstance(bound, bool) or not isinstance(bound, int | float):
                raise TypeError(f"the {name} limit must be a number or None, not {bound!r}")
            if not 0 < bound < inf:
                raise ValueError(f"the {name} limit must be above 0, or None for none: got {bound}")
            if name != "seconds":
                if bound != int(bound):
                    raise ValueError(f"the {name} limit must be a whole number: got {bound}")
                object.__setattr__(self, name, int(bound))


class Meter:
    """What the current call into an interpreter has used so far."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self.restart()

    def restart(self, readings: Readings | None = None) -> None:
        """Begin afresh, or go on from earlier readings."""
        limits = self.limits
        self.timed = limits.seconds is not None
        self.largest = limits.size or inf
        self.steps_left, self.deadline, self.depth_left = readings or (
            limits.steps or inf,
            monotonic() + (limits.seconds or inf),
            limits.depth or inf,
        )

    def readings(self) -> Readings:
        return self.steps_left, self.deadline, self.depth_left

    def charge(self, steps: float = 1) -> None:
        self.steps_left -= steps
        if self.steps_left < 0:
            raise LimitExceeded(f"the limit of {self.limits.steps:,} steps was exceeded")
        if self.timed and monotonic() + steps * _QUICKEST_STEP > self.deadline:
            raise self._out_of_time()

    def has_time_for(self, seconds: float) -> bool:
        return monotonic() + seconds <= self.deadline

    def foresee(self, seconds: float) -> None:
        """Charge for work that nothing can stop once it has begun, at a step a microsecond."""
        self.charge(seconds * 1e6)
        if not self.has_time_for(seconds):
            raise self._out_of_time()

    def _out_of_time(self) -> LimitExceeded:
        verb = "would be" if self.has_time_for(0.01) else "was"
        return LimitExceeded(f"the time limit of {self.limits.seconds} seconds {verb} exceeded")

    def enter(self, hops: int) -> None:
        """Begin a call. It is a tail call unless `hops` is 0."""
        self.charge()
        if not hops:
            if self.depth_left < 1:
                self.check_depth(1)
            self.depth_left -= 1

    def check_depth(self, more: int) -> None:
        if self.depth_left < more:
            raise LimitExceeded(f"the call depth limit of {self.limits.depth:,} was exceeded")

    def leave(self, hops: int) -> None:
        if not hops:
            self.depth_left += 1

    def reserve(self, size: int) -> None:
        if size > self.largest:
            raise LimitExceeded(f"the size limit of {self.limits.size:,} was exceeded")

    def checked(self, value: Value) -> Value:
        """Pass on a call's result, if it is not too big."""
        if isinstance(value, int):
            if (bits := value.bit_length()) > _SMALL_BITS:
                self.charge(bits // _SMALL_BITS)  # even adding takes time and memory
            if bits >> 3 > self.largest:
                self.reserve(bits >> 3)
        elif isinstance(value, (str, Measured)) and len(value) > self.largest:
            self.reserve(len(value))
        return value


class Measured:
    """A value whose length counts against the size limit."""

    __slots__ = ()

    def __len__(self) -> int:
        raise NotImplementedError


running_meter: ContextVar[Meter | None] = ContextVar("running_meter", default=None)


def charge(steps: float = 1) -> None:
    """For work that grows with the input: a step for each item."""
    if meter := running_meter.get():
        meter.charge(steps)


def charge_text(length: int) -> None:
    """For searching or copying so many characters."""
    if meter := running_meter.get():
        meter.charge(length // BYTES_PER_STEP)


def reserve(size: int) -> None:
    """Before making a collection that may be far larger than the input."""
    if meter := running_meter.get():
        meter.reserve(size)
        meter.charge(min(size, 2**63))
    if size > MAX_ITEMS:
        raise LispError(f"out of memory: a collection holds at most {MAX_ITEMS:,} items")


def reserve_text(length: int) -> None:
    """Before making a string of so many characters, or an integer of so many bytes."""
    charge_text(min(length, 2**63))
    check_text(length)


def check_text(length: int) -> None:
    """For text that is made piece by piece, each of which has been charged for."""
    if meter := running_meter.get():
        meter.reserve(length)
    if length > MAX_CHARACTERS:
        raise LispError(f"out of memory: a string or number holds at most {MAX_CHARACTERS:,} bytes")


def paced(items: Iterable[Value]) -> Iterable[Value]:
    """The same items, to be read once, with a look at the time limit now and then."""
    meter = running_meter.get()
    return counted(iter(items), 0) if meter and meter.timed else items


def counted(items: Iterator[Value], steps_each: float) -> Iterator[Value]:
    """For items whose number is not known until they have been made."""
    meter = running_meter.get()
    return chain.from_iterable(_batches(items, meter, steps_each)) if meter else items


def _batches(items: Iterator[Value], meter: Meter, steps_each: float) -> Iterator[list[Value]]:
    while batch := list(islice(items, _ITEMS_BETWEEN_LOOKS)):
        meter.charge(len(batch) * steps_each)
        yield batch


def checked(value: Value) -> Value:
    """Pass on a result, if it is not too big."""
    meter = running_meter.get()
    return meter.checked(value) if meter else value


def charge_product(left: float, right: float) -> None:
    """Before multiplying, which for two huge integers is one long operation."""
    if (meter := running_meter.get()) and type(left) is int and type(right) is int:
        bits = left.bit_length(), right.bit_length()
        if bits[0] + bits[1] > _SMALL_BITS and left and right:
            meter.reserve((sum(bits) - 1) >> 3)
            meter.foresee(max(bits) * min(bits) ** 0.585 * 4e-11)  # Karatsuba's method


def charge_quotient(dividend: float, divisor: float) -> None:
    """Before dividing, or taking a remainder."""
    if (meter := running_meter.get()) and type(dividend) is int and type(divisor) is int:
        top, bottom = dividend.bit_length(), divisor.bit_length()
        if top > _SMALL_BITS:
            meter.foresee(max(top - bottom, 64) * max(bottom, 64) * 2e-12)  # long division


@contextmanager
def counted_as_call() -> Iterator[None]:
    """For a builtin such as `eval`, by which a program can recurse without any function."""
    meter = running_meter.get()
    if meter:
        meter.enter(0)
    try:
        yield
    finally:
        if meter:
            meter.leave(0)


@contextmanager
def unmetered() -> Iterator[None]:
    """For work that is the host's doing, not the program's."""
    token = running_meter.set(None)
    try:
        yield
    finally:
        running_meter.reset(token)
