"""Equivalence, pairs, lists, vectors, tables and streams."""

from pathlib import Path

from interpreter.dialects.scheme.library.data import (
    equivalence,
    helpers,
    lists,
    mapping,
    pairs,
    searching,
    sicp,
    sorting,
    streams,
    tables,
    vectors,
)
from interpreter.dialects.scheme.library.data.traversals import with_traversals
from interpreter.language.definitions import Definition, definitions_in
from interpreter.runtime.builtins import Builtin

_MODULES = (equivalence, pairs, lists, searching, mapping, sorting, vectors, tables, streams, sicp)
_SOURCES = ("lists", "reshaping", "sets", "associations", "searching", "streams")

BUILTINS: list[Builtin] = [
    *(with_traversals(builtin) for module in _MODULES for builtin in module.BUILTINS),
    *equivalence.ALIASES,
    *pairs.ALIASES,
    *streams.ALIASES,
]
DEFINITIONS: list[Definition | Builtin] = [
    *helpers.PRIMITIVES,
    *(
        with_traversals(definition)
        for name in _SOURCES
        for definition in definitions_in(Path(__file__).with_name(f"{name}.scm").read_text("utf-8"))
    ),
]
VALUES: dict[str, object] = {**sicp.VALUES}
