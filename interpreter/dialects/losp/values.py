"""Objects, keyed values and the other values that only Losp has."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import FunctionType, NoneType
from typing import Any, Self

from interpreter.data.equality import Collection
from interpreter.data.maps import Map
from interpreter.data.sequences import Vector, make_vector
from interpreter.data.values import Marker
from interpreter.dialects.losp.emission import Several, splice

#: What a parameter holds when its argument was left out. Reading it is an error.
MISSING = Marker("<missing>")


class Object(Map):
    """The value of an object literal."""

    __slots__ = ("_tags",)
    _tags: tuple[str, ...]

    @classmethod
    def tagged(cls, tags: Iterable[str], pairs: Iterable[tuple[object, object]]) -> Self:
        result = cls.of(pairs)
        result._tags = tuple(dict.fromkeys(tags))
        return result

    @property
    def tags(self) -> tuple[str, ...]:
        """Without their `#`."""
        return getattr(self, "_tags", ())

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        alike = isinstance(other, Object) and {*self.tags} == {*other.tags}
        return super().pair_with(other) if alike else None


#: For the compiler: any single value. `object` stands for all the classes that are not listed.
ONE_VALUE = (int, float, bool, str, NoneType, Vector, Object, FunctionType, object)


@dataclass(slots=True, eq=False)
class Keyed:
    """`{key value}`, on its way into an object or an operator."""

    key: str
    value: object


class ScriptObject(Mapping[str, Any]):
    """A host's object that scripts read as they do an object literal, but afresh each time."""

    tags: Sequence[str] = ()

    # Comparing the entries, as a mapping does, would run the host's getters.
    __eq__ = object.__eq__
    __hash__ = object.__hash__


@dataclass(frozen=True, eq=False)
class Opaque:
    """A host's value that scripts may pass around, and that comes back just as it was."""

    value: object

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Opaque) and self.value is other.value

    def __hash__(self) -> int:
        return id(self.value)


def collect(*emissions: object) -> Vector:
    """A list of all that was emitted."""
    return make_vector(splice(emissions))


def key_with(key: str, *emissions: object) -> Keyed:
    """A key alone is true, and one with several values is a list of them."""
    if len(emissions) == 1 and type(emissions[0]) not in (Several, Marker):
        return Keyed(key, emissions[0])
    values = splice(emissions) or [True]
    return Keyed(key, values[0] if len(values) == 1 else make_vector(values))


def make_object(tags: Iterable[str], *entries: Keyed) -> Object:
    return Object.tagged(tags, [(entry.key, entry.value) for entry in entries])
