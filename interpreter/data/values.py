"""The small values. Nil, booleans, numbers and strings are Python's own."""

from __future__ import annotations

from dataclasses import dataclass
from threading import Lock
from typing import Any, ClassVar, Self, cast
from weakref import WeakValueDictionary

_interning = Lock()


class Interned:
    """A name with one instance for each spelling, so that `is` compares them."""

    __slots__ = ("__weakref__", "name")
    _instances: ClassVar[WeakValueDictionary[str, Any]]
    name: str

    def __init_subclass__(cls) -> None:
        cls._instances = WeakValueDictionary()

    def __new__(cls, name: str) -> Self:
        instance: Self | None = cls._instances.get(name)
        if instance is None:
            fresh = super().__new__(cls)
            fresh.name = name
            with _interning:
                instance = cast(Self, cls._instances.setdefault(name, fresh))
        return instance

    def __reduce__(self) -> tuple[type[Self], tuple[str]]:
        return type(self), (self.name,)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"


class Symbol(Interned):
    __slots__ = ()


class Keyword(Interned):
    """A name that stands for itself, written `:name`."""

    __slots__ = ()


@dataclass(slots=True, eq=False, repr=False)
class Atom:
    """A box whose content can change."""

    value: object
    meta: object = None


@dataclass(slots=True, eq=False)
class Macro:
    """A function from code to code, which runs while its caller is being compiled."""

    function: Any
    meta: object = None
    #: Whether some function may hold an expansion of it.
    used: bool = False
    #: A hygienic macro has this instead: it takes the call's form and the lowering.
    rewrite: Any = None


@dataclass(frozen=True, eq=False)
class Marker:
    """A one-of-a-kind value, which prints as its text."""

    text: str

    def __repr__(self) -> str:
        return self.text


#: What a local holds until it is bound. No program ever sees it.
UNBOUND = Marker("<unbound>")
#: The result of code that has none, such as an empty cell.
NOTHING = Marker("")
