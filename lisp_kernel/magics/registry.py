"""Declaring magics. Help and completion come from the declarations."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass

from interpreter import LispError
from lisp_kernel.cells import COMMAND, Code
from lisp_kernel.frontend import Output
from lisp_kernel.session import Session

#: Given the rest of the magic's line, and the rest of the cell (nothing, for a line magic).
#: It gives the cell's result, if any, and reports a mistake by raising `LispError`.
#: Or it gives a context manager, and the rest of the cell is run inside that.
Action = Callable[[Session, str, Code], Output | AbstractContextManager[None] | None]


@dataclass(frozen=True)
class Magic:
    #: Starts with the name: `%load FILE` for a line magic, `%%time` for a cell magic.
    usage: str
    description: str
    action: Action

    @property
    def name(self) -> str:
        return COMMAND if self.usage.startswith(COMMAND) else self.usage.split()[0]


class Magics:
    """A module's magics. Decorate each action with `@magics.add(usage, description)`."""

    def __init__(self) -> None:
        self._magics: list[Magic] = []

    def add(self, usage: str, description: str) -> Callable[[Action], Action]:
        def declare(action: Action) -> Action:
            self._magics.append(Magic(usage, description, action))
            return action

        return declare

    def __iter__(self) -> Iterator[Magic]:
        return iter(self._magics)


class UsageError(LispError):
    kind = "UsageError"


def no_arguments(name: str, arguments: str) -> None:
    if arguments:
        advice = "; put the code on the next line" if name.startswith("%%") else ""
        raise UsageError(f"{name} takes no arguments{advice}")
