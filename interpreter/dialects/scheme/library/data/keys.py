"""Hash tables, on Python's dictionaries. Each key has a token, which is equal when the key is."""

from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from typing import Any

from interpreter.data.equality import hash_in_python
from interpreter.data.pairs import EmptyList, Pair
from interpreter.data.text import Char, MutableString
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.library.data.equivalence import COMPOUND, is_equal
from interpreter.dialects.scheme.primitives import is_eqv
from interpreter.limits import Measured, charge, charge_text
from interpreter.runtime.checks import as_string

Tokenizer = Callable[[Any], object]

#: Python takes 1.0 and True for 1, so those are not among these.
_THEIR_OWN_TOKENS = frozenset([int, str, Symbol, Char, EmptyList, Fraction])
#: A key may be circular, so no more of it than this is hashed.
_MAX_PARTS = 2_000


class _Compared:
    """The token of a key that must be compared in Scheme's way."""

    __slots__ = ("digest", "key", "same")

    def __init__(self, key: object, digest: int, same: Callable[[Any, Any], bool]) -> None:
        self.key, self.digest, self.same = key, digest, same

    def __hash__(self) -> int:
        return self.digest

    def __eq__(self, other: object) -> bool:
        return type(other) is _Compared and self.same(self.key, other.key)


def eqv_token(key: Any) -> object:
    kind = type(key)
    if kind in _THEIR_OWN_TOKENS:
        return key
    if kind is float or kind is complex:
        return kind, repr(key)
    if kind is not bool and hasattr(kind, "imag") and isinstance(key, Hashable):
        return _Compared(key, hash_in_python(key), is_eqv)
    return kind, id(key)


def equal_token(key: Any) -> object:
    """That of a list or vector is flat, since Python hashes nested tuples by recursion."""
    if type(key) is Symbol or type(key) is int:
        return key
    if type(key) is not Pair and type(key) is not list:
        return _leaf_token(key)
    parts: list[object] = []
    pending: list[Any] = [key]
    while pending and len(parts) < _MAX_PARTS:
        part = pending.pop()
        kind = type(part)
        if kind is Pair:
            parts.append(Pair)
            pending += part.cdr, part.car
        elif kind is list:
            parts.append((list, len(part)))
            pending += part[:_MAX_PARTS] if len(pending) < _MAX_PARTS else part[:1]
        else:
            parts.append(part if kind in _THEIR_OWN_TOKENS else _leaf_token(part))
    charge(len(parts))
    return _Compared(key, hash(tuple(parts)), is_equal) if pending else tuple(parts)


def _leaf_token(key: Any) -> object:
    if type(key) not in COMPOUND:
        return eqv_token(key)
    charge_text(len(key))
    return bytes(key) if type(key) is bytearray else key.text if type(key) is MutableString else key


def string_token(key: object) -> object:
    return _leaf_token(as_string("a hash table of strings", key))


class HashTable(Measured):
    __slots__ = ("entries", "token")

    def __init__(self, token: Tokenizer, entries: Iterable[tuple[Any, Any]] = ()) -> None:
        self.token = token
        #: Each key and its value, by the key's token, in the order of their coming.
        self.entries = {token(key): (key, value) for key, value in entries}

    def __len__(self) -> int:
        return len(self.entries)

    def __repr__(self) -> str:
        return f"#<hash-table of {len(self)}>"
