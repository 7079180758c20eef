"""Makes `eval` quick on code that it is given again and again.

Inky programs build their own control structures out of `eval`, so the same code comes back with
other values in it. Once a shape has come often, it is compiled into a function of those values.
"""

from collections.abc import Sequence
from typing import Any

from interpreter.core import nodes
from interpreter.data.sequences import List
from interpreter.data.values import UNBOUND
from interpreter.dialects.inky import capture
from interpreter.dialects.inky.capture import Scope
from interpreter.dialects.inky.syntax import as_code
from interpreter.dialects.inky.values import Expression, InkyQuoter, Name
from interpreter.language.evaluator import Evaluator
from interpreter.runtime.calls import MAX_DIRECT_ARGUMENTS
from interpreter.syntax.tree import Form

#: A name's spelling or a group's shapes, and its place. None is `()`.
Shape = tuple[str | tuple[Any, ...], Form | None] | None

_OFTEN = 8
_MAX_PARTS = 80
_MAX_SHAPES = 2_000
#: Where an environment's namespace keeps each shape's function, or how often it has come.
_KEY = "__inky_shapes__"


class _Unsuitable(Exception):
    """The code is long, or it may bind names or keep a local for later."""


def compiled(
    items: Sequence[object], scope: Scope | None, evaluator: Evaluator
) -> tuple[Any, list[object]] | None:
    """A function and its arguments that do what the code does, if its shape has one."""
    if evaluator.intercept or evaluator.meter or "if" in evaluator.environment:
        return None
    separation = _Separation(scope, evaluator)
    try:
        shape = separation.group(items, None)
    except _Unsuitable:
        return None
    known = evaluator.environment.namespace.setdefault(_KEY, {})
    entry = known.get(shape, 0)
    if type(entry) is not int:
        return entry, separation.values
    if len(known) > _MAX_SHAPES:
        known.clear()
    count = len(separation.values)
    known[shape] = entry + 1 if entry < _OFTEN else _compile(shape, count, evaluator)
    return None


class _Separation:
    """Parts code into its shape and its values. A local counts as the value that it has now."""

    def __init__(self, scope: Scope | None, evaluator: Evaluator) -> None:
        self.scope = scope
        self.special_forms = evaluator.dialect.special_forms
        self.values: list[object] = []
        self.parts = 0

    def group(self, items: Sequence[Any] | List, place: Form | None) -> Shape:
        self.parts += len(items)
        if self.parts > _MAX_PARTS:
            raise _Unsuitable
        shapes: list[Shape] = []
        head = None
        for item in items:
            if type(item) is Name:
                head = head if shapes else item.name
                shapes.append(self.name(item))
            elif type(item) is Expression:
                shapes.append(self.group(item.items, item.place))
            elif not isinstance(item, List):
                shapes.append(None if item is None else self.hole(item, None))
            elif head == "eval":
                raise _Unsuitable
            elif head == "if" and len(shapes) > 1:
                shapes.append(self.group(item, None))
            else:
                data = capture.evaluated_in(item, self.scope) if self.scope else item
                shapes.append(self.hole(data, None))
        return (tuple(shapes), place) if shapes else None

    def name(self, name: Name) -> Shape:
        if name.name in self.special_forms:
            if name.name != "if":
                raise _Unsuitable
        elif (value := capture.local_value(name, self.scope)) is not UNBOUND:
            return self.hole(value, name.place)
        return name.name, name.place

    def hole(self, value: object, place: Form | None) -> Shape:
        if len(self.values) == MAX_DIRECT_ARGUMENTS:
            raise _Unsuitable
        self.values.append(value)
        return _hole_name(len(self.values) - 1), place


def _hole_name(index: int) -> str:
    return f"value {index}"


def _template(shape: Shape) -> object:
    if shape is None:
        return None
    content, place = shape
    if isinstance(content, str):
        return Name(content, place)
    return Expression([_template(each) for each in content], place)


def _compile(shape: Shape, holes: int, evaluator: Evaluator) -> Any:
    form = InkyQuoter().to_placed_form(_template(shape))
    body = evaluator.lowering().top_level(as_code(form, tail=True))
    parameters = nodes.Parameters([_hole_name(index) for index in range(holes)])
    return evaluator.prepare(nodes.Lambda(parameters, body, "eval"))()
