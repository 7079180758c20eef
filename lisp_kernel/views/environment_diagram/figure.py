"""Draws an environment. A frame is as wide as all that it is the parent of, which hang below it."""

from __future__ import annotations

from dataclasses import dataclass, field

from interpreter import Interpreter
from interpreter.core import nodes
from interpreter.data.values import Macro
from lisp_kernel.views.environment_diagram.model import Binding, Function, Model, Scope
from lisp_kernel.views.shared.drawing.svg import BLUE_WIRE, LINE_HEIGHT, PAINTS, Canvas, text_width
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Block,
    Line,
    Run,
    Style,
    muted,
    shortened,
    shortened_line,
)
from lisp_kernel.views.shared.drawing.wiring import Rows, Wire
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import Document, lay_out
from lisp_kernel.views.shared.notation.values import brief_line

_PADDING = 10
_ROW = 22
_GAP = 22
_LANE = 14
_GUTTER = 40
_RADIUS = 11
_CODE_COLUMNS = 22
_CODE_LINES = 7
_LONGEST_NAME = 40


class Labels:
    """The words of a diagram."""

    def __init__(self, lisp: Interpreter) -> None:
        self.lisp = lisp

    def title(self, scope: Scope) -> Line:
        label = Run(scope.label, Style.KEYWORD)
        match scope.node:
            case nodes.Lambda():
                name = scope.called
                origin = f"call of {shortened(name, _LONGEST_NAME)}" if name else "call"
            case nodes.Try():
                origin = "handler"
            case nodes.Let(form=form):
                origin = (form and form.head) or "local"
            case _:
                return [label]
        return [label, muted(f" {origin}")]

    def remark(self, scope: Scope) -> Block:
        """For a frame with no bindings. Compiled code keeps only those that a closure uses."""
        match scope.node:
            case _ if scope.bindings:
                return []
            case nodes.Lambda(parameters) if not parameters.all_names:
                return []
            case None:
                return [[muted("nothing is defined yet")]]
        return [[muted("nothing captured")]]

    def binding(self, binding: Binding) -> Line:
        name, value = Run(shortened(binding.name, _LONGEST_NAME)), binding.value
        if binding.functions and isinstance(value, Macro):
            return [name, muted(" (macro)")]
        if any(each.value is value for each in binding.functions):
            return [name]
        return [name, muted(": "), *brief_line(self.lisp, value, 32)]

    def source(self, function: Function) -> Document:
        if form := function.node.form:
            return CodeWriter(self.lisp, 80).write(form)
        return Run(" ".join(["λ", *function.node.parameters.all_names]))

    def code(self, function: Function) -> Block:
        lines = lay_out(self.source(function), _CODE_COLUMNS)
        if len(lines) > _CODE_LINES:
            lines[_CODE_LINES - 1 :] = [[muted(f"  {ELLIPSIS}")]]
        return [shortened_line(line, _CODE_COLUMNS + 20) for line in lines]


@dataclass(eq=False)
class _Pointer:
    """From a line of a frame to a function. It leaves by the frame's top or bottom edge."""

    binding: Binding
    target: _Box
    x: float = 0


@dataclass(eq=False)
class _Box:
    subject: Scope | Function
    parent: _Box | None
    row: int
    lines: list[Line] = field(default_factory=list)
    children: list[_Box] = field(default_factory=list)
    pointers: list[_Pointer] = field(default_factory=list)
    #: From the parent's left edge, until everything is placed.
    left: float = 0
    width: float = 0
    height: float = 0

    @property
    def inlet(self) -> float:
        """Where pointers arrive: at a function's left circle."""
        return self.left + _PADDING + _RADIUS

    @property
    def outlet(self) -> float:
        """Where the arrow to its parent starts: in a function's right circle."""
        if isinstance(self.subject, Function):
            return self.inlet + 2 * _RADIUS
        return self.left + 2 * _PADDING + 2 * _RADIUS + 2


def environment_image(model: Model, labels: Labels) -> str:
    boxes = _boxes(model)
    for box in reversed(boxes):
        _measure(box, labels)
    rows = Rows(_GUTTER)
    for box in boxes:
        box.left += box.parent.left if box.parent else 0
        rows.add_box(box.row, box.left, box.left + box.width, box.height)
    wires = {}
    for box in boxes:
        for pointer in box.pointers:
            row, inlet = pointer.target.row, pointer.target.inlet
            up = row <= box.row
            wires[pointer] = rows.add_wire(box.row, box.left + pointer.x, row, inlet, up=up)
    canvas = Canvas()
    for box in boxes:
        draw = _draw_function if isinstance(box.subject, Function) else _draw_frame
        draw(canvas, box, rows.top(box.row))
    for box in boxes:
        _draw_arrows(canvas, box, rows, wires)
    return canvas.image("An environment diagram")


def _boxes(model: Model) -> list[_Box]:
    boxes: dict[Scope | Function, _Box] = {model.top: _Box(model.top, None, 0)}
    for subject in model.boxes:
        parent = boxes[subject.parent or model.top]
        boxes[subject] = _Box(subject, parent, parent.row + 1)
        parent.children.append(boxes[subject])
    for subject, box in boxes.items():
        box.children.sort(key=_reading_order)
        for binding in subject.bindings.values() if isinstance(subject, Scope) else ():
            box.pointers += [_Pointer(binding, boxes[each]) for each in binding.functions]
    return list(boxes.values())


def _reading_order(box: _Box) -> tuple[bool, int]:
    is_frame = isinstance(box.subject, Scope)
    return is_frame, int(box.subject.label[1:])


def _measure(box: _Box, labels: Labels) -> None:
    if isinstance(box.subject, Function):
        box.lines = [*labels.code(box.subject)]
        box.width = max(4 * _RADIUS, *map(text_width, box.lines)) + 2 * _PADDING
        box.height = 2 * _RADIUS + 14 + len(box.lines) * LINE_HEIGHT + 12
        return
    bindings = box.subject.bindings.values()
    names = [text_width(labels.binding(each)) for each in bindings if each.functions]
    widest = max(map(text_width, [labels.title(box.subject), *map(labels.binding, bindings)]))
    clearance = 2 * _PADDING + 16
    edge = _place_children(box, max(names, default=0) + clearance, widest + clearance)
    # The pointer that goes furthest right is on the highest line, so that none cross.
    furthest = {each.binding: each.x for each in sorted(box.pointers, key=lambda each: each.x)}
    ordered = sorted(bindings, key=lambda each: -furthest.get(each, 1e9))
    box.subject.bindings = {each.name: each for each in ordered}
    box.lines = [labels.title(box.subject), *map(labels.binding, ordered)]
    box.lines += labels.remark(box.subject)
    box.width = max(edge, max(map(text_width, box.lines)) + 2 * _PADDING + 4, 110)
    box.height = len(box.lines) * _ROW + 10


def _place_children(box: _Box, first_lane: float, first_free_lane: float) -> float:
    """Set where each child stands and each pointer leaves. Gives the width that they need.

    The first lane is clear of the names that have pointers, and the first free one of all text.
    """
    through: dict[_Box | None, list[_Pointer]] = {}
    for pointer in box.pointers:
        through.setdefault(_child_above(box, pointer.target), []).append(pointer)
    x = 0.0
    for child in box.children:
        pointers = through.get(child, [])
        passing = [each for each in pointers if each.target is not child]
        x = max(x, first_lane - (0 if passing else _PADDING + _RADIUS)) if pointers else x
        for pointer in passing:
            pointer.x, x = x, x + _LANE
        child.left = x
        for pointer in pointers:
            pointer.x = child.inlet if pointer.target is child else pointer.x
        x += child.width + _GAP
    x -= _GAP * bool(box.children)
    for pointer in through.get(None, []):
        pointer.x = max(x + _LANE, first_free_lane)
        x = pointer.x
    return x + _LANE * bool(through.get(None))


def _child_above(box: _Box, descendant: _Box) -> _Box | None:
    while descendant.parent and descendant.parent is not box:
        descendant = descendant.parent
    return descendant if descendant.parent else None


def _draw_frame(canvas: Canvas, box: _Box, top: float) -> None:
    assert isinstance(box.subject, Scope)
    live = box.subject.live
    paint = PAINTS[Style.STRING if box.parent and live else Style.PLAIN]
    canvas.box((box.left, top), (box.width, box.height), paint, "frame", radius=5, dashed=not live)
    for index, line in enumerate(box.lines):
        canvas.label((box.left + _PADDING, _line_y(top, index)), line)


def _line_y(top: float, index: int) -> float:
    return top + 5 + (index + 0.5) * _ROW


def _draw_function(canvas: Canvas, box: _Box, top: float) -> None:
    """Two circles: the left one points at the code, and the right one at the frame."""
    paint, code_top = PAINTS[Style.FUNCTION], top + 2 * _RADIUS + 14
    size = (box.width, top + box.height - code_top)
    canvas.box((box.left, code_top), size, paint, "function", radius=5)
    for index, line in enumerate(box.lines):
        canvas.label((box.left + _PADDING, code_top + 6 + (index + 0.5) * LINE_HEIGHT), line)
    for x in (box.inlet, box.outlet):
        canvas.box((x - _RADIUS, top), (2 * _RADIUS, 2 * _RADIUS), paint, "half", radius=_RADIUS)
    canvas.arrow([(box.inlet, top + _RADIUS), (box.inlet, code_top)], "code")
    for x in (box.inlet, box.outlet):
        canvas.dot((x, top + _RADIUS))


def _draw_arrows(canvas: Canvas, box: _Box, rows: Rows, wires: dict[_Pointer, Wire]) -> None:
    top = rows.top(box.row)
    if box.parent:
        is_function = isinstance(box.subject, Function)
        start = (box.outlet, top + (_RADIUS - 3) * is_function)
        end = (box.outlet, rows.top(box.parent.row) + box.parent.height)
        canvas.arrow([start, end], "captures" if is_function else "parent")
    for pointer in box.pointers:
        assert isinstance(box.subject, Scope)
        index = list(box.subject.bindings).index(pointer.binding.name) + 1
        start = (box.left + _PADDING + text_width(box.lines[index]) + 10, _line_y(top, index))
        canvas.arrow([start, *rows.points(wires[pointer], start[1])], "pointer", BLUE_WIRE)
        canvas.dot(start, BLUE_WIRE)
