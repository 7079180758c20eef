"""Input, output and the system."""

from interpreter.dialects.scheme.library.ports import output
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = [*output.BUILTINS]
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
