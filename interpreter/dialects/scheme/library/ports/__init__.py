"""Input, output and the system."""

from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

BUILTINS: list[Builtin] = []
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
