"""The numeric tower."""

from interpreter.dialects.scheme.library.numbers import arithmetic
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [*arithmetic.BUILTINS]
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
