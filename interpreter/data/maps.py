"""Persistent maps that remember the order in which keys came."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any, Self

from interpreter.data.equality import ORDINARY, Collection
from interpreter.data.sequences import List, Vector
from interpreter.data.values import UNBOUND, Marker
from interpreter.errors import WrongType
from interpreter.host_depth import HOST_DEPTH
from interpreter.limits import paced

try:
    from immutables import Map as _Trie

    _NO_ENTRIES: Any = _Trie()
except ImportError:  # it has no wheel for this Python
    from interpreter.data.pure_trie import PureTrie

    _NO_ENTRIES = PureTrie()

#: Python takes True for 1 and False for 0, so they are filed under keys of their own.
_BOOLEAN_KEYS = (Marker("false"), Marker("true"))
_BOOLEANS = {filed: bool(index) for index, filed in enumerate(_BOOLEAN_KEYS)}
_USUAL_KEYS = ORDINARY | {Vector, List}
#: Copying a dict of so few entries is as quick as sharing a trie.
SMALL = 32


class Map(Collection):
    """A small one's `entries` are a dict, which each change copies.

    A larger one's are a hash trie, and `arrivals` chains its keys, as (how many, newest, older).
    Removing a key leaves it in the chain, until most of the chain is out of date.
    """

    __slots__ = ("arrivals", "entries", "meta")
    entries: Any
    arrivals: tuple[Any, ...]

    @classmethod
    def of(cls, pairs: Iterable[tuple[object, object]] = ()) -> Self:
        entries: dict[object, object] = {}
        for key, value in pairs:
            try:
                if type(key) in _USUAL_KEYS or not HOST_DEPTH.must_guard(key):
                    entries[_BOOLEAN_KEYS[key] if type(key) is bool else key] = value
                else:
                    with HOST_DEPTH.in_host():
                        entries[key] = value
            except TypeError:
                raise _not_a_key(key) from None
        return cls._holding(entries)

    @classmethod
    def counting(cls, keys: Iterable[object]) -> Self:
        """Each key, with how often it comes."""
        counts: dict[object, Any] = {}
        for key in keys:
            filed = _BOOLEAN_KEYS[key] if type(key) is bool else key
            try:
                if type(key) in _USUAL_KEYS or not HOST_DEPTH.must_guard(key):
                    counts[filed] = counts.get(filed, 0) + 1
                else:
                    with HOST_DEPTH.in_host():
                        counts[filed] = counts.get(filed, 0) + 1
            except TypeError:
                raise _not_a_key(key) from None
        return cls._holding(counts)

    @classmethod
    def _holding(cls, entries: dict[object, object]) -> Self:
        result = cls()
        if len(entries) <= SMALL:
            result.entries = entries
            return result
        arrivals: tuple[Any, ...] = (0, None, None)
        for count, filed in enumerate(paced(entries), 1):
            arrivals = (count, filed, arrivals)
        result.entries, result.arrivals = _NO_ENTRIES.update(entries), arrivals
        return result

    def __len__(self) -> int:
        return len(self.entries)

    def __contains__(self, key: object) -> bool:
        return self.get(key, UNBOUND) is not UNBOUND

    def get(self, key: object, default: object = None) -> Any:
        if type(key) not in _USUAL_KEYS and HOST_DEPTH.must_guard(key):
            with HOST_DEPTH.in_host():
                return self.get(key, default)
        try:
            return self.entries.get(_BOOLEAN_KEYS[key] if type(key) is bool else key, default)
        except TypeError:
            return default

    def set(self, key: object, value: object) -> Self:
        if type(key) not in _USUAL_KEYS and HOST_DEPTH.must_guard(key):
            with HOST_DEPTH.in_host():
                return self.set(key, value)
        old, filed = self.entries, _BOOLEAN_KEYS[key] if type(key) is bool else key
        try:
            if type(old) is dict:
                new = old.copy()
                new[filed] = value
                return self._holding(new)
            new = old.set(filed, value)
        except TypeError:
            raise _not_a_key(key) from None
        result, arrivals = type(self)(), self.arrivals
        result.entries = new
        result.arrivals = arrivals if len(new) == len(old) else (arrivals[0] + 1, filed, arrivals)
        return result

    def merged(self, other: Map) -> Self:
        """With the other's entries set too."""
        if other.entries and len(self.entries) + len(other.entries) <= SMALL:
            return self._holding(self.entries | other.entries)
        result = self
        for key, value in other.items():
            result = result.set(key, value)
        return result

    def without(self, key: object) -> Self:
        if self.get(key, UNBOUND) is UNBOUND:
            return self
        filed, size = _BOOLEAN_KEYS[key] if type(key) is bool else key, len(self.entries) - 1
        if size <= SMALL or self.arrivals[0] > 2 * size:
            entries = self.entries.copy() if size < SMALL else dict(self._in_order())
            del entries[filed]
            return self._holding(entries)
        result = type(self)()
        result.entries, result.arrivals = self.entries.delete(filed), self.arrivals
        return result

    def items(self) -> list[tuple[Any, Any]]:
        entries = self.entries
        if _BOOLEAN_KEYS[0] not in entries and _BOOLEAN_KEYS[1] not in entries:
            return [*self._in_order()]
        return [
            (_BOOLEANS.get(entry[0], entry[0]), entry[1]) if type(entry[0]) is Marker else entry
            for entry in self._in_order()
        ]

    def _in_order(self) -> Iterable[tuple[Any, Any]]:
        """The entries, with their keys as they are filed."""
        if type(self.entries) is dict:
            return self.entries.items()
        newest_first: dict[object, object] = {}
        count, filed, older = self.arrivals
        while count:
            if (value := self.entries.get(filed, UNBOUND)) is not UNBOUND:
                newest_first.setdefault(filed, value)
            count, filed, older = older
        return reversed(newest_first.items())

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
