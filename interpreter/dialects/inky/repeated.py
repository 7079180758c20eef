"""How Inky's `eval` parts code into a shape and values, for `language.shapes` to compile.

Inky programs build their own control structures out of `eval`, so the same code comes back with
other locals and lists in it, and not only with other numbers.
"""

from collections.abc import Sequence
from typing import Any

from interpreter.core.nodes import Node
from interpreter.data.sequences import List
from interpreter.data.values import UNBOUND
from interpreter.dialects.inky import capture
from interpreter.dialects.inky.scope import Scope
from interpreter.dialects.inky.syntax import as_code
from interpreter.dialects.inky.values import Expression, InkyQuoter, Name
from interpreter.language.evaluator import Evaluator
from interpreter.language.lowering import Lowering
from interpreter.language.shapes import hole_name
from interpreter.syntax.tree import Form

#: A name's spelling or a group's shapes, and its place. None is `()`.
Shape = tuple[str | tuple[Any, ...], Form | None] | None

_MAX_PARTS = 80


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
    values = separation.values
    function = evaluator.shapes.function(shape, len(values), _lower, evaluator.environment)
    return (function, values) if function else None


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
        self.values.append(value)
        return hole_name(len(self.values) - 1), place


def _template(shape: Shape) -> object:
    if shape is None:
        return None
    content, place = shape
    if isinstance(content, str):
        return Name(content, place)
    return Expression([_template(each) for each in content], place)


def _lower(shape: Shape, lowering: Lowering) -> Node:
    form = InkyQuoter().to_placed_form(_template(shape))
    return lowering.top_level(as_code(form, tail=True))
