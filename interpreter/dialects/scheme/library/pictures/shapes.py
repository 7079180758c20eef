"""Vectors, segments and frames, however the program has chosen to represent them.

The book's exercises have the reader define their constructors and selectors. So the library
reads one by finding the numbers in it, and makes one with the program's own constructor.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from interpreter.data.pairs import Pair, make_pair, make_pairs
from interpreter.dialects.scheme.values import Record
from interpreter.runtime.calls import call, call_error
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import active
from interpreter.runtime.functions import definition_of, takes_hops

REALS = (int, float, Fraction)
#: No frame has so many parts, however it is nested and tagged. A circular list has.
_MAX_PARTS = 64


class Vect(NamedTuple):
    x: Any
    y: Any

    def plus(self, other: "Vect", times: Any = 1) -> "Vect":
        return Vect(self.x + times * other.x, self.y + times * other.y)


class Frame(NamedTuple):
    origin: Vect
    edge1: Vect
    edge2: Vect

    def place(self, point: Vect) -> Vect:
        """Where a point of the unit square falls."""
        return self.origin.plus(self.edge1, point.x).plus(self.edge2, point.y)

    def part(self, origin: Vect, corner1: Vect, corner2: Vect) -> "Frame":
        start = self.place(origin)
        return Frame(
            start, self.place(corner1).plus(start, -1), self.place(corner2).plus(start, -1)
        )


def _leaves(value: object) -> list[Any]:
    """What is in its pairs, vectors and records, from left to right."""
    leaves: list[Any] = []
    pending = [value]
    for _ in range(_MAX_PARTS):
        if not pending:
            return leaves
        part = pending.pop()
        if type(part) is Pair:
            pending += part.cdr, part.car
        elif type(part) is list:
            pending += reversed(part[:_MAX_PARTS])
        elif isinstance(part, Record):
            pending += [getattr(part, slot, None) for slot in reversed(part.fields.values())]
        else:
            leaves.append(part)
    return []


def _numbers_in(value: object) -> list[Any]:
    return [leaf for leaf in _leaves(value) if type(leaf) in REALS]


def _programs_own(name: str, count: int) -> Any:
    """The procedure that the program has given this name, if it takes so many arguments."""
    environment = active().environment
    procedure = environment.get(name)
    if procedure is environment.builtins.get(name) or call_error(procedure, count):
        return None
    return procedure


def _selected(who: str, what: str, value: object, selectors: Sequence[str]) -> list[Any]:
    """For a representation that only the program can open, such as one made of procedures."""
    procedures = [_programs_own(name, 1) for name in selectors]
    if not (all(procedures) and takes_hops(value) and definition_of(value)):
        raise wrong_type(who, what, value)
    return [call(procedure, [value]) for procedure in procedures]


def as_vect(who: str, value: object) -> Vect:
    what = "a vector from make-vect"
    if len(numbers := _numbers_in(value)) != 2:
        numbers = _selected(who, what, value, ("xcor-vect", "ycor-vect"))
        if not all(type(number) in REALS for number in numbers):
            raise wrong_type(who, what, value)
    return Vect(*numbers)


def _vects(who: str, what: str, value: Any, selectors: Sequence[str]) -> list[Vect]:
    if len(numbers := _numbers_in(value)) == 2 * len(selectors):
        return list(map(Vect, numbers[::2], numbers[1::2]))
    if len(parts := list(filter(takes_hops, _leaves(value)))) != len(selectors):
        parts = _selected(who, what, value, selectors)
    return [as_vect(who, part) for part in parts]


def as_segment(who: str, value: object) -> list[Vect]:
    return _vects(who, "a segment from make-segment", value, ("start-segment", "end-segment"))


def as_frame(who: str, value: object) -> Frame:
    selectors = "origin-frame", "edge1-frame", "edge2-frame"
    return Frame(*_vects(who, "a frame from make-frame", value, selectors))


def vect_value(vect: Vect) -> object:
    constructor = _programs_own("make-vect", 2)
    return call(constructor, vect) if constructor else make_pair(*vect)


def segment_value(ends: Sequence[object]) -> object:
    constructor = _programs_own("make-segment", 2)
    return call(constructor, ends) if constructor else make_pair(*ends)


def frame_value(frame: Frame) -> object:
    constructor, parts = _programs_own("make-frame", 3), [vect_value(each) for each in frame]
    return call(constructor, parts) if constructor else make_pairs(parts)
