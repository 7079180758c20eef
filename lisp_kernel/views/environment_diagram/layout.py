"""Where the boxes of an environment diagram go.

A frame is as wide as all that it is the parent of, which hang below it. If they need more room
than there is, the frame becomes a comb: a spine down the left, and a band above each row of them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from lisp_kernel.views.environment_diagram.labels import Labels
from lisp_kernel.views.environment_diagram.model import Binding, Function, Model, Scope
from lisp_kernel.views.shared.drawing.svg import LINE_HEIGHT, text_width
from lisp_kernel.views.shared.drawing.text import Line, muted

PADDING = 10
ROW = 22
RADIUS = 11
SPINE = 12

_GAP = 20
_LANE = 14
_BESIDE_SPINE = SPINE + 12
_CLEARANCE = 2 * PADDING + 16

Subject = Scope | Function


@dataclass(eq=False)
class Pointer:
    """From a line of a frame to a function. It leaves by the top or bottom edge of its box."""

    binding: Binding
    target: Function
    #: From the left edge of its box.
    x: float = 0


@dataclass(eq=False)
class Box:
    """A function, or one band of a frame."""

    subject: Subject
    lines: list[Line] = field(default_factory=list)
    #: Those that the last lines show.
    bindings: list[Binding] = field(default_factory=list)
    pointers: list[Pointer] = field(default_factory=list)
    #: The band that it hangs from. Only the first band of a frame has one.
    parent: Box | None = None
    row: int = 0
    left: float = 0
    width: float = 0
    height: float = 0

    @property
    def inlet(self) -> float:
        """Where pointers arrive: at a function's left circle."""
        return self.left + PADDING + RADIUS

    @property
    def outlet(self) -> float:
        """Where the arrow to its parent starts: in a function's right circle."""
        return self.inlet + 2 * RADIUS


#: A subject's boxes and all that hang from them. The first is the subject's own.
_Block = list[Box]


def arrange(model: Model, labels: Labels, room: float) -> list[Box]:
    children: dict[Subject, list[Subject]] = {each: [] for each in (model.top, *model.boxes)}
    rooms: dict[Subject, float] = {model.top: room}
    for subject in model.boxes:
        parent = subject.parent or model.top
        children[parent].append(subject)
        rooms[subject] = rooms[parent] - _BESIDE_SPINE - _LANE
    blocks: dict[Subject, _Block] = {}
    for subject in reversed(children):
        if isinstance(subject, Function):
            blocks[subject] = [_function_box(subject, labels)]
        else:
            below = [blocks.pop(each) for each in sorted(children[subject], key=_reading_order)]
            blocks[subject] = _FrameLayout(subject, labels, rooms[subject]).around(below)
    return blocks[model.top]


def _reading_order(subject: Subject) -> tuple[bool, int]:
    return isinstance(subject, Scope), int(subject.label[1:])


def _function_box(function: Function, labels: Labels) -> Box:
    lines = [*labels.code(function)]
    width = max(4 * RADIUS, *map(text_width, lines)) + 2 * PADDING
    return Box(function, lines, width=width, height=2 * RADIUS + 26 + len(lines) * LINE_HEIGHT)


def _right(block: _Block) -> float:
    return max(box.left + box.width for box in block)


class _FrameLayout:
    def __init__(self, scope: Scope, labels: Labels, room: float) -> None:
        self.scope, self.labels, self.room = scope, labels, room
        bindings = scope.bindings.values()
        self.lines = {each: labels.binding(each) for each in bindings}
        self.pointers = [Pointer(each, target) for each in bindings for target in each.functions]

    def around(self, children: Sequence[_Block]) -> _Block:
        shelves = self._shelves(children, 0)
        if len(shelves) > 1:
            shelves = self._shelves(children, _BESIDE_SPINE)
        bands = [Box(self.scope) for _ in shelves]
        band_of = {
            box.subject: band
            for band, shelf in zip(bands, shelves, strict=True)
            for child, _ in shelf
            for box in child
        }
        for binding in self.lines:
            above = (band_of[each] for each in binding.functions if each in band_of)
            next(above, bands[0]).bindings.append(binding)
        block: _Block = []
        for band, shelf in zip(bands, shelves, strict=True):
            band.row = max((box.row + 1 for box in block), default=0)
            block.append(band)
            for child, left in shelf:
                child[0].parent = band
                for box in child:
                    box.left, box.row = box.left + left, box.row + band.row + 1
                block += child
            self._fill(band, [child for child, _ in shelf], is_first=band is bands[0])
        return block

    def _shelves(
        self, children: Sequence[_Block], start: float
    ) -> list[list[tuple[_Block, float]]]:
        """The children of each band, with their left edges."""
        shelves: list[list[tuple[_Block, float]]] = [[]]
        x = start
        for child in children:
            last = self.room - _right(child)
            if shelves[-1] and self._left_of(child, x) > last:
                shelves.append([])
                x = start
            left = self._left_of(child, x)
            if left > last:  # its pointers will have to bend
                left = x + _LANE * bool(self._passing(child))
            shelves[-1].append((child, left))
            x = left + _right(child) + _GAP
        return shelves

    def _left_of(self, child: _Block, x: float) -> float:
        """Far enough past `x` that its pointers are clear of their names, and run straight down."""
        pointers, passing = self._into(child), self._passing(child)
        if not pointers:
            return x
        clear = max(text_width(self.lines[each.binding]) for each in pointers) + _CLEARANCE
        return max(x, clear) + len(passing) * _LANE if passing else max(x, clear - PADDING - RADIUS)

    def _into(self, child: _Block) -> list[Pointer]:
        subjects = {box.subject for box in child}
        return [each for each in self.pointers if each.target in subjects]

    def _passing(self, child: _Block) -> list[Pointer]:
        return [each for each in self._into(child) if each.target is not child[0].subject]

    def _fill(self, band: Box, children: Sequence[_Block], is_first: bool) -> None:
        title = self.labels.title(self.scope)
        heading = title if is_first else [title[0], muted(", continued")]
        band.pointers = [each for each in self.pointers if each.binding in band.bindings]
        self._aim(band, children, heading)
        # The pointer that goes furthest right is on the highest line, so that none cross.
        furthest = {each.binding: each.x for each in sorted(band.pointers, key=lambda p: p.x)}
        band.bindings.sort(key=lambda each: -furthest.get(each, 1e9))
        band.lines = [heading, *(self.lines[each] for each in band.bindings)]
        band.lines += self.labels.remark(self.scope) if is_first else []
        band.height = len(band.lines) * ROW + 10
        band.width = max(
            110,
            max(map(text_width, band.lines)) + 2 * PADDING + 4,
            *(each.x + _LANE for each in band.pointers),
            *map(_right, children),
        )

    def _aim(self, band: Box, children: Sequence[_Block], heading: Line) -> None:
        """Set where each pointer leaves: straight above its way down, if its name allows."""
        straight: dict[Pointer, float] = {}
        for child in children:
            straight |= dict.fromkeys(self._into(child), child[0].inlet)
            for lane, pointer in enumerate(reversed(self._passing(child)), 1):
                straight[pointer] = child[0].left - lane * _LANE
        taken = [x for child in children for x in (child[0].inlet, child[0].outlet)]
        taken += straight.values()
        widest = max(map(text_width, [heading, *(self.lines[each] for each in band.bindings)]))
        for pointer in band.pointers:
            clear = text_width(self.lines[pointer.binding]) + _CLEARANCE
            if straight.get(pointer, 0) >= clear - 1:
                pointer.x = straight[pointer]
                continue
            # One that may leave by the top must be clear of all the text.
            pointer.x = next(_free(clear if pointer in straight else widest + _CLEARANCE, taken))
            taken.append(pointer.x)


def _free(start: float, taken: Sequence[float]) -> Iterator[float]:
    return (x for x in count(start, 2) if all(abs(x - each) >= _LANE - 2 for each in taken))
