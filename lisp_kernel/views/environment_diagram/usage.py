"""Which globals a cell has to do with."""

from __future__ import annotations

from collections.abc import Sequence

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.events import Began, Event
from interpreter.core.frames import Frame
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.views.environment_diagram.model import FrameLog
from lisp_kernel.views.shared.notation import words


class UsageLog(FrameLog):
    """Also notes the globals that the run defines, sets or reads."""

    def __init__(self, lisp: Interpreter, limit: int) -> None:
        super().__init__(lisp, limit)
        environment = lisp.environment
        self._before = {name: environment.get(name) for name in environment.user_names()}
        self._written: set[str] = set()
        self._read: set[str] = set()

    def see(self, event: Event) -> None:
        super().see(event)
        if type(event) is not Began or event.frame.environment is not self.lisp.environment:
            return
        match event.node:
            case nodes.Reference(name) if name in self._before and _is_global(name, event.frame):
                self._read.add(name)
            case nodes.Assign(name) if _is_global(name, event.frame):
                self._written.add(name)
            case nodes.Define(name, _, globally) if globally or _is_outermost(event.frame):
                self._written.add(name)

    def ranks(self, names: Sequence[str], forms: Sequence[Form]) -> dict[str, int]:
        """For those of the names that the cell has to do with: the lower, the more it has."""
        mentioned = {part.value for form in forms for part in form.walk() if part.kind == SYMBOL}
        ranks = {}
        for name in names:
            is_new = self._before.get(name, self) is not self.lisp.environment.get(name)
            unseen = not self.saw_all or words.is_macro(self.lisp, name)
            if is_new or name in self._written:
                ranks[name] = 0
            elif name in self._read or (unseen and name in mentioned):
                ranks[name] = 1 if name in mentioned else 2
        return ranks


def _is_global(name: str, frame: Frame) -> bool:
    while frame.parent and name not in frame.cells:
        frame = frame.parent
    return frame.parent is None


def _is_outermost(frame: Frame) -> bool:
    while frame.parent and frame.hidden:
        frame = frame.parent
    return frame.parent is None
