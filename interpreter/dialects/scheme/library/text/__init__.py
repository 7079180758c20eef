"""Symbols, characters and strings."""

from pathlib import Path

from interpreter.dialects.scheme.library.text import (
    char_sets,
    characters,
    comparison,
    conversion,
    searching,
    shaping,
    strings,
    symbols,
    walking,
)
from interpreter.language.definitions import Definition, definitions_in
from interpreter.runtime.builtins import Builtin

_MODULES = (symbols, characters, char_sets, strings, comparison, conversion, searching, shaping)

BUILTINS: list[Builtin] = [builtin for module in _MODULES for builtin in module.BUILTINS]
DEFINITIONS: list[Definition | Builtin] = [
    *walking.PRIMITIVES,
    *definitions_in(Path(__file__).with_name("walking.scm").read_text("utf-8")),
]
VALUES: dict[str, object] = {**char_sets.VALUES}
