"""The Python objects that some Lisp collections were copied from.

A named tuple comes into Lisp as a vector, and a `Counter` as a map. Their fields and methods
would be lost, were the originals not kept here.
"""

import sys
from collections.abc import Iterable
from operator import is_
from typing import NamedTuple

_FEWEST_SWEPT = 64


class _Entry(NamedTuple):
    copy: object
    #: The copy's items when it was made, since in some dialects they can be changed.
    items: tuple[object, ...]
    original: object


class Originals:
    def __init__(self) -> None:
        self._entries: dict[int, _Entry] = {}
        self._sweep_at = _FEWEST_SWEPT

    def __len__(self) -> int:
        return len(self._entries)

    def add(self, copy: object, items: Iterable[object], original: object) -> None:
        if len(self._entries) >= self._sweep_at:
            self._sweep()
        self._entries[id(copy)] = _Entry(copy, tuple(items), original)

    def find(self, copy: object, items: Iterable[object]) -> object | None:
        if not (entry := self._entries.get(id(copy))):
            return None
        items = tuple(items)
        unchanged = len(items) == len(entry.items) and all(map(is_, items, entry.items))
        return entry.original if unchanged else None

    def _sweep(self) -> None:
        """Lisp's collections have no room for a weak reference, so their references are counted."""
        unused = _references(_Entry(object(), (), None))
        self._entries = {key: e for key, e in self._entries.items() if _references(e) > unused}
        self._sweep_at = max(2 * len(self._entries), _FEWEST_SWEPT)


def _references(entry: _Entry) -> int:
    return sys.getrefcount(entry.copy)
