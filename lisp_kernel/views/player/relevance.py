"""Which globals the player shows, and from when on.

A global from an earlier cell must be there from the first step, though only the end of the run
tells whether it was used. So all that might be are recorded, and the rest are dropped afterwards.
"""

from __future__ import annotations

from collections.abc import Sequence
from types import FunctionType

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.core.events import Began, Event
from interpreter.core.frames import lambda_of
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.views.environment_diagram.usage import UsageLog


class Globals:
    def __init__(self, lisp: Interpreter, forms: Sequence[Form]) -> None:
        self._environment, self._forms = lisp.environment, forms
        self._usage = UsageLog(lisp, 0)
        self._older = set(lisp.environment.user_names())
        #: How many globals the run has defined so far, which serves as a clock.
        self.definitions = 0
        #: When each name that has been used is first shown.
        self._since: dict[str, int] = {}
        self._unmentioned = set(self._older)
        self._candidates: list[str] | None = None
        self._mention(forms)

    def candidates(self) -> list[str]:
        if self._candidates is None:
            names = self._environment.user_names()
            self._candidates = [name for name in names if name not in self._unmentioned]
        return self._candidates

    def see(self, event: Event) -> None:
        self._usage.see(event)
        if type(event) is Began and isinstance(event.node, nodes.Reference | nodes.Assign):
            name = event.node.name
            if name in self._older and event.frame.environment is self._environment:
                self._since.setdefault(name, 0)
                if name in self._unmentioned:
                    self._include(name)

    def defined(self, name: str, value: object) -> None:
        """What an earlier run of the cell left under the name is of no interest, if unread."""
        if name in self._environment and self._environment.get(name) is value:
            self.definitions += 1
            self._since.setdefault(name, self.definitions)
            self._include(name)

    def shown_since(self) -> dict[str, int]:
        """For those that the run turned out to use."""
        used = self._usage.ranks(self._environment.user_names(), self._forms)
        return {name: self._since.get(name, 0) for name in used}

    def _include(self, name: str) -> None:
        self._unmentioned.discard(name)
        self._candidates = None

    def _mention(self, forms: Sequence[Form]) -> None:
        """The names in the forms, and in the functions that those name."""
        pending = list(forms)
        while pending:
            for part in pending.pop().walk():
                if part.kind == SYMBOL and part.value in self._unmentioned:
                    self._include(part.value)
                    value = self._environment.get(part.value)
                    node = lambda_of(value) if type(value) is FunctionType else None
                    pending += [node.form] if node and node.form else []
