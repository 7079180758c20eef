"""A value as chains of boxes. What is shared is in one box, which several pointers reach."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sized
from dataclasses import dataclass, field
from itertools import islice
from types import FunctionType

from interpreter import Interpreter
from interpreter.data.maps import Map
from interpreter.data.sequences import List, Vector, VectorTail
from interpreter.data.values import Atom
from lisp_kernel.views.shared.drawing.text import ELLIPSIS, Line, muted
from lisp_kernel.views.shared.notation.values import brief_line

_LONGEST_LABEL = 28


@dataclass(eq=False)
class Slot:
    """It holds a label, or points at a box. With neither, it is the empty list."""

    label: Line = ()
    target: Box | None = None
    #: Whether the target is drawn from here, and not only pointed at.
    leads: bool = False
    is_key: bool = False


@dataclass(eq=False)
class Box:
    """A pair, whose second slot is the rest of its list, or a row of slots such as a vector."""

    kind: str
    slots: list[Slot] = field(default_factory=list)
    shared: bool = False

    @property
    def next(self) -> Box | None:
        """The pair that is drawn to its right."""
        return self.slots[1].target if self.kind == "pair" and self.slots[1].leads else None

    def chain(self) -> list[Box]:
        boxes = [self]
        while following := boxes[-1].next:
            boxes.append(following)
        return boxes


class BoxModel:
    def __init__(self, lisp: Interpreter, value: object, limit: int) -> None:
        self.lisp = lisp
        self.left_out = 0
        self.root = Slot()
        self._room = limit
        self._boxes: dict[object, tuple[object, Box]] = {}  # the value keeps its id from reuse
        #: For the cells of a list that reads an array in place, the array's id.
        self._arrays: dict[int, int] = {}
        # Level by level, so that a limit cuts the detail and not the outline.
        self._pending = deque([(self.root, value)])
        while self._pending:
            self._fill(*self._pending.popleft())

    @property
    def kinds(self) -> set[str]:
        return {box.kind for _, box in self._boxes.values()}

    def _fill(self, slot: Slot, value: object) -> None:
        if isinstance(value, List) and not value.size:
            return
        parts = self._parts(value)
        if parts is None:
            slot.label = brief_line(self.lisp, value, _LONGEST_LABEL)
        elif known := [self._boxes[k][1] for k in self._identities(value) if k in self._boxes]:
            slot.target, known[0].shared = known[0], True
        elif self._room <= 0:
            slot.label = [muted(ELLIPSIS)]
            self.left_out += len(value) if isinstance(value, Sized) else 1
        else:
            slot.target, slot.leads = Box(_kind(value)), True
            self._boxes |= dict.fromkeys(self._identities(value), (value, slot.target))
            if isinstance(value, List):
                self._fill_pair(slot.target, value)
            else:
                self._fill_row(slot.target, value, parts)

    def _identities(self, value: object) -> list[object]:
        """Cells are made as an array is walked, so two of them may stand for one place in it."""
        if isinstance(value, VectorTail):
            self._arrays[id(value)] = id(value._items)
        if isinstance(value, List) and id(value) in self._arrays:
            return [id(value), (self._arrays[id(value)], value.size)]
        return [id(value)]

    def _parts(self, value: object) -> Iterable[object] | None:
        if type(value) is FunctionType or (isinstance(value, Sized) and not len(value)):
            return None
        if isinstance(value, Map):
            return value.parts()
        layout = self.lisp.dialect.printer.layout(value)
        return None if isinstance(layout, str) else layout.parts

    def _fill_pair(self, box: Box, cell: List) -> None:
        self._room -= 1
        box.slots = [Slot(), Slot()]
        if id(cell) in self._arrays:
            self._arrays[id(cell.rest)] = self._arrays[id(cell)]
        self._pending.append((box.slots[0], cell.first))
        self._pending.appendleft((box.slots[1], cell.rest))

    def _fill_row(self, box: Box, value: object, parts: Iterable[object]) -> None:
        each = 2 if isinstance(value, Map) else 1
        kept = list(islice(parts, each * (self._room + 1)))
        shown = kept[: each * self._room]
        self._room -= len(shown) // each
        for index, part in enumerate(shown):
            box.slots.append(Slot(is_key=each == 2 and index % 2 == 0))
            self._pending.append((box.slots[-1], part))
        if len(kept) > len(shown):
            box.slots.append(Slot([muted(ELLIPSIS)]))
            self.left_out += len(value) - len(shown) // each if isinstance(value, Sized) else 1


def _kind(value: object) -> str:
    kinds = {List: "pair", Vector: "vector", Map: "map", Atom: "atom"}
    return next((kind for cls, kind in kinds.items() if isinstance(value, cls)), "group")
