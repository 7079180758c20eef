"""Input, output and the system."""

from interpreter.dialects.scheme.library.ports import (
    current,
    files,
    formatting,
    input,
    opening,
    output,
    system,
)
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

_MODULES = (current, opening, files, input, output, formatting, system)

BUILTINS: list[Builtin] = [builtin for module in _MODULES for builtin in module.BUILTINS]
BUILTINS += output.ALIASES
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
