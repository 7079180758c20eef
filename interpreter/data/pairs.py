"""Mutable pairs, and the lists that are made of them. A list may be dotted, or circular."""

from collections.abc import Sequence
from typing import Any

from interpreter.limits import paced, reserve, running_meter

_LONG = 4096
_FIRST_STRETCH = range(64)


class Pair:
    """Make them with `make_pair`. There is no `__init__`: filling the slots is twice as fast."""

    __slots__ = ("car", "cdr")
    car: Any
    cdr: Any


class EmptyList:
    __slots__ = ()

    def __repr__(self) -> str:
        return "()"


NIL = EmptyList()


def make_pair(car: object, cdr: object) -> Pair:
    pair = Pair()
    pair.car = car
    pair.cdr = cdr
    return pair


def make_pairs(items: Sequence[object], tail: Any = NIL) -> Any:
    """The items, in front of `tail`."""
    if len(items) > _LONG:
        reserve(len(items))
    for item in paced(reversed(items)) if len(items) > _LONG else reversed(items):
        pair = Pair()
        pair.car = item
        pair.cdr = tail
        tail = pair
    return tail


def unchain(pairs: Any) -> tuple[list[Any], Any]:
    """The cars, and what ends them: `NIL`, a dotted list's tail, or a pair if it is circular."""
    items: list[Any] = []
    marked, stretch = None, _FIRST_STRETCH
    while True:  # Brent's method: a circle comes back to the marked pair, which moves on ever later
        for _ in stretch:
            if type(pairs) is not Pair:
                break
            items.append(pairs.car)
            if (pairs := pairs.cdr) is marked:
                break
        else:
            marked, stretch = pairs, range(2 * len(stretch))
            continue
        if meter := running_meter.get():
            meter.charge(len(items))
        return items, pairs
