"""Lists and vectors. They are persistent: a changed copy shares most of the original."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from pyrsistent import pvector

from interpreter.data.equality import Collection
from interpreter.limits import charge, reserve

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
            return zip(self, other)  # noqa: B905  (`strict` is slow)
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
        while cell.size:
            if type(cell) is VectorTail:
                yield from cell.in_array()
                cell = cell.after
            else:
                yield cell.first
                cell = cell.rest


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
    if size > SHORT:
        return array_list(items if type(items) is range else tuple(items), tail)
    return reversed_list(reversed(items), tail)


def array_list(items: Sequence[object], tail: List = EMPTY) -> List:
    """The same with no cells, for a result that is likely to be read whole.

    It keeps the array, which nothing may change afterwards.
    """
    size = len(items)
    if size > 1:
        if size > LONG:
            reserve(size)
        view = VectorTail()  # as `_view` would: a short list's time goes mostly on calls
        view.first = items[0]
        view.size = size + tail.size
        view.array = items
        view.start = 0
        view.after = tail
        view.made = None
        return view
    return cons(items[0], tail) if size else tail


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

    So `rest` of a vector copies nothing, and a list that goes from `range` through `map` to
    `reduce` is never made of cells at all. Its items are those of `array` from `start` on, and
    then those of the list `after`.
    """

    __slots__ = ("after", "array", "made", "meta", "start")
    array: Sequence[Any]
    start: int
    after: List
    #: The rest, once it has been asked for.
    made: List | None

    @property
    def rest(self) -> List:  # type: ignore[override]
        made = self.made
        if made is None:
            array, start = self.array, self.start
            if start:
                stop = start + 1 + SHORT
                made = reversed_list(array[start + 1 : stop][::-1], _view(array, stop, self.after))
            else:  # one step is not yet a walk: the rest may well be read whole
                made = _view(array, 1, self.after)
            self.made = made
        return made

    def in_array(self) -> Iterable[Any]:
        """The items that come before `after`."""
        array, start = self.array, self.start
        if not start:
            return array
        if start <= SHORT:
            return islice(array, start, None)
        return map(array.__getitem__, range(start, len(array)))

    def __iter__(self) -> Iterator[Any]:
        return super().__iter__() if self.after.size else iter(self.in_array())


def _view(array: Sequence[Any], start: int, after: List) -> List:
    size = len(array) - start
    if size <= 0:
        return after
    view = VectorTail()
    view.first = array[start]
    view.size = size + after.size
    view.array = array
    view.start = start
    view.after = after
    view.made = None
    return view


def roomy_copy(cells: List) -> VectorTail:
    """An equal list with a slot for metadata. A cell has none, which makes it a fifth smaller."""
    copy = VectorTail()
    copy.first, copy.size, copy.start = cells.first, cells.size, 0
    copy.array = (cells.first,) if cells.size else ()
    copy.after = copy.made = cells.rest
    return copy


def gathered(cells: List, items: list[object]) -> list[object]:
    """Adds the list's items to `items`, more quickly than iterating would."""
    while cells.size:
        if type(cells) is VectorTail:
            items += cells.array[cells.start :] if cells.start else cells.array
            cells = cells.after
        else:
            items.append(cells.first)
            cells = cells.rest
    return items


def skipped(cells: List, count: int) -> List:
    """All but the first `count` items. Each cell or array that is passed is a step."""
    size, steps = cells.size - count if count < cells.size else 0, 0
    while cells.size > size:
        steps += 1
        if type(cells) is VectorTail:
            cells = _view(cells.array, cells.start + cells.size - size, cells.after)
        else:
            cells = cells.rest
    charge(steps)
    return cells


class Vector(Sequential):
    """Make them with `make_vector`. A short one's items are a tuple, and a long one's a trie."""

    __slots__ = ("items", "meta")
    items: Any

    def __iter__(self) -> Iterator[Any]:
        items: Iterable[Any] = self.items
        return iter(items)

    def __hash__(self) -> int:
        if self.size > SHORT:
            return super().__hash__()
        for item in self.items:
            if type(item) is not int:
                return super().__hash__()
        return hash(self.items)  # a key such as [x y]; an integer's hash is its own hash's too

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        if type(other) is Vector and self.size == other.size:
            return zip(self.items, other.items)  # noqa: B905
        return super().pair_with(other)

    def as_list(self, start: int = 0) -> List:
        """The items from `start` on, in constant time."""
        return _view(self.items, start, EMPTY)

    def appended(self, item: object) -> Vector:
        vector = Vector()
        size = vector.size = self.size + 1
        if size <= SHORT:
            vector.items = self.items + (item,)  # noqa: RUF005  (twice as quick)
        else:
            vector.items = (pvector(self.items) if size == SHORT + 1 else self.items).append(item)
        return vector

    def extended(self, more: tuple[object, ...]) -> Vector:
        if self.size <= SHORT:
            return make_vector(self.items + more)
        vector = Vector()
        vector.items, vector.size = self.items.extend(more), self.size + len(more)
        return vector

    def with_item(self, index: int, item: object) -> Vector:
        vector, items = Vector(), self.items
        size = vector.size = self.size
        if size <= SHORT:
            changed = [*items]
            changed[index] = item
            vector.items = tuple(changed)
        else:
            vector.items = items.set(index, item)
        return vector


def make_vector(items: Iterable[object]) -> Vector:
    vector, array = Vector(), tuple(items)
    size = vector.size = len(array)
    vector.items = array if size <= SHORT else pvector(array)
    return vector
