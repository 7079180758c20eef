"""Draws an environment."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from lisp_kernel.views.environment_diagram.labels import Labels as Labels
from lisp_kernel.views.environment_diagram.layout import PADDING, RADIUS, ROW, SPINE, Box, arrange
from lisp_kernel.views.environment_diagram.model import Function, Model, Scope
from lisp_kernel.views.shared.drawing.svg import (
    BLUE_WIRE,
    LINE_HEIGHT,
    PAINTS,
    Canvas,
    fitted,
    text_width,
)
from lisp_kernel.views.shared.drawing.text import Style
from lisp_kernel.views.shared.drawing.wiring import Rows

_GUTTER = 34


def environment_image(model: Model, labels: Labels) -> str:
    return fitted(lambda room: _draw(arrange(model, labels, room))).image("An environment diagram")


def _draw(boxes: Sequence[Box]) -> Canvas:
    rows, canvas = Rows(_GUTTER), Canvas()
    parts: dict[Scope | Function, list[Box]] = {}
    for box in boxes:
        parts.setdefault(box.subject, []).append(box)
        rows.add_box(box.row, box.left, box.left + box.width, box.height)
    for first, *others in parts.values():
        for row in range(first.row, others[-1].row) if others else ():
            rows.add_box(row, first.left, first.left + SPINE, 0)
    wires = []
    for box in boxes:
        for pointer in box.pointers:
            [target] = parts[pointer.target]
            x, up = box.left + pointer.x, target.row <= box.row
            wires.append((box, pointer, rows.add_wire(box.row, x, target.row, target.inlet, up=up)))
    for subject, bands in parts.items():
        if isinstance(subject, Function):
            _draw_function(canvas, bands[0], rows.top(bands[0].row))
        else:
            _draw_frame(canvas, subject, bands, rows)
        _draw_arrow_to_parent(canvas, bands[0], rows)
    for box, pointer, wire in wires:
        index = box.bindings.index(pointer.binding) + 1
        y = _line_y(rows.top(box.row), index)
        start = (box.left + PADDING + text_width(box.lines[index]) + 10, y)
        canvas.arrow([start, *rows.points(wire, y)], "pointer", BLUE_WIRE)
        canvas.dot(start, BLUE_WIRE)
    return canvas


def _draw_frame(canvas: Canvas, scope: Scope, bands: Sequence[Box], rows: Rows) -> None:
    paint = PAINTS[Style.STRING if scope.parent and scope.live else Style.PLAIN]
    for band in bands:
        corner, kind = (band.left, rows.top(band.row)), "frame" if band is bands[0] else "band"
        canvas.box(corner, (band.width, band.height), paint, kind, radius=5, dashed=not scope.live)
    for above, below in pairwise(bands):
        top = rows.top(above.row) + above.height
        size = (SPINE, rows.top(below.row) - top)
        canvas.bridge((above.left, top), size, paint, dashed=not scope.live)
    for band in bands:
        for index, line in enumerate(band.lines):
            canvas.label((band.left + PADDING, _line_y(rows.top(band.row), index)), line)


def _line_y(top: float, index: int) -> float:
    return top + 5 + (index + 0.5) * ROW


def _draw_function(canvas: Canvas, box: Box, top: float) -> None:
    """Two circles: the left one points at the code, and the right one at the frame."""
    paint, code_top = PAINTS[Style.FUNCTION], top + 2 * RADIUS + 14
    size = (box.width, top + box.height - code_top)
    canvas.box((box.left, code_top), size, paint, "function", radius=5)
    for index, line in enumerate(box.lines):
        canvas.label((box.left + PADDING, code_top + 6 + (index + 0.5) * LINE_HEIGHT), line)
    for x in (box.inlet, box.outlet):
        canvas.box((x - RADIUS, top), (2 * RADIUS, 2 * RADIUS), paint, "half", radius=RADIUS)
    canvas.arrow([(box.inlet, top + RADIUS), (box.inlet, code_top)], "code")
    for x in (box.inlet, box.outlet):
        canvas.dot((x, top + RADIUS))


def _draw_arrow_to_parent(canvas: Canvas, box: Box, rows: Rows) -> None:
    if box.parent:
        is_function = isinstance(box.subject, Function)
        start = (box.outlet, rows.top(box.row) + (RADIUS - 3) * is_function)
        end = (box.outlet, rows.top(box.parent.row) + box.parent.height)
        canvas.arrow([start, end], "captures" if is_function else "parent")
