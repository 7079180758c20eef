"""Making painters, combining them, and showing what they paint."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.control.parameters import Parameter, call_with
from interpreter.dialects.scheme.library.pictures.canvas import SIDE, Canvas, Point
from interpreter.dialects.scheme.library.pictures.shapes import (
    Frame,
    Vect,
    as_frame,
    as_segment,
    as_vect,
    frame_value,
)
from interpreter.errors import LispError
from interpreter.library.display import current_screen
from interpreter.limits import charge
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import call_error, direct_caller
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.continuations import call_then
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()

Strokes = Sequence[Sequence[Vect]]
#: Where a frame's origin goes, and the ends of its two edges.
Corners = Sequence[tuple[Any, Any]]

_CANVAS = Parameter(lambda: None)
_WHOLE = (0, 0), (1, 0), (0, 1)
#: No line is drawn to a point that is so many pictures away.
_FAR = 10**6


def draw(who: str, strokes: Strokes, frame: Frame | None = None) -> None:
    canvas = _CANVAS.value()
    if canvas is None:
        raise LispError(
            f"{who}: there is nothing to draw on; give the painter to paint, as in (paint wave)"
        )
    if frame:  # exact arithmetic would be slow, and could not be seen
        frame = Frame(*(_inexact(who, each) for each in frame))
    for stroke in strokes:
        charge(len(stroke))
        canvas.draw([_point(who, frame.place(each) if frame else each) for each in stroke])


def _inexact(who: str, vect: Vect) -> Vect:
    if not (abs(vect.x) < _FAR and abs(vect.y) < _FAR):
        raise LispError(f"{who}: a point is far outside the picture, which goes from 0 to 1")
    return Vect(float(vect.x), float(vect.y))


def _point(who: str, vect: Vect) -> Point:
    x, y = _inexact(who, vect)
    return round(x * SIDE), round((1 - y) * SIDE)


def _as_painter(who: str, value: object) -> Any:
    if call_error(value, 1):
        raise wrong_type(who, "a painter, which is a procedure of one frame", value)
    return value


def _paint(name: str) -> None:
    @BUILTINS.add(
        f"({name} painter)",
        "Shows what the painter draws in the unit square.",
        f"({name} (beside wave (flip-vert wave)))",
    )
    def paint(_hops: int, painter: object) -> object:
        canvas, frame = Canvas(), frame_value(Frame(*(Vect(*each) for each in _WHOLE)))

        def on_canvas(_hops: int) -> object:
            return call_with({_CANVAS: canvas}, _as_painter(name, painter), [frame])

        def show(_: object) -> None:
            picture = {"image/svg+xml": canvas.svg(), "text/plain": canvas.text()}
            current_screen.get().show_data(picture)

        return call_then(on_canvas, (), show)


_paint("paint")
_paint("paint-hires")


@BUILTINS.add(
    "(draw-line start end)",
    "Draws a line between two vectors. It is for a painter to call, while `paint` runs it.",
    "(paint (lambda (frame) (draw-line (make-vect 0 0) (make-vect 1 1))))",
)
def draw_line(_hops: int, start: object, end: object) -> None:
    draw("draw-line", [[as_vect("draw-line", start), as_vect("draw-line", end)]])


def _drawing(who: str, strokes: Strokes) -> object:
    inexact = [[_inexact(who, each) for each in stroke] for stroke in strokes if len(stroke) > 1]

    def painter(_hops: int, frame: object) -> None:
        draw("a painter", inexact, as_frame("a painter", frame))

    return painter


@BUILTINS.add(
    "(segments->painter list)",
    "A painter of these segments, whose ends are in the unit square.",
    "(paint (segments->painter (list (make-segment (make-vect 0 0) (make-vect 1 1)))))",
)
def segments_to_painter(_hops: int, segments: object) -> object:
    who = "segments->painter"
    return _drawing(who, [as_segment(who, each) for each in list_items(who, segments)])


@BUILTINS.add(
    "(vects->painter list)",
    "A painter of the lines from each vector to the next.",
    "(paint (vects->painter (list (make-vect 0 0) (make-vect 0.5 1) (make-vect 1 0))))",
)
def vects_to_painter(_hops: int, vects: object) -> object:
    who = "vects->painter"
    return _drawing(who, [[as_vect(who, each) for each in list_items(who, vects)]])


def _arranged(who: str, painters: Sequence[object], places: Sequence[Corners]) -> object:
    """A painter that gives each of these its own part of the frame."""
    parts = [
        (_as_painter(who, painter), [Vect(*corner) for corner in corners])
        for painter, corners in zip(painters, places, strict=True)
    ]

    def paint_from(start: int, frame: Frame, _: object = None) -> None:
        for index, (painter, corners) in enumerate(parts[start:], start):
            part = frame_value(frame.part(*corners))
            try:
                direct_caller(painter, 1)(0, part)
            except Capture as capture:
                capture.add(Then(partial(paint_from, index + 1, frame)))
                raise

    def painter(_hops: int, frame: object) -> None:
        paint_from(0, as_frame("a painter", frame))

    return painter


@BUILTINS.add(
    "(transform-painter painter origin corner1 corner2)",
    "A painter that paints in a part of its frame: the three vectors, in the unit square, are "
    "where the origin goes and where the two edges end.",
    "(paint (transform-painter wave (make-vect 0 0) (make-vect 0.5 0) (make-vect 0 0.5)))",
)
def transform_painter(
    _hops: int, painter: object, origin: object, corner1: object, corner2: object
) -> object:
    who = "transform-painter"
    return _arranged(who, [painter], [[as_vect(who, each) for each in (origin, corner1, corner2)]])


def _turn(name: str, description: str, *corners: tuple[int, int]) -> None:
    @BUILTINS.add(f"({name} painter)", f"The painter, {description}.", f"(paint ({name} wave))")
    def turn(painter: object) -> object:
        return _arranged(name, [painter], [corners])


_turn("flip-vert", "upside down", (0, 1), (1, 1), (0, 0))
_turn("flip-horiz", "as in a mirror", (1, 0), (0, 0), (1, 1))
_turn("rotate90", "turned a quarter of the way round, anticlockwise", (1, 0), (1, 1), (0, 0))
_turn("rotate180", "turned half way round", (1, 1), (0, 1), (1, 0))
_turn("rotate270", "turned a quarter of the way round, clockwise", (0, 1), (0, 0), (1, 1))


def _join(name: str, description: str, *places: Corners) -> None:
    @BUILTINS.add(f"({name} painter other)", description, f"(paint ({name} wave rogers))")
    def join(painter: object, other: object) -> object:
        return _arranged(name, [painter, other], places)


_join(
    "beside",
    "A painter with the first on the left, and the other on the right.",
    [(0, 0), (0.5, 0), (0, 1)],
    [(0.5, 0), (1, 0), (0.5, 1)],
)
_join(
    "below",
    "A painter with the first at the bottom, and the other at the top.",
    [(0, 0), (1, 0), (0, 0.5)],
    [(0, 0.5), (1, 0.5), (0, 1)],
)


@BUILTINS.add(
    "(superpose painter ...)",
    "A painter of them all, on top of each other.",
    "(paint (superpose wave (flip-horiz wave)))",
)
def superpose(*painters: object) -> object:
    return _arranged("superpose", painters, [_WHOLE] * len(painters))
