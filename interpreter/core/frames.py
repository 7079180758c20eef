"""Frames of local bindings, and closures, as the stepper sees them."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field
from types import CellType, FunctionType
from typing import Any, NoReturn, cast

from interpreter.core.nodes import Lambda, Let, Node
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.runtime.environment import ENVIRONMENT_KEY, Environment
from interpreter.runtime.functions import definition_of, definition_site
from interpreter.runtime.sites import Origin


@dataclass(slots=True, eq=False)
class Frame:
    """The global frame has no parent. Bindings are in cells, which compiled code can share."""

    environment: Environment
    parent: Frame | None = None
    #: The `Lambda`, `Let` or `Try` that made this frame.
    scope: Node | None = None
    cells: dict[str, CellType] = field(default_factory=dict)
    #: The names in all frames under the same global one, so that a global needs no search.
    local_names: set[str] = field(default_factory=set)

    @property
    def hidden(self) -> bool:
        return isinstance(self.scope, Let) and self.scope.hidden

    def child(self, scope: Node) -> Frame:
        self.local_names.update(reserved_by(scope))
        return Frame(self.environment, self, scope, local_names=self.local_names)

    def bind(self, name: str, value: object) -> None:
        self.local_names.add(name)
        self.cells.setdefault(name, CellType()).cell_contents = value

    def cell(self, scope: Node | None, name: str) -> CellType:
        """The cell that a name has, or will have, in the frame that `scope` made."""
        frame = self
        while frame.parent and frame.scope is not scope:
            frame = frame.parent
        self.local_names.add(name)
        return frame.cells.setdefault(name, CellType(UNBOUND))

    def scopes(self) -> list[Node]:
        """The nodes that made this frame and its parents, outermost first."""
        return [*self.parent.scopes(), self.scope] if self.parent and self.scope else []

    def bindings(self) -> dict[str, Any]:
        values = {name: cell.cell_contents for name, cell in self.cells.items()}
        return {name: value for name, value in values.items() if value is not UNBOUND}

    def lookup(self, name: str, globally: bool = False) -> Any:
        cell = None if globally else self._find(name)
        return self.environment.lookup(name) if cell is None else cell.cell_contents

    def assign(self, name: str, value: object, globally: bool = False) -> None:
        if globally or (cell := self._find(name)) is None:
            self.environment.assign(name, value)
        else:
            cell.cell_contents = value

    def define(self, name: str, value: object, globally: bool) -> None:
        frame = self
        while frame.parent and frame.hidden:
            frame = frame.parent
        if frame.parent and not globally:
            frame.bind(name, value)
        else:
            self.environment.define(name, value)

    def _find(self, name: str) -> CellType | None:
        frame = self if name in self.local_names else None
        while frame:
            cell = frame.cells.get(name)
            if cell is not None and cell.cell_contents is not UNBOUND:
                return cell
            if name in reserved_by(frame.scope):
                unassigned(name)
            frame = frame.parent
        return None


def reserved_by(scope: Node | None) -> Collection[str]:
    return scope.reserved if isinstance(scope, Let | Lambda) else ()


def unassigned(name: str) -> NoReturn:
    raise LispError(f"'{name}' is used before its definition in this body has given it a value")


@dataclass(frozen=True, slots=True)
class Closure:
    node: Lambda
    frame: Frame


def lambda_of(function: FunctionType) -> Lambda | None:
    """The core node of a function that was written in Lisp."""
    return cast(Lambda | None, definition_of(function))


def closure_of(function: FunctionType) -> Closure | None:
    """A function's lambda and frame, or None for a builtin.

    Compiled code keeps no frames, so they are rebuilt from the variables that it captured.
    """
    if closure := getattr(function, "closure", None):
        return cast(Closure, closure)
    site = definition_site(function)
    if site is None:
        return None
    frame = Frame(function.__globals__[ENVIRONMENT_KEY])
    frames: dict[Origin, Frame] = {}
    for scope in site.scopes:
        frame = frames[scope] = frame.child(cast(Node, scope))
    for variable, cell in zip(
        function.__code__.co_freevars, function.__closure__ or (), strict=True
    ):
        if variable in site.variables:
            scope, name = site.variables[variable]
            frames[scope].cells[name] = cell
            frame.local_names.add(name)
    return Closure(cast(Lambda, site.node), frame)
