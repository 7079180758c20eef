"""A value as chains of boxes. What is shared is in one box, which several pointers reach."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Sized
from dataclasses import dataclass, field
from itertools import islice
from types import FunctionType

from interpreter import Interpreter
from interpreter.core.frames import lambda_of
from interpreter.data.maps import Map
from interpreter.data.pairs import NIL, Pair, unchain
from interpreter.data.sequences import List, Vector, VectorTail
from interpreter.data.values import Atom
from lisp_kernel.views.shared.drawing.text import (
    ELLIPSIS,
    Line,
    Run,
    Style,
    muted,
    shortened,
    shortened_line,
)
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import one_line
from lisp_kernel.views.shared.notation.values import brief_line
from lisp_kernel.views.shared.structures import Promise, Record, as_promise, as_record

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
    def is_link(self) -> bool:
        """A stream is a chain of pairs and promises."""
        return self.kind in ("pair", "promise")

    @property
    def next(self) -> Box | None:
        """The link of the same chain that is drawn to its right."""
        rest = self.slots[1].target if self.is_link and self.slots[1].leads else None
        return rest if rest and rest.is_link else None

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
        if value is NIL or (isinstance(value, List) and not value.size):
            return
        parts = self._parts(value)
        if parts is None:
            slot.label = brief_line(self.lisp, value, _LONGEST_LABEL)
        elif known := [self._boxes[k][1] for k in self._identities(value) if k in self._boxes]:
            slot.target, known[0].shared = known[0], True
        elif self._room <= 0:
            slot.label = [muted(ELLIPSIS)]
            self.left_out += _size(value)
        else:
            slot.target, slot.leads = Box(_kind(value)), True
            self._boxes |= dict.fromkeys(self._identities(value), (value, slot.target))
            if isinstance(value, List | Pair):
                self._fill_pair(slot.target, value)
            elif promise := as_promise(value):
                self._fill_promise(slot.target, promise)
            elif record := as_record(value):
                self._fill_record(slot.target, record)
            else:
                self._fill_row(slot.target, value, parts)

    def _identities(self, value: object) -> list[object]:
        """Cells are made as an array is walked, so two of them may stand for one place in it."""
        if isinstance(value, VectorTail):
            self._arrays[id(value)] = id(value.array)
        if isinstance(value, List) and id(value) in self._arrays:
            return [id(value), (self._arrays[id(value)], value.size)]
        return [id(value)]

    def _parts(self, value: object) -> Iterable[object] | None:
        if type(value) is FunctionType or (isinstance(value, Sized) and not len(value)):
            return None
        if isinstance(value, Map):
            return value.parts()
        if isinstance(value, Pair) or as_promise(value) or as_record(value):
            return ()  # each is filled in its own way
        layout = self.lisp.dialect.printer.layout(value)
        return None if isinstance(layout, str) else layout.parts

    def _fill_pair(self, box: Box, cell: List | Pair) -> None:
        self._room -= 1
        box.slots = [Slot(), Slot()]
        first, rest = (cell.car, cell.cdr) if isinstance(cell, Pair) else (cell.first, cell.rest)
        if id(cell) in self._arrays:
            self._arrays[id(rest)] = self._arrays[id(cell)]
        self._pending.append((box.slots[0], first))
        self._pending.appendleft((box.slots[1], rest))

    def _fill_promise(self, box: Box, promise: Promise) -> None:
        box.slots = [_key("forced" if promise.is_forced else "delayed"), Slot()]
        if promise.is_forced:
            self._pending.appendleft((box.slots[1], promise.content))
        elif (node := lambda_of(promise.content)) and node.body.form:
            code = one_line(CodeWriter(self.lisp, _LONGEST_LABEL).write(node.body.form))
            box.slots[1].label = shortened_line(code, _LONGEST_LABEL)
        else:
            box.slots[1].label = [muted(ELLIPSIS)]

    def _fill_record(self, box: Box, record: Record) -> None:
        self._room -= 1
        box.slots = [Slot([Run(shortened(record.type_name, _LONGEST_LABEL), Style.KEYWORD)])]
        for name, part in record.fields.items():
            box.slots += [_key(name), Slot()]
            self._pending.append((box.slots[-1], part))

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


def _key(word: str) -> Slot:
    return Slot([muted(shortened(word, _LONGEST_LABEL))], is_key=True)


def _size(value: object) -> int:
    if isinstance(value, Pair):
        items, tail = unchain(value)
        return 1 if isinstance(tail, Pair) else len(items)  # a circle has no length
    return len(value) if isinstance(value, Sized) else 1


def _kind(value: object) -> str:
    if as_promise(value):
        return "promise"
    if as_record(value):
        return "record"
    kinds = {List: "pair", Pair: "pair", Vector: "vector", list: "vector", Map: "map", Atom: "atom"}
    return next((kind for cls, kind in kinds.items() if isinstance(value, cls)), "group")
