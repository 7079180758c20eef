"""Hands busy code from the stepper to the compiler, once no one is watching it.

Otherwise a function that was made in a watched cell would be a hundred times slower for ever.
"""

from collections.abc import Callable
from typing import Any, Protocol, cast

from interpreter.core.frames import Frame
from interpreter.core.nodes import Node, Repeatable
from interpreter.runtime.context import active

#: Evaluates one node, in any frame that has the same scopes as the one it was compiled for.
InFrame = Callable[[Frame], Any]

_RUNS_WORTH_COMPILING = 20


class _Compiling(Protocol):
    """The active context. The core lies below the compiler, and knows only this much of it."""

    def compile_in(self, node: Node, frame: Frame) -> InFrame | None: ...


def compiled(node: Repeatable, frame: Frame, *, at_once: bool = False) -> InFrame | None:
    """Count one call or round of the node, and give its compiled code if it has earned that."""
    node.runs += 1
    if at_once or node.runs == _RUNS_WORTH_COMPILING:
        node.compiled = node.compiled or cast(_Compiling, active()).compile_in(node, frame)
    return node.compiled
