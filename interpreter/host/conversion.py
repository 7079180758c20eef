"""Values, calls and errors crossing between Lisp and its Python host."""

from __future__ import annotations

import sys
from collections import deque
from collections.abc import Callable, Iterable, Mapping, MappingView, Sequence
from contextlib import suppress
from functools import partial
from inspect import isclass, isroutine
from itertools import chain
from types import FunctionType, MappingProxyType, NoneType
from typing import Any

from interpreter.data.equality import Collection
from interpreter.data.maps import Map, in_pairs
from interpreter.data.sequences import List, Sequential, make_list, make_vector
from interpreter.data.trees import fold
from interpreter.data.values import NOTHING, Atom, Keyword, Macro
from interpreter.errors import LispError
from interpreter.host.arguments import argument_error, in_order, split_keywords
from interpreter.host.handles import AtomHandle, Function, Handle, KeywordKey, LispList, ListKey
from interpreter.host.overlays import Overlay
from interpreter.host.visits import HostedContext, active_host
from interpreter.host.waiting import call_out
from interpreter.host_depth import HOST_DEPTH
from interpreter.limits import reserve
from interpreter.runtime.builtins import primitive
from interpreter.runtime.calls import call
from interpreter.runtime.context import active
from interpreter.runtime.failures import explain
from interpreter.runtime.functions import ANONYMOUS, copy_function, takes_hops

__all__ = ["Bridge", "Function", "KeywordKey", "LispList", "ListBridge"]

_PLAIN = frozenset([NoneType, bool, int, float, str])
_MAPPINGS = (dict, MappingProxyType)
_LIST_LIKE = (set, frozenset, deque, range, MappingView)
_SEQUENCES = (list, tuple, *_LIST_LIKE)
_WITHOUT_EXTRAS = frozenset([list, tuple, dict, LispList, ListKey])
_LOOKS = (
    "__repr__",
    "_repr_html_",
    "_repr_latex_",
    "_repr_svg_",
    "_repr_png_",
    "_repr_mimebundle_",
)
#: Python hashes a tuple by recursion, and hashes each shared part again.
_MAX_KEY_PARTS = 100


class Bridge:
    """Converts both ways, in the active context. A dialect may override any method."""

    # From Python to Lisp

    def to_lisp(self, value: object) -> Any:
        return fold(value, self.python_parts, self.atom_to_lisp, self._join_for_lisp)

    def _join_for_lisp(self, value: object, parts: list[object]) -> object:
        """A dialect's own `collection_to_lisp` need know only lists, tuples and dicts."""
        whole = dict(value) if isinstance(value, MappingProxyType) else value
        copy = self.collection_to_lisp(parts if isinstance(whole, _LIST_LIKE) else whole, parts)
        if type(value) not in _WITHOUT_EXTRAS and parts:  # all empty lists are one object
            originals = active_host().originals
            if originals is not None and (items := self.lisp_parts(copy)) is not None:
                originals.add(copy, items, value)
        return copy

    def python_parts(self, value: Any) -> Iterable[object] | None:
        if type(value) in _PLAIN:
            return None
        if isinstance(value, _MAPPINGS):
            return chain.from_iterable(value.items())
        if type(value) is range:
            reserve(len(value))
        if isinstance(value, set | frozenset):
            with suppress(TypeError):  # so that a program does the same on every run
                return sorted(value)
        return value if isinstance(value, _SEQUENCES) else None  # type: ignore[return-value]

    def collection_to_lisp(self, value: object, parts: list[object]) -> object:
        if isinstance(value, dict):
            return Map.of(in_pairs(parts))
        return make_list(parts) if isinstance(value, LispList | ListKey) else make_vector(parts)

    def atom_to_lisp(self, value: object) -> object:
        if type(value) in _PLAIN:
            return value
        if isinstance(value, KeywordKey):
            return Keyword(str(value))
        if isinstance(value, Handle) and value._context is active():
            return value._value
        if type(plain := _plain(value)) in _PLAIN:
            return self.atom_to_lisp(plain)
        if callable(value) and not takes_hops(value):
            return self.host_function(value)
        return value

    def host_function(self, host: Callable[..., object]) -> FunctionType:
        """A Lisp function that calls a Python one. Its `host` attribute is the original."""
        name = str(getattr(host, "__name__", type(host).__name__)).replace("<lambda>", ANONYMOUS)

        def call_host(_hops: int, *arguments: object) -> object:
            positional, named = split_keywords(host, arguments)
            given = [self.to_argument(argument) for argument in positional]
            keywords = {key: self.to_argument(argument) for key, argument in named.items()}
            try:
                return self.to_lisp(call_out(host, given, keywords))
            except LispError as error:
                # Looking at the signature is slow, so it is left until a call has failed.
                suspect = isinstance(error.__cause__, TypeError)
                if suspect and (mismatch := argument_error(host, name, given, keywords)):
                    raise mismatch from None
                error.value = self.to_lisp(error.value)
                raise

        function = copy_function(primitive(name, call_host).function, host=host)
        if active_host().originals is not None and _has_a_look(host):
            vars(function)["shown"] = host
        return function

    # From Lisp to Python

    def enter(
        self, context: HostedContext, work: Callable[[], object], overlays: tuple[Overlay, ...] = ()
    ) -> Any:
        """Do Lisp's work for the host, and convert its result, or else what it throws."""
        with context.activated(overlays), HOST_DEPTH.in_lisp():
            try:
                return self.to_python(work())
            except Exception as exception:
                error = explain(exception)
            if type(error.value) is not str:
                error.value = self.to_python(error.value)
        raise error

    def call(
        self, function: FunctionType, arguments: Sequence[object], keywords: Mapping[str, object]
    ) -> object:
        """Call a Lisp function with Python's arguments. The result is Lisp's."""
        given = in_order(function, arguments, keywords) if keywords else arguments
        return call(function, [self.to_lisp(argument) for argument in given])

    def to_python(self, value: object) -> Any:
        return fold(value, self.lisp_parts, self.atom_to_python, self.collection_to_python)

    def to_argument(self, value: object) -> Any:
        """As `to_python`, but what was a named tuple is that again."""
        if type(value) in _PLAIN or not active_host().originals:
            return self.to_python(value)

        def join(whole: object, parts: list[object]) -> object:
            original = self.original_of(whole)
            named = isinstance(original, tuple) and hasattr(original, "__match_args__")
            return original if named else self.collection_to_python(whole, parts)

        try:
            return fold(value, self.lisp_parts, self.atom_to_python, join)
        except LispError:  # the dialect may have its own answer to a value that contains itself
            return self.to_python(value)

    def original_of(self, value: object) -> object | None:
        """The object that a collection was copied from, if that was more than a list or dict."""
        originals = active_host().originals
        items = self.lisp_parts(value) if originals else None
        return originals.find(value, items) if originals and items is not None else None

    def lisp_parts(self, value: object) -> Iterable[object] | None:
        if type(value) is Map:
            return [item for _, item in value.items()]
        return value if isinstance(value, Sequential) else None

    def collection_to_python(self, value: object, parts: list[object]) -> object:
        if not isinstance(value, Map):
            return LispList(parts) if isinstance(value, List) else parts
        keys = [self._key_to_python(key) for key, _ in value.items()]
        names = [KeywordKey(key.name) if type(key) is Keyword else key for key in keys]
        for spelling in (names, keys):  # by their names, :a and "a" would merge
            with suppress(TypeError):  # a key may hold an object that Python cannot hash
                if len(converted := dict(zip(spelling, parts, strict=True))) == len(value):
                    return converted
        return Handle(value)  # Python takes true for 1

    def _key_to_python(self, key: object) -> object:
        if isinstance(key, Collection) and not _fits_in_tuples(key):
            return Handle(key)
        return fold(key, self.lisp_parts, self.atom_to_python, _as_tuple)

    def atom_to_python(self, value: object) -> object:
        if type(value) in _PLAIN:
            return value
        if takes_hops(value):
            return value.host if hasattr(value, "host") else self._callable(value)
        if isinstance(value, Atom):
            context, atom = active_host(), value
            return AtomHandle(atom, lambda: self.enter(context, lambda: atom.value), self.to_lisp)
        if isinstance(value, Macro):
            return Handle(value)
        return None if value is NOTHING else value

    def _callable(self, function: FunctionType) -> Function:
        context = active_host()
        overlays = context.overlays  # it keeps the variables of the run that it came from

        def call_lisp(arguments: Sequence[object], keywords: Mapping[str, object]) -> Any:
            return self.enter(context, lambda: self.call(function, arguments, keywords), overlays)

        return Function(function, call_lisp)


class ListBridge(Bridge):
    """For a dialect with no vectors: every Python list or tuple comes in as a list."""

    def collection_to_lisp(self, value: object, parts: list[object]) -> object:
        if isinstance(value, list | tuple):
            return make_list(parts)
        return super().collection_to_lisp(value, parts)


def _plain(value: Any) -> object:
    """An enum's or NumPy's number or string as Python's own: Lisp matches types exactly."""
    if isinstance(value, int):
        return int.__index__(value)
    if isinstance(value, float):
        return float.__float__(value)
    if isinstance(value, str):
        return str.__str__(value)
    numpy = sys.modules.get("numpy")
    if numpy and isinstance(value, numpy.generic) and value.dtype.kind in "biuf":
        return float(value) if value.dtype.kind == "f" else value.item()
    return value


def _has_a_look(host: object) -> bool:
    """Whether a callable is an object in its own right, as a polynomial is."""
    if isroutine(host) or isclass(host) or isinstance(host, partial | Handle):
        return False
    return any(
        getattr(type(host), each, None) is not getattr(object, each, None) for each in _LOOKS
    )


def _fits_in_tuples(key: Collection) -> bool:
    pending, count = [key], 0
    while pending:
        whole = pending.pop()
        count += 1 if whole is key else len(whole) + 1
        if not isinstance(whole, Sequential) or count > _MAX_KEY_PARTS:
            return False
        pending += [part for part in whole if isinstance(part, Collection)]
    return True


def _as_tuple(whole: object, parts: list[object]) -> object:
    return ListKey(parts) if isinstance(whole, List) else tuple(parts)
