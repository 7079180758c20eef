"""Calling, continuations, exceptions, parameters, promises and evaluating."""

from interpreter.dialects.scheme.library.control import calling, exceptions, parameters, promises
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [
    *calling.BUILTINS,
    *calling.ALIASES,
    *exceptions.BUILTINS,
    *parameters.BUILTINS,
    *promises.BUILTINS,
]
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
