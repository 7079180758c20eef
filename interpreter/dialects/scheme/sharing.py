"""Finding the parts of a value that need a label when it is written."""

from collections.abc import Sequence
from math import inf
from typing import Any

from interpreter.data.pairs import Pair
from interpreter.dialects.scheme.values import Promise, Record, Values
from interpreter.limits import running_meter

_LEAVE = object()


def rest_of(pair: Pair) -> Any:
    """The cdr, or its value if it is a promise that has been forced, as in a stream."""
    rest = pair.cdr
    return rest.box[0] if type(rest) is Promise and rest.box[1] is None else rest


def fields_of(record: Record) -> list[Any]:
    return [getattr(record, slot, None) for slot in record.fields.values()]


def parts_of(value: Any) -> Sequence[Any]:
    kind = type(value)
    if kind is Pair:
        return value.car, rest_of(value)
    if kind is list:
        return value  # type: ignore[no-any-return]
    if kind is Values:
        return value.items  # type: ignore[no-any-return]
    return fields_of(value) if isinstance(value, Record) else ()


def met_again(root: object, *, only_circles: bool, most: float = inf) -> set[int]:
    """The ids of the parts that are met twice, among the first `most` in the order of writing."""
    found: set[int] = set()
    is_open: dict[int, bool] = {}
    pending: list[Any] = [root]
    meter = running_meter.get()
    while pending and len(is_open) <= most:
        value = pending.pop()
        if value is _LEAVE:
            is_open[pending.pop()] = False
        elif id(value) in is_open:
            if is_open[id(value)] or not only_circles:
                found.add(id(value))
        elif parts := parts_of(value):
            if meter:
                meter.charge(len(parts) / 2)
            is_open[id(value)] = True
            pending += id(value), _LEAVE
            pending += reversed(parts)
    return found
