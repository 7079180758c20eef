"""The box-and-pointer diagram."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, count

from interpreter import Interpreter
from interpreter.data.values import NOTHING
from interpreter.syntax.tree import Form
from lisp_kernel.views.box_diagram.model import Box, BoxModel, Slot
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import note_html
from lisp_kernel.views.shared.drawing.svg import BLUE_WIRE, PAINTS, WIRE, Canvas, text_width
from lisp_kernel.views.shared.drawing.text import Run, Style, unstyled
from lisp_kernel.views.shared.drawing.trees import Tree, tree_image, tree_text
from lisp_kernel.views.shared.drawing.wiring import Rows
from lisp_kernel.views.shared.framing import check_limit, left_out, picture
from lisp_kernel.views.shared.notation.values import brief_line

_LIMIT = 60
_SIDE = 32
_LINK = 30
_GAP = 22
_GUTTER = 34
#: A second pointer into a box arrives this far from the first.
_ASIDE = 10
_PAINTS = {"vector": Style.FUNCTION, "map": Style.STRING, "atom": Style.KEYWORD}
_KEYS = {
    "vector": "A blue row is a vector",
    "map": "An orange row is a map, with its keys in grey",
    "atom": "A purple box is an atom",
}


def boxes(lisp: Interpreter, code: str | Form, *, limit: int = _LIMIT) -> Picture:
    """Runs the code, and draws its result with each shared part drawn once."""
    check_limit(limit)
    return draw(lisp, lisp.run(code), limit=limit)


def draw(lisp: Interpreter, value: object, *, limit: int = _LIMIT) -> Picture:
    if value is NOTHING:
        return picture("", "", ["There is no result to draw."])
    with lisp.evaluator.activated():
        model = BoxModel(lisp, value, limit)
        if not (root := model.root.target):
            alone = [Tree([brief_line(lisp, value)], rounded=False)]
            note = "This value has no parts, so there is nothing to point at."
            return picture(tree_text(alone), tree_image(alone, "A value"), [note])
    keys = [f"{_KEYS[kind]}." for kind in _KEYS if kind in model.kinds]
    html = _as_image(root) + (note_html(" ".join(keys)) if keys else "")
    return picture(_as_text(root), html, [left_out(model.left_out, "item", limit)])


def _below(head: Box) -> Iterator[tuple[Box, int, Box]]:
    """The chains that hang from this one, each with the box and slot that point at it."""
    for box in head.chain():
        for index, slot in enumerate(box.slots):
            if slot.target and slot.leads and slot.target is not box.next:
                yield box, index, slot.target


# As text


def _as_text(root: Box) -> str:
    """A chain to a line, with a number for each box that is pointed at from another line."""
    numbers: dict[Box, int] = {}
    top = Tree([])
    pending = [(root, top)]

    def name(box: Box) -> str:
        return f"#{numbers.setdefault(box, len(numbers) + 1)}"

    def slot_text(box: Box, slot: Slot) -> str:
        if slot.target:
            return "•" if slot.leads and slot.target is box.next else name(slot.target)
        return unstyled(slot.label) or "/"

    def box_text(box: Box, named: bool) -> str:
        label = f"{name(box)}=" if named or box.shared else ""
        kind = "" if box.kind == "pair" else box.kind
        return f"{label}{kind}[{'|'.join(slot_text(box, slot) for slot in box.slots)}]"

    while pending:
        head, parent = pending.pop()
        line = "→".join(box_text(box, box is head and box is not root) for box in head.chain())
        parent.children.append(tree := Tree([[Run(line)]]))
        pending += [(below, tree) for _, _, below in _below(head)][::-1]
    return tree_text(top.children)


# As a figure


@dataclass
class _Place:
    row: int
    #: The left edge of each slot, and then the right edge of the last.
    edges: list[float]

    def middle(self, slot: int) -> float:
        return (self.edges[slot] + self.edges[slot + 1]) / 2


def _widths(box: Box) -> list[float]:
    return [max(text_width(slot.label) + 16, _SIDE) for slot in box.slots]


def _place(root: Box) -> dict[Box, _Place]:
    """Each chain hangs straight below its pointer, in the first row that is clear from there down.

    Those further right are placed first, so that no pointer has to pass through a box.
    """
    places: dict[Box, _Place] = {}
    spans: list[tuple[int, float, float]] = []
    pending = [(root, 0, _LINK + _widths(root)[0] / 2)]
    while pending:
        head, least_row, x = pending.pop()
        left = right = x - _widths(head)[0] / 2
        edges = {}
        for box in head.chain():
            edges[box] = list(accumulate(_widths(box), initial=right))
            right = edges[box][-1] + _LINK
        right -= _LINK
        blocking = (row + 1 for row, a, b in spans if a < right + _GAP and left < b + _GAP)
        row = max(least_row, max(blocking, default=0))
        spans.append((row, left, right))
        places |= {box: _Place(row, each) for box, each in edges.items()}
        pending += [(below, row + 1, places[box].middle(i)) for box, i, below in _below(head)]
    return places


def _as_image(root: Box) -> str:
    places, rows, canvas = _place(root), Rows(_GUTTER), Canvas()
    for box, place in places.items():
        rows.add_box(place.row, place.edges[0], place.edges[-1] + _LINK * bool(box.next), _SIDE)
    pointers = [
        (slot, places[box], index, places[slot.target])
        for box in places
        for index, slot in enumerate(box.slots)
        if slot.target and not (slot.leads and slot.target is box.next)
    ]
    pointers.sort(key=lambda pointer: not pointer[0].leads)
    entered = {id(end) for slot, _, _, end in pointers if slot.leads}
    wires = []
    for slot, start, index, end in pointers:
        aside = _ASIDE if id(end) in entered and not slot.leads else 0
        wires.append(rows.add_wire(start.row, start.middle(index), end.row, end.middle(0) + aside))
    for box, place in places.items():
        _draw_box(canvas, box, place, rows.top(place.row))
    y = rows.top(0) + _SIDE / 2
    canvas.arrow([(0, y), (places[root].edges[0], y)], "start")
    for (slot, start, index, _), wire in zip(pointers, wires, strict=True):
        y = rows.top(start.row) + _SIDE / 2
        kind, colour = ("pointer", WIRE) if slot.leads else ("shared", BLUE_WIRE)
        canvas.arrow(rows.points(wire, y), kind, colour)
        canvas.dot((start.middle(index), y))
    return canvas.image("A box-and-pointer diagram")


def _draw_box(canvas: Canvas, box: Box, place: _Place, top: float) -> None:
    y = top + _SIDE / 2
    for index, slot, left, right in zip(count(), box.slots, place.edges, place.edges[1:]):
        paint = PAINTS[Style.MUTED if slot.is_key else _PAINTS.get(box.kind, Style.PLAIN)]
        canvas.box((left, top), (right - left, _SIDE), paint, box.kind)
        if slot.label:
            canvas.label((place.middle(index), y), slot.label, centred=True)
        elif not slot.target:
            canvas.line([(left, top + _SIDE), (right, top)], "empty")
    if box.next:
        canvas.arrow([(place.middle(1), y), (place.edges[-1] + _LINK, y)], "rest")
        canvas.dot((place.middle(1), y))
