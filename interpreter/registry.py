"""Finding a dialect by its name. The built-in ones load only when they are asked for."""

from importlib import import_module
from typing import TYPE_CHECKING

from interpreter.language.dialect import Dialect

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

ENTRY_POINT_GROUP = "lisp_kernel.dialects"
BUILT_IN = ("zlisp", "mal", "inky", "losp", "sexpr", "lispish", "scheme")

_registered: dict[str, Dialect] = {}


def register(dialect: Dialect) -> Dialect:
    """Make a dialect known by its name in this process."""
    if dialect.name in BUILT_IN:
        raise ValueError(f"{dialect.name} is a built-in dialect; choose another name")
    _registered[dialect.name] = dialect
    return dialect


def names() -> list[str]:
    return list(dict.fromkeys([*BUILT_IN, *_registered, *_entry_points()]))


def load(name: str) -> Dialect:
    dialect: Dialect
    if name in BUILT_IN:
        dialect = import_module(f"interpreter.dialects.{name}").DIALECT
    elif name in _registered:
        dialect = _registered[name]
    elif entry_point := _entry_points().get(name):
        dialect = entry_point.load()
    else:
        raise ValueError(f"there is no dialect named {name!r}; there are {', '.join(names())}")
    return dialect


def _entry_points() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points  # slow to import, and seldom needed

    return {each.name: each for each in entry_points(group=ENTRY_POINT_GROUP)}
