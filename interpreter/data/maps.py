"""Persistent maps that remember the order in which keys came."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, Self

from interpreter.data.equality import Collection
from interpreter.data.values import UNBOUND, Marker
from interpreter.errors import WrongType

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
    """`entries` is a hash trie. `arrivals` chains the keys, as (how many, newest, older).

    Removing a key leaves it in the chain, until most of the chain is out of date.
    """

    __slots__ = ("arrivals", "entries")
    entries: Any
    arrivals: tuple[Any, ...]

    @classmethod
    def of(cls, pairs: Iterable[tuple[object, object]] = ()) -> Self:
        entries: dict[object, object] = {}
        arrivals: tuple[Any, ...] = (0, None, None)
        for key, value in pairs:
            try:
                entries[_BOOLEAN_KEYS[key] if type(key) is bool else key] = value
            except TypeError:
                raise _not_a_key(key) from None
            if len(entries) > arrivals[0]:
                arrivals = (len(entries), key, arrivals)
        result = cls()
        result.entries, result.arrivals = _NO_ENTRIES.update(entries), arrivals
        return result

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, key: object) -> bool:
        return self.get(key, UNBOUND) is not UNBOUND

    def get(self, key: object, default: object = None) -> Any:
        try:
            return self.entries.get(_BOOLEAN_KEYS[key] if type(key) is bool else key, default)
        except TypeError:
            return default

    def set(self, key: object, value: object) -> Self:
        result = type(self)()
        old = self.entries
        try:
            new = result.entries = old.set(_BOOLEAN_KEYS[key] if type(key) is bool else key, value)
        except TypeError:
            raise _not_a_key(key) from None
        arrivals = self.arrivals
        result.arrivals = arrivals if len(new) == len(old) else (arrivals[0] + 1, key, arrivals)
        return result

    def without(self, key: object) -> Self:
        if key not in self:
            return self
        result = type(self)()
        result.entries = _remove(self.entries, _BOOLEAN_KEYS[key] if type(key) is bool else key)
        result.arrivals = self.arrivals
        return result if self.arrivals[0] <= 2 * len(self) else self.of(result.items())

    def items(self) -> list[tuple[Any, Any]]:
        newest_first, seen = [], set()
        count, key, older = self.arrivals
        while count:
            filed = _BOOLEAN_KEYS[key] if type(key) is bool else key
            if filed not in seen and (value := self.entries.get(filed, UNBOUND)) is not UNBOUND:
                seen.add(filed)
                newest_first.append((key, value))
            count, key, older = older
        return newest_first[::-1]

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
        by_hash: dict[int, list[tuple[object, object]]] = {}
        for entry in other.items():
            if isinstance(entry[0], Collection):
                by_hash.setdefault(hash(entry[0]), []).append(entry)
        for key, value in self.items():
            candidates = by_hash.get(hash(key), []) if isinstance(key, Collection) else []
            if len(candidates) == 1:
                yield from zip((key, value), candidates[0], strict=True)
            else:
                yield value, other.get(key, UNBOUND)


def _not_a_key(value: object) -> WrongType:
    return WrongType(f"a {type(value).__name__} cannot be a map's key")


def in_pairs(items: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """The first item with the second, the third with the fourth, and so on."""
    flat = iter(items)
    return zip(flat, flat, strict=True)
