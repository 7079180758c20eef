"""What a name means, when macros keep their own names apart from the program's.

Each expansion of a hygienic macro puts a fresh `Alias` for each name in its template. If the
expansion binds the alias, only that alias can refer to the binding. If it does not, the alias
means what the name meant where the macro was defined. (After Clinger and Rees, 1991.)
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from interpreter.data.values import UNBOUND, Macro
from interpreter.runtime.environment import Environment


@dataclass(frozen=True, eq=False)
class Scope:
    #: Each name, with the macro that it stands for if it is known to be one.
    names: dict[str, Macro | None]
    parent: Scope | None
    #: What the core calls a variable whose name would hide one that a local macro may refer to.
    renamed: dict[str, str] = field(default_factory=dict)


class Alias(str):
    """It is spelt as the original is, but is equal only to itself."""

    original: str
    scope: Scope | None
    environment: Environment

    def __new__(cls, original: str, scope: Scope | None, environment: Environment) -> Alias:
        alias = super().__new__(cls, original)
        alias.original, alias.scope, alias.environment = original, scope, environment
        return alias

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    __hash__ = object.__hash__


class Binding(NamedTuple):
    """Where a name is bound, and under which name there. Without a scope, it is a global."""

    name: str
    scope: Scope | None
    environment: Environment

    def value(self) -> object:
        """As far as is known before the program runs."""
        if self.scope:
            return self.scope.names[self.name]
        return self.environment.get(self.name, UNBOUND)

    def is_same(self, other: Binding) -> bool:
        """A word such as `else` is the same in all libraries, and so is what they import."""
        if self.scope or other.scope:
            return self.scope is other.scope and self.name == other.name
        return self.name == other.name or UNBOUND is not self.value() is other.value()


def resolve(name: str, scope: Scope | None, environment: Environment) -> Binding:
    while True:
        while scope:
            if name in scope.names:
                return Binding(name, scope, environment)
            scope = scope.parent
        if type(name) is not Alias:
            break
        scope, environment, name = name.scope, name.environment, name.original
    environment, name = environment.links.get(name, (environment, name))
    return Binding(name, None, environment)
