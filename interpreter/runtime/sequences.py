"""Lists and vectors. They are persistent: a changed copy shares most of the original."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pyrsistent import PVector, pvector

from interpreter.runtime.equality import Collection
from interpreter.runtime.limits import paced, reserve

#: Work on fewer items than this is over before any limit could matter.
LONG = 4096


class Sequential(Collection):
    """A list or a vector. The two are equal when their items are."""

    __slots__ = ("size",)
    size: int

    def __len__(self) -> int:
        return self.size

    def __iter__(self) -> Iterator[Any]:
        raise NotImplementedError

    def parts(self) -> Iterable[object]:
        return self

    def hash_of(self, part_hashes: list[int]) -> int:
        return hash(tuple(part_hashes))

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        if isinstance(other, Sequential) and self.size == other.size:
            return zip(self, other, strict=True)
        return None


class List(Sequential):
    """One cell of a linked list. Make them with `cons` or `make_list`.

    There is no `__init__`, because filling the slots directly is twice as fast.
    """

    __slots__ = ("first", "rest")
    first: Any
    rest: List

    def __iter__(self) -> Iterator[Any]:
        cell = self
        while type(cell) is List and cell.size:
            yield cell.first
            cell = cell.rest
        if cell.size:
            yield from cell


EMPTY = List()
EMPTY.first, EMPTY.rest, EMPTY.size = None, EMPTY, 0


def cons(first: object, rest: List) -> List:
    cell = List()
    cell.first = first
    cell.rest = rest
    cell.size = rest.size + 1
    return cell


def make_list(items: Sequence[object], tail: List = EMPTY) -> List:
    """The items, in front of `tail`."""
    if len(items) > LONG:
        reserve(len(items))
        return reversed_list(paced(reversed(items)), tail)
    return reversed_list(reversed(items), tail)


def reversed_list(items: Iterable[object], tail: List = EMPTY) -> List:
    for size, item in enumerate(items, tail.size + 1):
        cell = List()
        cell.first = item
        cell.rest = tail
        cell.size = size
        tail = cell
    return tail


class Vector(Sequential):
    __slots__ = ("items",)
    items: PVector[Any]

    def __iter__(self) -> Iterator[Any]:
        return iter(self.items)

    def as_list(self, start: int = 0) -> List:
        """The items from `start` on, in constant time."""
        return VectorTail(self.items, start) if start < self.size else EMPTY


def wrap_vector(items: PVector[Any]) -> Vector:
    vector = Vector()
    vector.items = items
    vector.size = len(items)
    return vector


def make_vector(items: Iterable[object]) -> Vector:
    return wrap_vector(pvector(list(items)))


class VectorTail(List):
    """A list that reads a vector in place, so that `rest` of a vector copies nothing."""

    __slots__ = ("_items", "_start")

    def __init__(self, items: PVector[Any], start: int) -> None:
        self._items = items
        self._start = start
        self.first = items[start]
        self.size = len(items) - start

    @property
    def rest(self) -> List:  # type: ignore[override]
        return VectorTail(self._items, self._start + 1) if self.size > 1 else EMPTY

    def __iter__(self) -> Iterator[Any]:
        return map(self._items.__getitem__, range(self._start, len(self._items)))
