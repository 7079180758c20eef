"""Which names are local, at the point that lowering has reached."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from interpreter.data.values import Macro
from interpreter.language.hygiene import Scope


class LocalNames:
    def __init__(self) -> None:
        self._scope: Scope | None = None
        self._ever_local: set[str] = set()

    @contextmanager
    def scope(self, names: Iterable[str]) -> Iterator[None]:
        outer = self._scope
        self._scope = Scope(dict.fromkeys(names), outer)
        self._ever_local.update(self._scope.names)
        yield
        self._scope = outer

    def enter(self, scope: Scope) -> None:
        """Go back to a scope that an earlier lowering made."""
        self._scope = scope
        self._ever_local.update(self.local_names())

    def declare(self, name: str, macro: Macro | None = None) -> None:
        """Note a name that the innermost scope, if there is one, has gained."""
        if self._scope:
            self._scope.names[name] = macro
            self._ever_local.add(name)

    def scope_of(self, name: str) -> Scope | None:
        if name not in self._ever_local:
            return None
        return next((scope for scope in self._scopes() if name in scope.names), None)

    def is_local(self, name: str) -> bool:
        return self.scope_of(name) is not None

    def has_local_macros(self) -> bool:
        return any(any(scope.names.values()) for scope in self._scopes())

    def local_names(self) -> list[str]:
        return sorted({name for scope in self._scopes() for name in scope.names})

    def _scopes(self) -> Iterator[Scope]:
        scope = self._scope
        while scope:
            yield scope
            scope = scope.parent
