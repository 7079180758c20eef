"""Calling, continuations, exceptions, parameters, promises and evaluating."""

from pathlib import Path

from interpreter.dialects.scheme.library.control import calling, exceptions, parameters, promises
from interpreter.language.definitions import Definition, definitions_in
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [
    *calling.BUILTINS,
    *calling.ALIASES,
    *exceptions.BUILTINS,
    *parameters.BUILTINS,
    *promises.BUILTINS,
]
DEFINITIONS: list[Definition | Builtin] = [
    *definitions_in(Path(__file__).with_name("conditions.scm").read_text("utf-8"))
]
VALUES: dict[str, object] = {}
