"""Draws boxes and pointers. A chain or a row that is too long for the pane goes on lower down."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import accumulate, count, pairwise

from lisp_kernel.views.box_diagram.model import Box, Slot
from lisp_kernel.views.shared.drawing.svg import (
    BLUE_WIRE,
    PAINTS,
    WIRE,
    Canvas,
    fitted,
    text_width,
)
from lisp_kernel.views.shared.drawing.text import ELLIPSIS, Style, muted
from lisp_kernel.views.shared.drawing.wiring import Rows

_SIDE = 32
_LINK = 30
_GAP = 22
_GUTTER = 34
#: A second pointer into a box arrives this far from the first.
_ASIDE = 10
_PAINTS = {
    "vector": Style.FUNCTION,
    "map": Style.STRING,
    "atom": Style.KEYWORD,
    "record": Style.NUMBER,
    "promise": Style.CONSTANT,
}


@dataclass(eq=False)
class _Piece:
    """A box, or as much of a long row as fits on a line."""

    box: Box
    slots: list[Slot]
    #: The piece that its last slot leads on to.
    following: _Piece | None = None
    row: int = 0
    #: The left edge of each slot, and then the right edge of the last.
    edges: list[float] = field(default_factory=list)

    @property
    def widths(self) -> list[float]:
        return [_width(slot) for slot in self.slots]

    @property
    def runs_on(self) -> bool:
        """Whether the following piece stands to its right."""
        return self.following is not None and self.following.row == self.row

    def middle(self, slot: int) -> float:
        return (self.edges[slot] + self.edges[slot + 1]) / 2


def boxes_image(root: Box) -> str:
    return fitted(lambda room: _draw(_place(root, room))).image("A box-and-pointer diagram")


def _width(slot: Slot) -> float:
    return max(text_width(slot.label) + 16, _SIDE)


def _pieces(head: Box, room: float) -> list[_Piece]:
    pieces = []
    for box in head.chain():
        pieces.append(_Piece(box, []))
        for index, slot in enumerate(box.slots):
            may_break = not box.is_link and index and not box.slots[index - 1].is_key
            needs = sum(map(_width, box.slots[index : index + 1 + slot.is_key]))
            if may_break and sum(pieces[-1].widths) + needs + _SIDE > room:
                pieces[-1].slots.append(Slot(is_key=True))
                pieces.append(_Piece(box, [Slot([muted(ELLIPSIS)], is_key=True)]))
            pieces[-1].slots.append(slot)
    for piece, following in pairwise(pieces):
        piece.following = following
    return pieces


def _place(root: Box, room: float) -> list[_Piece]:
    """Each chain hangs below its pointer, in the first row that is clear from there down.

    Those further right are placed first, so that few pointers have to go round a box.
    """
    placed: list[_Piece] = []
    spans: list[tuple[int, float, float]] = []
    pending = [(_pieces(root, room - _LINK), 0, 0.0)]
    while pending:
        pieces, least_row, x = pending.pop()
        ends = list(accumulate(sum(each.widths) + _LINK for each in pieces))
        fitting = max(sum(end <= room for end in ends), 1) if pieces[0].box.is_link else 1
        line, rest = pieces[:fitting], pieces[fitting:]
        length = ends[fitting - 1] - _LINK
        left = max(min(x - pieces[0].widths[0] / 2, room - length), _LINK)
        blocking = (row + 1 for row, a, b in spans if a < left + length + _GAP and left < b + _GAP)
        row = max(least_row, max(blocking, default=0))
        spans.append((row, left, left + length))
        for piece in line:
            piece.row, piece.edges = row, list(accumulate(piece.widths, initial=left))
            left = piece.edges[-1] + _LINK
        placed += line
        pending += [(rest, row + 1, 0.0)] * bool(rest)
        for piece, index, slot in _pointers(line):
            if slot.leads and slot.target:
                pending.append((_pieces(slot.target, room - _LINK), row + 1, piece.middle(index)))
    return placed


def _pointers(pieces: list[_Piece]) -> Iterator[tuple[_Piece, int, Slot]]:
    """The slots that point at anything but the next pair of their own chain."""
    for piece in pieces:
        for index, slot in enumerate(piece.slots):
            if slot.target and not (slot.leads and slot.target is piece.box.next):
                yield piece, index, slot


def _draw(pieces: list[_Piece]) -> Canvas:
    rows, canvas = Rows(_GUTTER), Canvas()
    firsts = {piece.box: piece for piece in reversed(pieces)}
    for piece in pieces:
        rows.add_box(piece.row, piece.edges[0], piece.edges[-1] + _LINK * piece.runs_on, _SIDE)
    links = [
        (piece, index, firsts[slot.target], "pointer" if slot.leads else "shared")
        for piece, index, slot in _pointers(pieces)
        if slot.target
    ]
    links += [
        (piece, len(piece.slots) - 1, piece.following, "rest")
        for piece in pieces
        if piece.following and not piece.runs_on
    ]
    links.sort(key=lambda link: link[3] == "shared")
    entered = {end for _, _, end, kind in links if kind != "shared"}
    wires = []
    for start, index, end, kind in links:
        aside = _ASIDE if end in entered and kind == "shared" else 0
        wires.append(rows.add_wire(start.row, start.middle(index), end.row, end.middle(0) + aside))
    for piece in pieces:
        _draw_piece(canvas, piece, rows.top(piece.row))
    y = rows.top(0) + _SIDE / 2
    canvas.arrow([(0, y), (pieces[0].edges[0], y)], "start")
    for (start, index, _, kind), wire in zip(links, wires, strict=True):
        y = rows.top(start.row) + _SIDE / 2
        canvas.arrow(rows.points(wire, y), kind, BLUE_WIRE if kind == "shared" else WIRE)
        canvas.dot((start.middle(index), y))
    return canvas


def _draw_piece(canvas: Canvas, piece: _Piece, top: float) -> None:
    y, kind = top + _SIDE / 2, piece.box.kind
    for index, slot, left, right in zip(count(), piece.slots, piece.edges, piece.edges[1:]):
        paint = PAINTS[Style.MUTED if slot.is_key else _PAINTS.get(kind, Style.PLAIN)]
        canvas.box((left, top), (right - left, _SIDE), paint, kind)
        if slot.label:
            canvas.label((piece.middle(index), y), slot.label, centred=True)
        elif not slot.target and slot in piece.box.slots:
            canvas.line([(left, top + _SIDE), (right, top)], "empty")
    if piece.runs_on:
        canvas.arrow([(piece.middle(1), y), (piece.edges[-1] + _LINK, y)], "rest")
        canvas.dot((piece.middle(1), y))
