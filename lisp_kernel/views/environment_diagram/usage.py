"""Which globals a cell has to do with."""

from __future__ import annotations

from collections.abc import Sequence
from types import CellType

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.events import Began, Event
from interpreter.core.frames import Frame
from interpreter.data.values import UNBOUND
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.views.environment_diagram.model import Binding, FrameLog
from lisp_kernel.views.shared.notation import words


class UsageLog(FrameLog):
    """Also notes the globals that the run defines, sets or reads."""

    def __init__(self, lisp: Interpreter, limit: int) -> None:
        super().__init__(lisp, limit)
        environment = lisp.environment
        self._before = {name: environment.get(name) for name in environment.user_names()}
        self._written: set[str] = set()
        self._read: set[str] = set()
        #: What each variable held until it was assigned, by a local's cell or a global's name.
        self._first_values: dict[int | str, tuple[CellType | None, object]] = {}

    def see(self, event: Event) -> None:
        super().see(event)
        if type(event) is not Began or event.frame.environment is not self.lisp.environment:
            return
        match event.node:
            case nodes.Reference(name, globally) if name in self._before:
                if globally or _cell_of(name, event.frame) is None:
                    self._read.add(name)
            case nodes.Assign(name, _, globally):
                self._note_assignment(name, None if globally else _cell_of(name, event.frame))
            case nodes.Define(name, _, globally) if globally or _is_outermost(event.frame):
                self._written.add(name)

    def _note_assignment(self, name: str, cell: CellType | None) -> None:
        if cell is None:
            self._written.add(name)
            self._first_values.setdefault(name, (None, self.lisp.environment.get(name, UNBOUND)))
        else:  # keeping the cell keeps its id from reuse
            self._first_values.setdefault(id(cell), (cell, cell.cell_contents))

    def earlier_value(self, binding: Binding) -> object:
        """What it held until the run assigned to it, or `UNBOUND`."""
        key = binding.name if binding.cell is None else id(binding.cell)
        return self._first_values.get(key, (None, UNBOUND))[1]

    def ranks(self, names: Sequence[str], forms: Sequence[Form]) -> dict[str, int]:
        """For those of the names that the cell has to do with: the lower, the more it has."""
        mentioned = {
            str(part.value) for form in forms for part in form.walk() if part.kind == SYMBOL
        }
        ranks = {}
        for name in names:
            is_new = self._before.get(name, self) is not self.lisp.environment.get(name)
            unseen = not self.saw_all or words.is_macro(self.lisp, name)
            if is_new or name in self._written:
                ranks[name] = 0
            elif name in self._read or (unseen and name in mentioned):
                ranks[name] = 1 if name in mentioned else 2
        return ranks


def _cell_of(name: str, frame: Frame) -> CellType | None:
    while frame.parent and name not in frame.cells:
        frame = frame.parent
    return frame.cells.get(name)


def _is_outermost(frame: Frame) -> bool:
    while frame.parent and frame.hidden:
        frame = frame.parent
    return frame.parent is None
