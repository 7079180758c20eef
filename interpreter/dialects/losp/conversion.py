"""Losp's values in Python, and Python's in Losp."""

from collections.abc import Iterable, Mapping, Sequence
from types import FunctionType
from typing import Any

from interpreter.core.frames import lambda_of
from interpreter.data.maps import Map, in_pairs
from interpreter.dialects.losp.calling import apply
from interpreter.dialects.losp.emission import Several, join, splice
from interpreter.dialects.losp.values import Keyed, Object, Opaque, collect, key_with
from interpreter.host.arguments import python_spelling
from interpreter.host.conversion import Bridge


class Emitted(tuple[Any, ...]):
    """Any number of values, emitted one after another. A plain tuple would be one list."""

    __slots__ = ()


def emit(*values: object) -> Emitted:
    """What an operator returns to emit exactly these values. Here None is `null`."""
    return Emitted(values)


class ObjectLiteral(dict[str, Any]):
    """A dictionary with tags."""

    def __init__(self, entries: Any = (), tags: Iterable[str] = ()) -> None:
        super().__init__(entries)
        #: Without their `#`.
        self.tags = tuple(tags)


class LospBridge(Bridge):
    def collection_to_lisp(self, value: object, parts: list[object]) -> object:
        if isinstance(value, Emitted):
            return join(*parts)
        if isinstance(value, Mapping):
            pairs = [(key, key_with(key, item).value) for key, item in in_pairs(parts)]
            return Object.tagged(value.tags if isinstance(value, ObjectLiteral) else (), pairs)
        return collect(*parts)

    def lisp_parts(self, value: object) -> Iterable[object] | None:
        if isinstance(value, Map):
            return [item for _, item in value.items()]
        return splice([value]) if type(value) is Several else super().lisp_parts(value)

    def collection_to_python(self, value: object, parts: list[object]) -> object:
        if type(value) is Several:
            return Emitted(parts)
        converted = super().collection_to_python(value, parts)
        if isinstance(value, Object) and isinstance(converted, dict):
            return ObjectLiteral(converted, value.tags)
        return converted

    def atom_to_python(self, value: object) -> object:
        return value.value if type(value) is Opaque else super().atom_to_python(value)

    def call(
        self, function: FunctionType, arguments: Sequence[object], keywords: Mapping[str, object]
    ) -> object:
        node = lambda_of(function)
        names = {python_spelling(name): name for name in node.parameters.names} if node else {}
        keyed = [Keyed(names.get(key, key), self.to_lisp(value)) for key, value in keywords.items()]
        return apply(0, None, function, *map(self.to_lisp, arguments), *keyed)
