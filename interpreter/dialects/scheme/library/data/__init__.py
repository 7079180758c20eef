"""Equivalence, pairs, lists, vectors, tables and streams."""

from pathlib import Path

from interpreter.dialects.scheme.library.data import pairs
from interpreter.language.definitions import Definition, definitions_in
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [*pairs.BUILTINS, *pairs.ALIASES]
DEFINITIONS: list[Definition | Builtin] = [
    *definitions_in(Path(__file__).with_name("lists.scm").read_text("utf-8"))
]
VALUES: dict[str, object] = {}
