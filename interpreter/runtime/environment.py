"""The global environment.

Its bindings live in a dictionary that compiled code uses as its Python globals, so that
reading a Lisp global costs what reading a Python one does.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from interpreter.data.values import UNBOUND, Macro
from interpreter.errors import LispError, UnboundName
from interpreter.runtime.names import unused_name
from interpreter.runtime.sites import SiteTables

#: Where the namespace keeps its environment, for whoever has only a frame or a function.
ENVIRONMENT_KEY = "__lisp__"


def not_found(name: str) -> object:
    raise UnboundName(f"'{name}' not found", name)


class _Missing(dict[str, object]):
    """Stands where Python's builtins would, so it is asked for each global that is unbound."""

    def __init__(self, environment: Environment) -> None:
        self.environment = environment

    def __missing__(self, key: str) -> object:
        return self.environment.read(self.environment.name_of_key[key])


class Environment:
    def __init__(
        self, builtins: Mapping[str, object], unbound: Callable[[str], object] = not_found
    ) -> None:
        self.namespace: dict[str, Any] = {"__builtins__": _Missing(self), ENVIRONMENT_KEY: self}
        self.site_tables = SiteTables()
        #: What the dialect began with.
        self.builtins = builtins
        self.name_of_key: dict[str, str] = {}
        self._unbound = unbound
        self._keys: dict[str, str] = {}
        self._taken: set[str] = set()
        # Macros stay out of the namespace: a call that was compiled before its macro was
        # defined then fails at once, before it evaluates any operand.
        self._macros: dict[str, Macro] = {}
        #: Goes up whenever a name becomes a macro or ceases to be one.
        self.macro_changes = 0
        self._helpers: dict[int, str] = {}
        self._flags: dict[frozenset[str], str] = {}
        for name, value in builtins.items():
            self.define(name, value)

    def get(self, name: str, default: object = None) -> Any:
        value = self.namespace.get(self._keys.get(name, ""), UNBOUND)
        return self._macros.get(name, default) if value is UNBOUND else value

    def lookup(self, name: str) -> Any:
        value = self.get(name, UNBOUND)
        return self._unbound(name) if value is UNBOUND else value

    def read(self, name: str) -> Any:
        """A global as running code sees it, which is without macros."""
        value = self.namespace.get(self._keys.get(name, ""), UNBOUND)
        if value is not UNBOUND:
            return value
        if name in self._macros:
            raise LispError(
                f"'{name}' is a macro that was defined after this code was compiled; "
                "run the caller's definition again"
            )
        return self._unbound(name)

    def define(self, name: str, value: object) -> object:
        self.remove(name, keep_key=not isinstance(value, Macro))
        if isinstance(value, Macro):
            self._macros[name] = value
            self.macro_changes += 1
        else:
            self.namespace[self.key(name)] = value
        return value

    def assign(self, name: str, value: object) -> object:
        self.lookup(name)
        return self.define(name, value)

    def remove(self, name: str, *, keep_key: bool = False) -> None:
        if name in self.builtins:
            for names in [names for names in self._flags if name in names]:
                self.namespace[self._flags[names]] = False
                del self._flags[names]
        if self._macros.pop(name, None):
            self.macro_changes += 1
        if not keep_key:
            self.namespace.pop(self._keys.get(name, ""), None)

    def __contains__(self, name: str) -> bool:
        return self.get(name, UNBOUND) is not UNBOUND

    def names(self) -> list[str]:
        bound = [name for name, key in self._keys.items() if key in self.namespace]
        return list(dict.fromkeys([*bound, *self._macros]))

    def user_names(self) -> list[str]:
        """The names that the program or the host has defined or redefined."""
        return [n for n in self.names() if self.get(n) is not self.builtins.get(n, UNBOUND)]

    # What follows is for the compiler.

    def key(self, name: str) -> str:
        """The Python name of a Lisp global."""
        if name not in self._keys:
            self._keys[name] = unused_name(name, self._taken)
            self.name_of_key[self._keys[name]] = name
        return self._keys[name]

    def helper(self, name: str, value: object) -> str:
        """A Python name for something of the runtime's that compiled code needs."""
        if id(value) not in self._helpers:
            key = self._helpers[id(value)] = unused_name(name, self._taken, prefix="_")
            self.namespace[key] = value
        return self._helpers[id(value)]

    def intact_flag(self, builtin_names: Iterable[str]) -> str:
        """The name of a Python global that is true until one of these builtins is redefined."""
        names = frozenset(builtin_names)
        if names not in self._flags:
            key = self._flags[names] = unused_name("intact", self._taken, prefix="_")
            self.namespace[key] = True
        return self._flags[names]
