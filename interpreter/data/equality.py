"""Lisp's equality and hashing. Both keep their own stack, so data may nest to any depth."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from interpreter.data.trees import fold
from interpreter.data.values import Keyword, Symbol
from interpreter.host_depth import HOST_DEPTH
from interpreter.limits import Measured, charge_text, paced, running_meter

_NUMBERS = (int, float)
_LONG_TEXT = 4096
_FEW = 8
_PLAIN = frozenset([int, float, str, Keyword, Symbol])
#: The commonest values whose hashes and equality are known to run no code of the host's.
ORDINARY = _PLAIN | {bool, type(None)}
_QUICKLY_COMPARED = frozenset([int, float, Keyword, Symbol, bool, type(None)])


class Collection(Measured):
    """An immutable value that is made of other values."""

    # It stays unset until it is needed, which keeps making a list cell cheap. So does `meta`, in
    # the classes that have it.
    __slots__ = ("_hash",)
    _hash: int

    def parts(self) -> Iterable[object]:
        """Every value directly inside."""
        raise NotImplementedError

    def hash_of(self, part_hashes: list[int]) -> int:
        raise NotImplementedError

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        """The parts that must be equal for the two to be, or None if they cannot be."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return equal(self, other) if isinstance(other, Collection) else NotImplemented

    def __hash__(self) -> int:
        known: int | None = getattr(self, "_hash", None)
        if known is not None:
            return known
        if len(self) <= _FEW and _PLAIN.issuperset(map(type, self.parts())):
            return _remember_hash(self, list(map(hash, self.parts())))  # a key such as [x y]
        return fold(self, _unhashed_parts, _known_hash, _remember_hash)


def equal(left: Any, right: Any) -> bool:
    if not isinstance(left, Collection):
        return _equal_atoms(left, right)
    if left is right or not isinstance(right, Collection):
        return left is right
    pending: list[tuple[Collection, Collection]] = []
    compared: set[tuple[int, int]] = set()  # shared structure is compared once
    meter = running_meter.get()
    while (pairs := left.pair_with(right)) is not None:
        if meter:
            meter.charge(len(left))
        for mine, theirs in paced(pairs) if meter else pairs:
            if type(mine) is type(theirs) and type(mine) in _QUICKLY_COMPARED:
                if mine != theirs:
                    return False
            elif not isinstance(mine, Collection):
                if not _equal_atoms(mine, theirs):
                    return False
            elif not isinstance(theirs, Collection):
                return False
            elif mine is not theirs and (both := (id(mine), id(theirs))) not in compared:
                compared.add(both)
                pending.append((mine, theirs))
        if not pending:
            return True
        left, right = pending.pop()
    return False


def _equal_atoms(left: Any, right: Any) -> bool:
    if type(left) in _NUMBERS:
        return type(right) in _NUMBERS and left == right
    if left is right:
        return True
    if type(left) is str and len(left) > _LONG_TEXT:
        charge_text(len(left))
    if type(left) is not type(right) or type(left) is Keyword or type(left) is Symbol:
        return False
    return bool(left == right) if type(left) is str else equal_in_python(left, right)


def equal_in_python(left: object, right: object) -> bool:
    """A host's object may answer `==` with anything, such as an array."""
    if not HOST_DEPTH.must_guard(left):
        return (left == right) is True
    with HOST_DEPTH.in_host():
        return (left == right) is True


def hash_in_python(value: object) -> int:
    if type(value) in ORDINARY or not HOST_DEPTH.must_guard(value):
        return hash(value)
    with HOST_DEPTH.in_host():
        return hash(value)


def _unhashed_parts(value: object) -> Iterable[object] | None:
    if isinstance(value, Collection) and not hasattr(value, "_hash"):
        return value.parts()
    return None


def _known_hash(value: object) -> int:
    if isinstance(value, Collection):
        return value._hash
    try:
        return hash_in_python(value)
    except TypeError:
        return hash(type(value))


def _remember_hash(collection: Any, part_hashes: list[int]) -> int:
    result: int = collection.hash_of(part_hashes)
    collection._hash = result
    return result
