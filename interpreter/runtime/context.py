"""What a builtin can see of the interpreter that called it.

Builtins are plain functions that all interpreters share. One that needs to print, or to show
a value in the dialect's notation, asks `active()`.
"""

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any, Protocol

from interpreter.errors import LispError
from interpreter.limits import Meter
from interpreter.runtime.environment import Environment
from interpreter.runtime.printer import Printer

_BRIEF = 120


class Intercept(Protocol):
    def __call__(self, function: Any) -> Any: ...

    def jumped(self, links: Any) -> None:
        """A continuation has put these calls in place of those that were in progress."""


@dataclass(kw_only=True, eq=False)
class Context:
    environment: Environment
    printer: Printer
    output: Callable[[str], object]
    warnings: Callable[[str], object]
    #: Asks the user for a line, and gives None at the end of input. None if not granted.
    input: Callable[[str], str | None] | None = None
    files: bool = False
    #: The name of the program's file, if it was run from one, and then its arguments.
    command_line: Sequence[str] = ("",)
    meter: Meter | None = None
    #: While evaluation is being watched, this stands in for the functions that builtins call.
    intercept: Intercept | None = None
    #: In a dialect with continuations, Python makes each of its calls into Lisp through this.
    delimit: Callable[[Callable[[], Any]], Any] | None = None
    #: How many calls in progress went through C; see `depth.through_c`.
    c_calls: int = 0

    def require_files(self, who: str) -> None:
        if not self.files:
            raise LispError(f"{who}: the host has not granted access to files")


running_context: ContextVar[Context] = ContextVar("active_context")
active = running_context.get


def brief(value: object) -> str:
    """A value as an error message shows it."""
    return active().printer.show(value, limit=_BRIEF)
