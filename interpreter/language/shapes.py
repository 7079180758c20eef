"""Makes `eval` quick on forms that differ only in their numbers.

A program that evaluates `(+ 1 2)`, `(+ 3 4)` and so on would pay to lower each. Once such a
shape has come often, it is compiled into a function of its numbers.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from types import NoneType
from typing import TYPE_CHECKING, Any

from interpreter.core import nodes
from interpreter.data.sequences import List, Vector, make_list, make_vector
from interpreter.data.values import Keyword, Macro, Symbol
from interpreter.errors import LispError
from interpreter.runtime.calls import MAX_DIRECT_ARGUMENTS

if TYPE_CHECKING:
    from interpreter.language.evaluator import Evaluator

#: A form's parts, breadth first. A group is its class and its size, and a number is `float`.
Shape = tuple[Any, ...]

_OFTEN = 12  # compiling costs about as much as this many rounds without it
_MAX_PARTS = 200
_MAX_SHAPES = 2_000
_PLAIN_ATOMS = frozenset({Symbol, Keyword, str, NoneType, bool})


@dataclass(frozen=True)
class _Hole:
    """Stands for a number while the shape is lowered."""

    name: str


class Shapes:
    def __init__(self) -> None:
        self._seen: Counter[Shape] = Counter()
        self._functions: dict[Shape, Any] = {}
        self._macro_changes = 0

    def compiled(self, code: object, evaluator: Evaluator) -> tuple[Any, list[object]] | None:
        """A function and its arguments that do what the code does, if its shape has one."""
        if type(code) is not List or not (parted := _take_apart(code)):
            return None
        shape, numbers = parted
        macro_changes = evaluator.environment.macro_changes
        if macro_changes != self._macro_changes or len(self._seen) > _MAX_SHAPES:
            self._seen, self._functions, self._macro_changes = Counter(), {}, macro_changes
        if function := self._functions.get(shape):
            return function, numbers
        self._seen[shape] += 1
        if self._seen[shape] == _OFTEN and len(numbers) <= MAX_DIRECT_ARGUMENTS:
            self._functions[shape] = _compile(shape, evaluator)
        return None


def _take_apart(code: object) -> tuple[Shape, list[object]] | None:
    shape: list[object] = []
    numbers = []
    parts: list[Any] = [code]
    for part in parts:
        kind = type(part)
        if kind in _PLAIN_ATOMS:
            shape.append(part)
        elif kind is int or kind is float:
            shape.append(float)
            numbers.append(part)
        elif (kind is List or kind is Vector) and len(parts) + part.size <= _MAX_PARTS:
            shape.append((kind, part.size))
            parts += part
        else:
            return None
    return tuple(shape), numbers


def _template(shape: Shape) -> tuple[object, list[_Hole]]:
    """The shape as code again, with holes for its numbers."""
    holes = {at: _Hole(f"number {at}") for at, part in enumerate(shape) if part is float}
    parts: list[Any] = [holes.get(at, part) for at, part in enumerate(shape)]
    for at in reversed(range(len(parts))):  # the last group's items are the last parts
        if type(parts[at]) is tuple:
            kind, size = parts[at]
            items = [parts.pop() for _ in range(size)][::-1]
            parts[at] = make_list(items) if kind is List else make_vector(items)
    return parts[0], list(holes.values())


def _compile(shape: Shape, evaluator: Evaluator) -> Any:
    """The shape's function, or None if its numbers might have a say in how it is lowered."""
    if not all(_is_predictable(part.name, evaluator) for part in shape if type(part) is Symbol):
        return None
    code, holes = _template(shape)
    lowering = evaluator.lowering()
    try:
        body = lowering.top_level(lowering.quoter.to_form(code))
    except LispError:
        return None
    inside = list(nodes.walk(body))
    uses = [n for n in inside if isinstance(n, nodes.Constant) and isinstance(n.value, _Hole)]
    defines = any(isinstance(node, nodes.Define | nodes.Lambda) for node in inside)
    if defines or Counter(use.value for use in uses) != Counter(holes):
        return None
    body = nodes.replace_constants(body, {use: nodes.Reference(use.value.name) for use in uses})
    parameters = nodes.Parameters([hole.name for hole in holes])
    return evaluator.prepare(nodes.Lambda(parameters, body, "eval"))()


def _is_predictable(name: str, evaluator: Evaluator) -> bool:
    """A program's own macro may do anything, and `do` may define one for its later forms."""
    special, value = evaluator.dialect.special_forms.get(name), evaluator.environment.get(name)
    if special:
        return not (special.splices or special.redefinable)
    return not isinstance(value, Macro) or hasattr(value.function, "builtin")
