"""Which names are local, at the point that lowering has reached."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class Scope:
    names: set[str]
    parent: Scope | None


class LocalNames:
    def __init__(self) -> None:
        self._scope: Scope | None = None
        self._ever_local: set[str] = set()

    @contextmanager
    def scope(self, names: Iterable[str]) -> Iterator[None]:
        outer = self._scope
        self._scope = Scope(set(names), outer)
        self._ever_local |= self._scope.names
        yield
        self._scope = outer

    def declare(self, name: str) -> None:
        """Note a name that the innermost scope, if there is one, has gained."""
        if self._scope:
            self._scope.names.add(name)
            self._ever_local.add(name)

    def is_local(self, name: str) -> bool:
        return name in self._ever_local and any(name in scope.names for scope in self._scopes())

    def local_names(self) -> list[str]:
        return sorted({name for scope in self._scopes() for name in scope.names})

    def _scopes(self) -> Iterator[Scope]:
        scope = self._scope
        while scope:
            yield scope
            scope = scope.parent
