"""Values crossing between Lisp and its Python host."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import chain
from types import FunctionType
from typing import Any

from interpreter.runtime.builtins import primitive
from interpreter.runtime.calls import call
from interpreter.runtime.context import Context, active
from interpreter.runtime.failures import explain
from interpreter.runtime.functions import copy_function, takes_hops
from interpreter.runtime.maps import Map, in_pairs
from interpreter.runtime.sequences import List, Sequential, make_list, make_vector
from interpreter.runtime.trees import fold
from interpreter.runtime.values import NOTHING, Keyword
from interpreter.runtime.waiting import call_out


class LispList(list[Any]):
    """A Python list that was a Lisp list, and goes back as one."""


class KeywordKey(str):
    """A dictionary's key that was a keyword, and goes back as one."""

    __slots__ = ()


class Function:
    """A Lisp function that Python can call."""

    def __init__(self, function: FunctionType, context: Context, bridge: Bridge) -> None:
        self._function, self._context, self._bridge = function, context, bridge

    def __call__(self, *arguments: object) -> Any:
        with self._context.activated():
            try:
                given = [self._bridge.to_lisp(argument) for argument in arguments]
                return self._bridge.to_python(call(self._function, given))
            except Exception as exception:
                error = explain(exception)
        raise error

    def __repr__(self) -> str:
        return self._context.printer.show(self._function)


class Bridge:
    """Converts both ways, in the active context. A dialect may override any method."""

    def to_lisp(self, value: object) -> Any:
        return fold(value, self.python_parts, self.atom_to_lisp, self.collection_to_lisp)

    def python_parts(self, value: object) -> Iterable[object] | None:
        if isinstance(value, dict):
            return chain.from_iterable(value.items())
        return value if isinstance(value, list | tuple) else None

    def collection_to_lisp(self, value: object, parts: list[object]) -> object:
        if isinstance(value, dict):
            return Map.of(in_pairs(parts))
        return make_list(parts) if isinstance(value, LispList) else make_vector(parts)

    def atom_to_lisp(self, value: object) -> object:
        if isinstance(value, KeywordKey):
            return Keyword(str(value))
        if isinstance(value, Function) and value._context is active():
            return value._function
        if callable(value) and not takes_hops(value):
            return self.host_function(value)
        return value

    def host_function(self, host: Callable[..., object]) -> FunctionType:
        """A Lisp function that calls a Python one. Its `host` attribute is the original."""

        def call_host(_hops: int, *arguments: object) -> object:
            given = [self.to_python(argument) for argument in arguments]
            return self.to_lisp(call_out(host, given))

        name = getattr(host, "__name__", type(host).__name__)
        return copy_function(primitive(name, call_host).function, host=host)

    def to_python(self, value: object) -> Any:
        return fold(value, self.lisp_parts, self.atom_to_python, self.collection_to_python)

    def lisp_parts(self, value: object) -> Iterable[object] | None:
        if type(value) is Map:
            return [item for _, item in value.items()]
        return value if isinstance(value, Sequential) else None

    def collection_to_python(self, value: object, parts: list[object]) -> object:
        if not isinstance(value, Map):
            return LispList(parts) if isinstance(value, List) else parts
        keys = [KeywordKey(k.name) if isinstance(k, Keyword) else k for k, _ in value.items()]
        converted = dict(zip(keys, parts, strict=True))
        return converted if len(converted) == len(value) else value  # 1 and true would merge

    def atom_to_python(self, value: object) -> object:
        if takes_hops(value):
            return value.host if hasattr(value, "host") else Function(value, active(), self)
        return None if value is NOTHING else value
