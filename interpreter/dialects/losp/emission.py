"""What an expression emits: no value, one, or several.

One value is simply itself, so that ordinary code pays nothing. No value is `NOTHING`, and more
are a `Several`. Neither of those is ever held by a variable or a collection.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from interpreter.data.values import NOTHING
from interpreter.limits import Measured, charge, reserve


class Several(Measured):
    """Two values or more. A part may be a `Several` too, so joining copies nothing."""

    __slots__ = ("parts", "size")

    def __init__(self, parts: Sequence[object], size: int) -> None:
        self.parts = parts
        self.size = size

    def __len__(self) -> int:
        return self.size


def join(*emissions: object) -> Any:
    """One emission with the values of all these."""
    parts, size = [], 0
    for each in emissions:
        if each is not NOTHING:
            parts.append(each)
            size += each.size if type(each) is Several else 1
    if len(parts) > 1:
        return Several(parts, size)
    return parts[0] if parts else NOTHING


def splice(emissions: Iterable[object]) -> list[Any]:
    """All their values, in order."""
    values: list[object] = []
    for emission in emissions:
        if type(emission) is Several:
            reserve(emission.size)
            pending: list[object] = [emission]
            while pending:
                if type(part := pending.pop()) is Several:
                    pending += reversed(part.parts)
                else:
                    values.append(part)
        elif emission is not NOTHING:
            values.append(emission)
    return values


def first_of(emission: object) -> object:
    while type(emission) is Several:
        charge()
        emission = emission.parts[0]
    return emission


def last_of(emission: object) -> object:
    while type(emission) is Several:
        charge()
        emission = emission.parts[-1]
    return emission


vars(last_of)["idempotent"] = True  # so a loop of tail calls under LAST keeps only one
