"""Scheme's values for Python, and Python's for Scheme.

Python's sequences come in as lists. What has no equal in Python goes out as a subclass of the
nearest thing, by which it is known when it comes back.
"""

from collections.abc import Iterable
from contextlib import suppress
from fractions import Fraction
from itertools import islice
from typing import Any

from interpreter.data.maps import in_pairs
from interpreter.data.pairs import NIL, Pair, make_pairs, unchain
from interpreter.data.text import Char, MutableString
from interpreter.data.trees import fold
from interpreter.dialects.scheme.library.data.equivalence import COMPOUND
from interpreter.dialects.scheme.library.data.keys import (
    HashTable,
    Tokenizer,
    equal_token,
    eqv_token,
)
from interpreter.dialects.scheme.values import Promise, Record, RecordType, Values
from interpreter.errors import LispError
from interpreter.host.conversion import Bridge
from interpreter.host.handles import Handle, LispList, ListKey

#: Python hashes a tuple by recursion, so a larger key is a handle.
_MAX_KEY_PARTS = 100


class SchemeVector(list[Any]):
    """A Python list that was a vector, and goes back as one."""


class VectorKey(tuple[Any, ...]):
    """A dictionary's key that was a vector."""

    __slots__ = ()


class SchemeValues(tuple[Any, ...]):
    """No value, or several."""

    __slots__ = ()


class SchemeCharacter(str):
    __slots__ = ()


class SchemeTable(dict[Any, Any]):
    """A dictionary that was a hash table, and remembers how that compared its keys."""

    token: Tokenizer


class SchemeBridge(Bridge):
    def collection_to_lisp(self, value: object, parts: list[object]) -> object:
        if isinstance(value, dict):
            return HashTable(getattr(value, "token", equal_token), in_pairs(parts))
        if isinstance(value, SchemeVector | VectorKey):
            return parts
        return Values(parts) if isinstance(value, SchemeValues) else make_pairs(parts)

    def atom_to_lisp(self, value: object) -> object:
        if type(value) is str:
            return MutableString(value)
        if type(value) is SchemeCharacter:
            return Char(str(value))
        if isinstance(value, bytes | bytearray):
            return bytearray(value)
        if isinstance(value, Fraction):
            return value.numerator if value.denominator == 1 else Fraction(value)
        if isinstance(value, complex):
            return complex(value)
        return super().atom_to_lisp(value)

    def to_python(self, value: object) -> Any:
        try:
            return super().to_python(value)
        except LispError as error:
            if type(error) is not LispError:  # such as a limit
                raise
            return Handle(value)  # it contains itself

    def lisp_parts(self, value: Any) -> Iterable[object] | None:
        kind = type(value)
        if kind is Pair or value is NIL:
            items, tail = unchain(value)
            return items if tail is NIL else None
        if kind is HashTable:
            return [item for _, item in value.entries.values()]
        return value if kind is list else value.items if kind is Values else None

    def collection_to_python(self, value: object, parts: list[object]) -> object:
        if type(value) is HashTable:
            return self._dictionary(value, parts)
        if type(value) is Values:
            return SchemeValues(parts)
        return SchemeVector(parts) if type(value) is list else LispList(parts)

    def _dictionary(self, table: HashTable, values: list[object]) -> object:
        keys = [self._key(key, table) for key, _ in table.entries.values()]
        with suppress(TypeError):  # a key may hold an object that Python cannot hash
            if len(converted := SchemeTable(zip(keys, values, strict=True))) == len(table):
                converted.token = table.token
                return converted
        return Handle(table)  # Python takes 1.0 and #t for 1

    def _key(self, key: object, table: HashTable) -> object:
        if table.token is eqv_token and type(key) in COMPOUND:
            return Handle(key)  # a copy would be another key
        if not self._fits_in_tuples(key):
            return Handle(key)
        return fold(key, self.lisp_parts, self.atom_to_python, _as_tuple)

    def _fits_in_tuples(self, key: object) -> bool:
        parts = [key]
        for part in islice(parts, _MAX_KEY_PARTS):
            if type(part) in (HashTable, Values):
                return False
            parts += self.lisp_parts(part) or ()
        return len(parts) <= _MAX_KEY_PARTS

    def atom_to_python(self, value: object) -> object:
        if type(value) is MutableString:
            return value.text
        if type(value) is Char:
            return SchemeCharacter(value.text)
        if type(value) is bytearray:
            return bytes(value)
        if isinstance(value, Pair | Record | RecordType | Promise):
            return Handle(value)
        return super().atom_to_python(value)


def _as_tuple(whole: object, parts: list[object]) -> object:
    return VectorKey(parts) if type(whole) is list else ListKey(parts)
