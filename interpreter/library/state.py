"""Atoms, metadata and `throw`."""

from copy import copy
from types import FunctionType
from typing import Any, NoReturn

from interpreter.data.equality import Collection
from interpreter.data.sequences import List, roomy_copy
from interpreter.data.types import ANY
from interpreter.data.values import Atom, Macro
from interpreter.errors import Thrown
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.calls import call
from interpreter.runtime.checks import as_atom, wrong_type
from interpreter.runtime.context import active
from interpreter.runtime.functions import copy_function

BUILTINS = Library()

_HAS_META = Collection | FunctionType | Atom | Macro
_MAX_MESSAGE = 2_000


@BUILTINS.add(
    "(atom value)", "A box whose content can change.", "(atom 1) → (atom 1)", gives=(Atom,)
)
def make_atom(value: object) -> Atom:
    return Atom(value)


@BUILTINS.add(
    "(deref atom)",
    "The atom's content. `@a` is short for this.",
    "@(atom 1) → 1",
    inline=[Inline("a.value", [(Atom,)])],
)
def dereference(atom: object) -> object:
    return as_atom("deref", atom).value


@BUILTINS.add(
    "(reset! atom value)",
    "Puts the value in the atom, and gives it.",
    "(reset! (atom 1) 2) → 2",
    inline=[Inline("a.value = b; b", [(Atom,), ANY])],
)
def reset(atom: object, value: object) -> object:
    as_atom("reset!", atom).value = value
    return value


@BUILTINS.add(
    "(swap! atom f & arguments)",
    "Replaces the atom's content by f of it and the arguments, and gives that.",
    "(swap! (atom 4) * 2) → 8",
)
def swap(_hops: int, atom: object, function: object, *arguments: object) -> object:
    box = as_atom("swap!", atom)
    box.value = call(function, (box.value, *arguments))
    return box.value


@BUILTINS.add("(meta value)", "The value's metadata, or nil.", "(meta ^:note [1]) → :note")
def metadata(value: object) -> object:
    return getattr(value, "meta", None) if isinstance(value, _HAS_META) else None


@BUILTINS.add(
    "(with-meta value metadata)",
    "A copy of a collection or function that carries the metadata. `^m x` is short for this.",
    "(meta (with-meta [1] {:a 1})) → {:a 1}",
)
def with_metadata(value: object, meta: object) -> object:
    if not isinstance(value, _HAS_META):
        raise wrong_type("with-meta", "a collection or a function", value)
    duplicate: Any
    if isinstance(value, List):
        duplicate = roomy_copy(value)
    else:
        duplicate = copy_function(value) if isinstance(value, FunctionType) else copy(value)
    duplicate.meta = meta
    return duplicate


@BUILTINS.add(
    "(throw value)", "Stops with an error, whose value a `catch` can take.", '(throw "no luck")'
)
def throw(value: object) -> NoReturn:
    shown = value if type(value) is str else active().printer.show(value, limit=_MAX_MESSAGE)
    raise Thrown(shown, value)
