"""The numeric tower."""

from interpreter.dialects.scheme.library.numbers import (
    arithmetic,
    bits,
    comparison,
    conversion,
    division,
    kinds,
    powers,
    rounding,
    trigonometry,
)
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin

_MODULES = (
    kinds,
    arithmetic,
    comparison,
    division,
    rounding,
    powers,
    trigonometry,
    conversion,
    bits,
)

BUILTINS: list[Builtin] = [
    *(builtin for module in _MODULES for builtin in module.BUILTINS),
]
DEFINITIONS: list[Definition | Builtin] = []
VALUES: dict[str, object] = {}
