"""The procedures on vectors, segments and frames, under the book's names and Racket's."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any

from interpreter.data.pairs import Pair, make_pair, make_pairs
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.pictures.shapes import (
    REALS,
    Vect,
    as_frame,
    as_segment,
    as_vect,
    segment_value,
    vect_value,
)
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()

_FRAME = "(make-frame (make-vect 1 1) (make-vect 2 0) (make-vect 0 3))"
_SEGMENT = "(make-segment (make-vect 0 1) (make-vect 2 3))"
#: How each is read, and an example of it.
_WHOLES: dict[str, tuple[Callable[[str, object], Sequence[Any]], str]] = {
    "vect": (as_vect, "(make-vect 1 2)"),
    "segment": (as_segment, _SEGMENT),
    "frame": (as_frame, _FRAME),
}


def _as_real(who: str, value: object) -> Any:
    if type(value) not in REALS:
        raise wrong_type(who, "a real number", value)
    return value


@BUILTINS.add("(make-vect x y)", "A vector of the picture language.", "(make-vect 1 2) → (1 . 2)")
def make_vect(x: object, y: object) -> Pair:
    return make_pair(_as_real("make-vect", x), _as_real("make-vect", y))


@BUILTINS.add(
    "(make-segment start end)", "A line between two vectors.", f"{_SEGMENT} → ((0 . 1) 2 . 3)"
)
def make_segment(start: object, end: object) -> Pair:
    return make_pair(start, end)


@BUILTINS.add(
    "(make-frame origin edge1 edge2)",
    "A parallelogram to paint in: a corner, and the two edges that leave it.",
    f"{_FRAME} → ((1 . 1) (2 . 0) (0 . 3))",
)
def make_frame(origin: object, edge1: object, edge2: object) -> object:
    return make_pairs([origin, edge1, edge2])


def _selector(names: str, whole: str, index: int, description: str, result: str) -> None:
    read, sample = _WHOLES[whole]

    def declare(name: str) -> None:
        @BUILTINS.add(f"({name} {whole})", description, f"({name} {sample}) → {result}")
        def select(_hops: int, value: object) -> object:
            part = read(name, value)[index]
            return vect_value(part) if type(part) is Vect else part

    for name in names.split():
        declare(name)


_selector("xcor-vect vector-xcor", "vect", 0, "How far right it goes.", "1")
_selector("ycor-vect vector-ycor", "vect", 1, "How far up it goes.", "2")
_selector("start-segment segment-start", "segment", 0, "Where it starts.", "(0 . 1)")
_selector("end-segment segment-end", "segment", 1, "Where it ends.", "(2 . 3)")
_selector("origin-frame frame-origin", "frame", 0, "Its corner.", "(1 . 1)")
_selector("edge1-frame frame-edge1", "frame", 1, "Its first edge.", "(2 . 0)")
_selector("edge2-frame frame-edge2", "frame", 2, "Its second edge.", "(0 . 3)")


def _sum(name: str, sign: int, description: str, result: str) -> None:
    example = f"({name} (make-vect 3 4) (make-vect 1 1)) → {result}"

    @BUILTINS.add(f"({name} vect other)", description, example)
    def add(_hops: int, vect: object, other: object) -> object:
        return vect_value(as_vect(name, vect).plus(as_vect(name, other), sign))


def _scaling(name: str) -> None:
    @BUILTINS.add(
        f"({name} factor vect)",
        "The vector, so many times as long.",
        f"({name} 2 (make-vect 3 4)) → (6 . 8)",
    )
    def scale(_hops: int, factor: object, vect: object) -> object:
        if type(vect) in REALS:  # readers write it both ways round
            factor, vect = vect, factor
        x, y = as_vect(name, vect)
        return vect_value(Vect(_as_real(name, factor) * x, factor * y))


for _pattern in ("{}-vect", "vector-{}"):
    _sum(_pattern.format("add"), 1, "The sum of two vectors.", "(4 . 5)")
    _sum(_pattern.format("sub"), -1, "The first vector less the second.", "(2 . 3)")
    _scaling(_pattern.format("scale"))


@BUILTINS.add(
    "(frame-coord-map frame)",
    "A procedure from a point of the unit square to where it falls in the frame.",
    f"((frame-coord-map {_FRAME}) (make-vect 1 1)) → (3 . 4)",
)
def frame_coord_map(_hops: int, frame: object) -> object:
    place = as_frame("frame-coord-map", frame).place

    def placed(_hops: int, point: object) -> object:
        return vect_value(place(as_vect("frame-coord-map", point)))

    return placed


@BUILTINS.add(
    "(vects->segments list)",
    "The segments from each vector to the next.",
    "(vects->segments (list (make-vect 0 1) (make-vect 2 3))) → (((0 . 1) 2 . 3))",
)
def vects_to_segments(_hops: int, vects: object) -> object:
    return make_pairs(list(map(segment_value, pairwise(list_items("vects->segments", vects)))))
