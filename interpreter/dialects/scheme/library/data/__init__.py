"""Equivalence, pairs, lists, vectors, tables and streams."""

from interpreter.dialects.scheme.library.data import (
    equivalence,
    lists,
    mapping,
    pairs,
    searching,
    vectors,
)
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

_MODULES = (equivalence, pairs, lists, searching, mapping, vectors)

BUILTINS: list[Builtin] = [
    *(builtin for module in _MODULES for builtin in module.BUILTINS),
    *equivalence.ALIASES,
    *pairs.ALIASES,
]
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
