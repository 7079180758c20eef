"""The usual way to part code for `shapes`: its numbers are the values, and the rest is shape."""

from collections import Counter
from dataclasses import dataclass
from types import NoneType
from typing import Any

from interpreter.core import nodes
from interpreter.data.pairs import NIL, Pair, make_pairs
from interpreter.data.sequences import List, Vector, make_list, make_vector
from interpreter.data.values import Keyword, Macro, Symbol
from interpreter.language.lowering import Lowering, SpecialForm
from interpreter.language.shapes import hole_name

#: A form's parts, breadth first. A group is its class and its size, and a number is `float`.
Shape = tuple[Any, ...]

_MAX_PARTS = 200
_PLAIN_ATOMS = frozenset({Symbol, Keyword, str, NoneType, bool})
_MAKERS: dict[type, Any] = {List: make_list, Vector: make_vector, Pair: make_pairs}


@dataclass(frozen=True)
class _Hole:
    """Stands for a number while the shape is lowered."""

    name: str


def take_apart(code: object) -> tuple[Shape, list[object]] | None:
    """A list's shape and its numbers, unless it is long or holds other values."""
    if type(code) is not List and type(code) is not Pair:
        return None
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
        elif kind is Pair:
            before = len(parts)
            while type(part) is Pair and len(parts) <= _MAX_PARTS:
                parts.append(part.car)
                part = part.cdr
            if part is not NIL:
                return None
            shape.append((kind, len(parts) - before))
        else:
            return None
    return tuple(shape), numbers


def _template(shape: Shape) -> tuple[object, list[_Hole]]:
    """The shape as code again, with holes for its numbers."""
    places = [at for at, part in enumerate(shape) if part is float]
    holes = {at: _Hole(hole_name(index)) for index, at in enumerate(places)}
    parts: list[Any] = [holes.get(at, part) for at, part in enumerate(shape)]
    for at in reversed(range(len(parts))):  # the last group's items are the last parts
        if type(parts[at]) is tuple:
            kind, size = parts[at]
            items = [parts.pop() for _ in range(size)][::-1]
            parts[at] = _MAKERS[kind](items)
    return parts[0], list(holes.values())


def lower(shape: Shape, lowering: Lowering) -> nodes.Node | None:
    """The shape's code, or None if its numbers might have a say in how it is lowered."""
    if not all(_is_predictable(part.name, lowering) for part in shape if type(part) is Symbol):
        return None
    code, holes = _template(shape)
    body = lowering.top_level(lowering.quoter.to_form(code))
    inside = list(nodes.walk(body))
    uses = [n for n in inside if isinstance(n, nodes.Constant) and isinstance(n.value, _Hole)]
    defines = any(isinstance(node, nodes.Define | nodes.Lambda) for node in inside)
    if defines or Counter(use.value for use in uses) != Counter(holes):
        return None
    return nodes.replace_constants(body, {use: nodes.Reference(use.value.name) for use in uses})


def _is_predictable(name: str, lowering: Lowering) -> bool:
    """A program's own macro may do anything, and `do` may define one for its later forms."""
    special, value = lowering.dialect.special_forms.get(name), lowering.environment.get(name)
    special = value if isinstance(value, SpecialForm) else special
    if special:
        return not (special.splices or special.redefinable)
    return not isinstance(value, Macro) or hasattr(value.function, "builtin")
