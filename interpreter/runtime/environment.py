"""The global environment.

Its bindings live in a dictionary that compiled code uses as its Python globals, so that
reading a Lisp global costs what reading a Python one does.
"""

from __future__ import annotations

import gc
import weakref
from collections.abc import Callable, Iterable, Mapping
from types import CodeType, FrameType, FunctionType
from typing import Any

from interpreter.data.values import UNBOUND, Macro
from interpreter.errors import UnboundName
from interpreter.runtime.names import unused_name
from interpreter.runtime.reliance import Dependent, Reliances
from interpreter.runtime.sites import Site, SiteTables

#: Where the namespace keeps its environment, for whoever has only a frame or a function.
ENVIRONMENT_KEY = "__lisp__"


def site_of(frame: FrameType, line: int | None = None) -> Site | None:
    """Where compiled Lisp is, or was at a traceback's line. Any other frame has no site."""
    environment: Environment | None = frame.f_globals.get(ENVIRONMENT_KEY)
    if not environment:
        return None
    code = frame.f_code
    return environment.site_tables.site(code, line or frame.f_lineno or code.co_firstlineno)


def not_found(name: str) -> object:
    raise UnboundName(f"'{name}' not found", name)


class _Missing(dict[str, object]):
    """Stands where Python's builtins would, so it is asked for each global that is unbound."""

    def __init__(self, environment: Environment) -> None:
        self.environment = environment

    def __missing__(self, key: str) -> object:
        return self.environment.lookup(self.environment.name_of_key[key])


class Environment:
    def __init__(
        self,
        builtins: Mapping[str, object],
        unbound: Callable[[str], object] = not_found,
        *,
        continuations: bool = False,
    ) -> None:
        self.namespace: dict[str, Any] = {"__builtins__": _Missing(self), ENVIRONMENT_KEY: self}
        self.site_tables = SiteTables()
        #: What the dialect began with.
        self.builtins = builtins
        #: Whether its code must let a continuation be captured.
        self.continuations = continuations
        #: Names that stand for a variable of another environment, and those that code assigns.
        self.links: dict[str, tuple[Environment, str]] = {}
        self.assigned: set[str] = set()
        self.name_of_key: dict[str, str] = {}
        self.unbound = unbound
        self._keys: dict[str, str] = {}
        self._taken: set[str] = set()
        self.reliances = Reliances()
        #: The macros that have lost their names since someone last looked, if they were used.
        self.replaced_macros: list[tuple[str, Macro]] = []
        #: Goes up whenever a name becomes a macro or ceases to be one.
        self.macro_changes = 0
        self._helpers: dict[int, str] = {}
        self._spares: dict[str, weakref.ref[CodeType]] = {}
        self._flags: dict[frozenset[str], str] = {}
        self._flagged: set[str] = set()
        #: The builtins that no one has asked for yet. A large library costs nothing until then.
        self._untouched = dict.fromkeys(builtins)

    def get(self, name: str, default: object = None) -> Any:
        if name in self._untouched:
            self.namespace[self.key(name)] = self.builtins[name]
            del self._untouched[name]
        return self.namespace.get(self._keys.get(name, ""), default)

    def lookup(self, name: str) -> Any:
        value = self.get(name, UNBOUND)
        return self.unbound(name) if value is UNBOUND else value

    def define(self, name: str, value: object) -> object:
        old = self.get(name, UNBOUND)
        self.links.pop(name, None)
        if value is not old:
            self.namespace[self.key(name)] = value
            self._changed(name, old, value)
        return value

    def assign(self, name: str, value: object) -> object:
        self.lookup(name)
        return self.define(name, value)

    def remove(self, name: str) -> None:
        old = self.get(name, UNBOUND)
        self.namespace.pop(self._keys.get(name, ""), None)
        self._changed(name, old, UNBOUND)

    def _changed(self, name: str, old: object, new: object) -> None:
        if type(old) is Macro or type(new) is Macro:
            self.macro_changes += 1
        if type(old) is Macro and old.used:
            self.replaced_macros.append((name, old))
        self._withdraw(name, is_macro=type(new) is Macro)

    def _withdraw(self, name: str, *, is_macro: bool = False) -> None:
        """Running code sees its flag fall. Each function gets new code for its next call."""
        if name in self._flagged:
            self._flagged.remove(name)
            for names in [names for names in self._flags if name in names]:
                self.namespace[self._flags.pop(names)] = False
        outdated = self.reliances.outdate(name, is_macro=is_macro)
        found = [self._renew(self.get(each.holder or "")) is each for each in outdated]
        # A list of all functions would slow the making of every closure, so they are searched for.
        if not all(found) or (is_macro and outdated):
            for function in gc.get_referrers(self.namespace):
                self._renew(function)

    def _renew(self, function: object) -> Dependent | None:
        if type(function) is FunctionType and function.__globals__ is self.namespace:
            basis = self.site_tables.definition(function.__code__).basis
            if basis and basis.outdated:
                basis.renew(function)
                return basis
        return None

    def __contains__(self, name: str) -> bool:
        return name in self._untouched or self._keys.get(name) in self.namespace

    def is_untouched(self, name: str) -> bool:
        """Whether it is a builtin that no one has asked for, or replaced."""
        return name in self._untouched

    def names(self) -> list[str]:
        return [*self._untouched, *self._touched()]

    def _touched(self) -> list[str]:
        return [name for name, key in self._keys.items() if key in self.namespace]

    def user_names(self) -> list[str]:
        """The names that the program or the host has defined or redefined."""
        return [n for n in self._touched() if self.get(n) is not self.builtins.get(n, UNBOUND)]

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

    def spare_key(self, hint: str) -> str:
        """A Python global for compiled code's own use."""
        return unused_name(hint, self._taken, prefix="_")

    def keep_for(self, code: CodeType, key: str) -> None:
        """Let go of a spare key, and its value, once this code is gone."""

        def give_up(_: object) -> None:
            del self._spares[key]
            self.namespace.pop(key, None)
            self._taken.discard(key)

        self._spares[key] = weakref.ref(code, give_up)

    def make_variable(self, name: str) -> None:
        """Compiled code will store to this global without a word, so none may rely on it."""
        self.reliances.note_variable(name)
        self._withdraw(name)

    def intact_flag(self, relied_on: Iterable[str]) -> str:
        """The name of a Python global that is true until one of these globals is redefined."""
        names = frozenset(relied_on)
        if names not in self._flags:
            key = self._flags[names] = unused_name("intact", self._taken, prefix="_")
            self.namespace[key] = True
            self._flagged |= names
        return self._flags[names]
