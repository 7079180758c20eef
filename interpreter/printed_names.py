"""Public classes keep the names that they print and pickle under, wherever their files go."""

import sys

from interpreter.core.nodes import Parameters
from interpreter.data.sequences import List
from interpreter.data.values import Keyword, Symbol
from interpreter.spans import Source

_PRINTED_MODULES: dict[type, str] = {
    Symbol: "interpreter.runtime.values",
    Keyword: "interpreter.runtime.values",
    List: "interpreter.runtime.sequences",
    Source: "interpreter.syntax.spans",
    Parameters: "interpreter.core.nodes",
}


def keep_printed_names() -> None:
    homes = {kind: sys.modules[kind.__module__] for kind in _PRINTED_MODULES}
    for kind, name in _PRINTED_MODULES.items():
        sys.modules.setdefault(name, homes[kind])  # where pickle will look for it
        kind.__module__ = name
