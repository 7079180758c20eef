"""Lists and vectors. They are persistent: a changed copy shares most of the original."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from pyrsistent import pvector

from interpreter.data.equality import Collection
from interpreter.limits import paced, reserve

#: Work on fewer items than this is over before any limit could matter.
LONG = 4096
#: Copying so few items is as quick as sharing them.
SHORT = 32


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
    size = len(items)
    if size > LONG:
        reserve(size)
    if size > SHORT and tail is EMPTY:
        return VectorTail(items if type(items) is range else tuple(items), 0)
    return reversed_list(paced(reversed(items)) if size > LONG else reversed(items), tail)


def reversed_list(items: Iterable[object], tail: List = EMPTY) -> List:
    size = tail.size
    for item in items:
        cell = List()
        cell.first = item
        cell.rest = tail
        cell.size = size = size + 1
        tail = cell
    return tail


class VectorTail(List):
    """A list that reads an array in place, and makes cells only as it is walked.

    So `rest` of a vector copies nothing, and a long list that goes from `range` through `map`
    to `reduce` is never made of cells at all.
    """

    __slots__ = ("_items", "_rest", "_start")

    def __init__(self, items: Sequence[Any], start: int) -> None:
        self._items = items
        self._start = start
        self._rest: List | None = None
        self.first = items[start]
        self.size = len(items) - start

    @property
    def rest(self) -> List:  # type: ignore[override]
        if self._rest is None:
            indices = range(self._start + min(self.size - 1, SHORT), self._start, -1)
            self._rest = reversed_list(map(self._items.__getitem__, indices), self.skip(SHORT + 1))
        return self._rest

    def skip(self, count: int) -> List:
        return VectorTail(self._items, self._start + count) if count < self.size else EMPTY

    def __iter__(self) -> Iterator[Any]:
        if not self._start:
            return iter(self._items)
        return map(self._items.__getitem__, range(self._start, len(self._items)))


class Vector(Sequential):
    """Make them with `make_vector`. A short one's items are a tuple, and a long one's a trie."""

    __slots__ = ("items",)
    items: Any

    def __iter__(self) -> Iterator[Any]:
        items: Iterable[Any] = self.items
        return iter(items)

    def as_list(self, start: int = 0) -> List:
        """The items from `start` on, in constant time."""
        return VectorTail(self.items, start) if start < self.size else EMPTY

    def appended(self, item: object) -> Vector:
        vector = Vector()
        size = vector.size = self.size + 1
        if size <= SHORT:
            vector.items = (*self.items, item)
        else:
            vector.items = (pvector(self.items) if size == SHORT + 1 else self.items).append(item)
        return vector

    def with_item(self, index: int, item: object) -> Vector:
        vector, items = Vector(), self.items
        size = vector.size = self.size
        if size <= SHORT:
            vector.items = (*items[:index], item, *items[index + 1 :])
        else:
            vector.items = items.set(index, item)
        return vector


def make_vector(items: Iterable[object]) -> Vector:
    vector, array = Vector(), tuple(items)
    size = vector.size = len(array)
    vector.items = array if size <= SHORT else pvector(array)
    return vector
