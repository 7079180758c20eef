"""Makes `eval` quick on code that comes again and again with other values in it.

A program that evaluates `(+ 1 2)`, `(+ 3 4)` and so on would pay to lower each. So code is parted
into a shape and values, and a shape that has come often is compiled into a function of its values.
How to part code is up to each `eval`; the usual way is in `number_shapes`.
"""

from collections import Counter
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.errors import LispError
from interpreter.language.lowering import Lowering
from interpreter.runtime.calls import MAX_DIRECT_ARGUMENTS
from interpreter.runtime.environment import Environment

Shape = TypeVar("Shape", bound=Hashable)
#: Gives a shape's code, which reads each value by its `hole_name`, or None if that is not safe.
LowerShape = Callable[[Shape, Lowering], Node | None]

_OFTEN = 12  # compiling costs about as much as this many rounds without it
_MAX_SHAPES = 2_000


def hole_name(index: int) -> str:
    """The parameter that stands for one of a shape's values. No program can spell it."""
    return f"value {index}"


class Shapes:
    """Counts shapes, compiles those that come often, and forgets them when they may be stale."""

    def __init__(
        self, lowering: Callable[[], Lowering], prepare: Callable[[Node], Callable[[], Any]]
    ) -> None:
        self._lowering, self._prepare = lowering, prepare
        self._forget(None)

    def function(
        self, shape: Shape, holes: int, lower: LowerShape[Shape], environment: Environment
    ) -> Any:
        """The shape's function, which takes a value for each hole, or None while it has none."""
        if environment is not self._environment or environment.macro_changes != self._macro_changes:
            self._forget(environment)
        if function := self._functions.get(shape):
            return function
        if len(self._seen) > _MAX_SHAPES:
            self._forget(environment)
        self._seen[shape] += 1
        if self._seen[shape] == _OFTEN and holes <= MAX_DIRECT_ARGUMENTS:
            self._functions[shape] = self._compile(shape, holes, lower)
        return None

    def _forget(self, environment: Environment | None) -> None:
        self._seen: Counter[Hashable] = Counter()
        self._functions: dict[Hashable, Any] = {}
        self._environment = environment
        self._macro_changes = environment.macro_changes if environment else 0

    def _compile(self, shape: Shape, holes: int, lower: LowerShape[Shape]) -> Any:
        try:
            body = lower(shape, self._lowering())
        except LispError:  # it is reported when the code itself is lowered
            return None
        if body is None:
            return None
        parameters = nodes.Parameters([hole_name(index) for index in range(holes)])
        return self._prepare(nodes.Lambda(parameters, body, "eval"))()
