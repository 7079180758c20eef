"""The values that only Scheme has. Its pairs, characters and strings are in `interpreter.data`.

A vector is a Python list, and a bytevector a bytearray. The unspecified value is None.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from interpreter.data.values import Marker
from interpreter.errors import LispError

EOF = Marker("#<eof>")
DEFAULT = Marker("#!default")
OPTIONAL = Marker("#!optional")
REST = Marker("#!rest")


@dataclass(slots=True, eq=False)
class Values:
    """No value, or several. One alone is just itself."""

    items: Sequence[Any]


def as_one(values: Sequence[Any]) -> Any:
    return values[0] if len(values) == 1 else Values(values)


def as_many(value: Any) -> Sequence[Any]:
    return value.items if type(value) is Values else (value,)


class Record:
    """Each record type is a subclass, with a slot for each field."""

    __slots__ = ()
    type_name: ClassVar[str]
    #: The name of each field, and of its slot.
    fields: ClassVar[dict[str, str]]


@dataclass(slots=True, eq=False)
class RecordType:
    instances: type[Record]


class Promise:
    """`box` is `[value, None]` once it has been forced, and `[thunk, is_lazy]` until then.

    A lazy thunk gives another promise, and the two then share one box.
    """

    __slots__ = ("box",)
    box: list[Any]


class Condition(LispError):
    """What `error` raises. Every other `LispError` is an error object too."""

    def __init__(self, message: str, reason: object, irritants: Sequence[object]) -> None:
        super().__init__(message)
        self.reason, self.irritants = reason, irritants


class FileError(LispError):
    kind = "FileError"
