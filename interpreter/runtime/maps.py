"""Persistent maps that remember the order in which keys came."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, Self

from interpreter.errors import WrongType
from interpreter.runtime.equality import Collection
from interpreter.runtime.values import Marker

try:
    from immutables import Map as _Trie

    _NO_ENTRIES: Any = _Trie()
    _remove: Any = _Trie.delete
except ImportError:  # it has no wheel for this Python; pyrsistent's map is slower but pure
    from pyrsistent import PMap, pmap

    _NO_ENTRIES, _remove = pmap(), PMap.remove

#: Python takes True for 1 and False for 0, so they are filed under keys of their own.
_BOOLEAN_KEYS = (Marker("false"), Marker("true"))


class Map(Collection):
    """`entries` files (arrival, key, value) by key, and `arrivals` counts the keys ever added."""

    __slots__ = ("arrivals", "entries")
    entries: Any
    arrivals: int

    @classmethod
    def of(cls, pairs: Iterable[tuple[object, object]] = ()) -> Self:
        result = cls()
        result.entries, result.arrivals = _NO_ENTRIES, 0
        for key, value in pairs:
            result = result.set(key, value)
        return result

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, key: object) -> bool:
        return self.get(key, _NO_ENTRIES) is not _NO_ENTRIES

    def get(self, key: object, default: object = None) -> Any:
        try:
            entry = self.entries.get(_BOOLEAN_KEYS[key] if type(key) is bool else key)
        except TypeError:
            return default
        return default if entry is None else entry[2]

    def set(self, key: object, value: object) -> Self:
        filed = _BOOLEAN_KEYS[key] if type(key) is bool else key
        try:
            old = self.entries.get(filed)
        except TypeError:
            raise WrongType(f"a {type(key).__name__} cannot be a map's key") from None
        result = type(self)()
        if old is None:
            result.entries = self.entries.set(filed, (self.arrivals, key, value))
            result.arrivals = self.arrivals + 1
        else:
            result.entries = self.entries.set(filed, (old[0], old[1], value))
            result.arrivals = self.arrivals
        return result

    def without(self, key: object) -> Self:
        if key not in self:
            return self
        result = type(self)()
        result.entries = _remove(self.entries, _BOOLEAN_KEYS[key] if type(key) is bool else key)
        result.arrivals = self.arrivals
        return result

    def items(self) -> list[tuple[Any, Any]]:
        return [(key, value) for _, key, value in sorted(self.entries.values())]

    def parts(self) -> Iterable[object]:
        return chain.from_iterable(self.items())

    def hash_of(self, part_hashes: list[int]) -> int:
        return hash(frozenset(in_pairs(part_hashes)))

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        if type(other) is not type(self) or not isinstance(other, Map) or len(self) != len(other):
            return None
        return self._matching_entries(other)

    def _matching_entries(self, other: Map) -> Iterator[tuple[object, object]]:
        # Looking up a key that is a collection would compare it, which is recursion. Its hash
        # nearly always picks out one candidate, and then the caller's loop does the comparing.
        by_hash: dict[int, list[Any]] = {}
        for entry in other.entries.values():
            if isinstance(entry[1], Collection):
                by_hash.setdefault(hash(entry[1]), []).append(entry)
        for _, key, value in self.entries.values():
            candidates = by_hash.get(hash(key), []) if isinstance(key, Collection) else []
            if len(candidates) == 1:
                yield key, candidates[0][1]
                yield value, candidates[0][2]
            else:
                yield value, other.get(key, _NO_ENTRIES)


def in_pairs(items: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """The first item with the second, the third with the fourth, and so on."""
    flat = iter(items)
    return zip(flat, flat, strict=True)
