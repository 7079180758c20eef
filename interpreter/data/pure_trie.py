"""What maps stand on where `immutables` has no wheel: pyrsistent's map, slower but pure."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pyrsistent import pmap


class PureTrie:
    """pyrsistent compares keys by `==` alone, and so would never find a NaN again.

    Each key is filed in a tuple, which compares by identity first, as a dict does.
    """

    __slots__ = ("_entries",)

    def __init__(self, entries: Any = None) -> None:
        self._entries = pmap() if entries is None else entries

    def __len__(self) -> int:
        return len(self._entries)

    def __contains__(self, key: object) -> bool:
        return (key,) in self._entries

    def __getitem__(self, key: object) -> Any:
        return self._entries[key,]

    def get(self, key: object, default: object = None) -> Any:
        return self._entries.get((key,), default)

    def set(self, key: object, value: object) -> PureTrie:
        return PureTrie(self._entries.set((key,), value))

    def update(self, entries: Mapping[object, object]) -> PureTrie:
        return PureTrie(self._entries.update({(key,): value for key, value in entries.items()}))

    def delete(self, key: object) -> PureTrie:
        return PureTrie(self._entries.remove((key,)))
