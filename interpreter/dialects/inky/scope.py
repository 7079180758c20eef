"""The locals that a quoted name takes along."""

from functools import cached_property
from types import FunctionType
from typing import Any

from interpreter.core.frames import Frame, closure_of
from interpreter.data.values import UNBOUND


class Scope:
    """Some locals. They are held by a closure that mentions them, and that is never called."""

    def __init__(self, closure: FunctionType, names: frozenset[str]) -> None:
        self._closure = closure
        self.names = names

    @cached_property
    def _frame(self) -> Frame | None:
        closure = closure_of(self._closure)
        return closure.frame if closure else None

    def get(self, name: str) -> Any:
        frame = self._frame if name in self.names else None
        while frame:
            if (cell := frame.cells.get(name)) and cell.cell_contents is not UNBOUND:
                return cell.cell_contents
            frame = frame.parent
        return UNBOUND
