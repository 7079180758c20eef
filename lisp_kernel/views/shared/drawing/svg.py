"""SVG figures.

An untrusted notebook shows SVG only as an image, and an image cannot see the theme. So there is
no background, the lines are a mid-tone, and every label is dark ink on a pale shape.
"""

from base64 import b64encode
from collections.abc import Callable, Sequence
from html import escape
from itertools import pairwise
from math import ceil, dist
from typing import NamedTuple

from lisp_kernel.views.shared.drawing.html import FONT
from lisp_kernel.views.shared.drawing.pane import PANE_WIDTH
from lisp_kernel.views.shared.drawing.text import Line, Style, printable, width

Point = tuple[float, float]

LINE_HEIGHT = 20
WIRE = "#7d8590"
BLUE_WIRE = "#3d86e0"

_MARGIN = 4
#: The width that there is to draw in.
ROOM = PANE_WIDTH - 2 * _MARGIN

_FONT_SIZE = 14
_COLUMN = 0.61 * _FONT_SIZE
_BEND = 7
_ARROWHEAD = 8
_INKS = {
    Style.PLAIN: "#1f2328",
    Style.MUTED: "#59616b",
    Style.KEYWORD: "#7a2fc0",
    Style.FUNCTION: "#0b57b8",
    Style.NUMBER: "#11693a",
    Style.STRING: "#9a4708",
    Style.CONSTANT: "#08666f",
    Style.ERROR: "#b81f1f",
}


class Paint(NamedTuple):
    fill: str
    edge: str


PAINTS = {
    Style.PLAIN: Paint("#f6f8fa", "#7d8590"),
    Style.MUTED: Paint("#e6e9ed", "#7d8590"),
    Style.KEYWORD: Paint("#f1e6fd", "#a557e0"),
    Style.FUNCTION: Paint("#e0edfe", "#3d86e0"),
    Style.NUMBER: Paint("#e0f5e7", "#2f9e5d"),
    Style.STRING: Paint("#fdeedd", "#d07a2b"),
    Style.CONSTANT: Paint("#dcf4f6", "#1c9aa8"),
    Style.ERROR: Paint("#fde4e4", "#e23d3d"),
}


def text_width(line: Line) -> float:
    """In pixels. A character of two columns is a square, which is narrower than two letters."""
    text = printable("".join(run.text for run in line))
    columns = width(text)
    wide = max(columns - len(text), 0)
    return (columns - 2 * wide) * _COLUMN + wide * (_FONT_SIZE + 1)


class Canvas:
    """It grows to hold what is drawn. Each `kind` becomes a class, for whoever reads the SVG."""

    def __init__(self) -> None:
        self._shapes: list[str] = []
        self._left = self._right = self._bottom = 0.0

    @property
    def width(self) -> float:
        return self._right - self._left

    def box(
        self,
        corner: Point,
        size: Point,
        paint: Paint,
        kind: str,
        *,
        radius: float = 0,
        dashed: bool = False,
    ) -> None:
        (x, y), (across, down) = corner, size
        self._hold(corner, (x + across, y + down))
        dashes = ' stroke-dasharray="5 4"' * dashed
        self._shapes.append(
            f'<rect class="{kind}" x="{x:.1f}" y="{y:.1f}" width="{across:.1f}" '
            f'height="{down:.1f}" rx="{radius}" fill="{paint.fill}" stroke="{paint.edge}"{dashes}/>'
        )

    def bridge(self, corner: Point, size: Point, paint: Paint, *, dashed: bool = False) -> None:
        """An upright strip that makes one shape of the boxes above and below its left edge."""
        (x, y), (across, down) = corner, size
        top, bottom, right = y - _BEND, y + down + _BEND, x + across
        dashes = ' stroke-dasharray="5 4"' * dashed
        self._shapes.append(
            f'<path d="M{x:.1f},{top:.1f} H{right:.1f} V{bottom:.1f} H{x:.1f}" '
            f'fill="{paint.fill}"/><path class="bridge" fill="none" stroke="{paint.edge}"{dashes} '
            f'd="M{x:.1f},{top:.1f} V{bottom:.1f} M{right:.1f},{y:.1f} v{down:.1f}"/>'
        )

    def dot(self, centre: Point, colour: str = _INKS[Style.PLAIN]) -> None:
        x, y = centre
        self._shapes.append(f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.2" fill="{colour}"/>')

    def label(self, at: Point, line: Line, *, centred: bool = False) -> None:
        """`at` is half way up the text, at its left end or its centre."""
        x, y = at
        spans = "".join(
            f'<tspan fill="{_INKS[run.style]}">{escape(printable(run.text))}</tspan>'
            for run in line
        )
        extras = ' xml:space="preserve"' + ' text-anchor="middle"' * centred
        if not spans.isascii():  # the font that has these characters may be of any width
            extras += f' textLength="{text_width(line):.1f}" lengthAdjust="spacingAndGlyphs"'
        self._shapes.append(f'<text x="{x:.1f}" y="{y + 5:.1f}"{extras}>{spans}</text>')

    def line(self, points: Sequence[Point], kind: str, colour: str = WIRE) -> None:
        self._hold(*points)
        self._shapes.append(
            f'<path class="{kind}" d="{_rounded(points)}" fill="none" stroke="{colour}"/>'
        )

    def arrow(self, points: Sequence[Point], kind: str, colour: str = WIRE) -> None:
        points = [points[0], *(end for start, end in pairwise(points) if dist(start, end) > 0.01)]
        tip = points[-1]
        x, y = base = _towards(tip, points[-2], _ARROWHEAD)
        self.line([*points[:-1], base], kind, colour)
        across, down = (tip[1] - y) / 2, (x - tip[0]) / 2
        corners = " ".join(map(_pair, [tip, (x + across, y + down), (x - across, y - down)]))
        self._shapes.append(f'<polygon points="{corners}" fill="{colour}"/>')

    def image(self, description: str) -> str:
        """An HTML image that keeps its size, so that a wide one scrolls."""
        across = ceil(self.width) + 2 * _MARGIN
        down = ceil(self._bottom) + 2 * _MARGIN
        svg = (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" '
            f'viewBox="{self._left - _MARGIN:.0f} {-_MARGIN} {across} {down}" '
            f'font-family="{FONT}" font-size="{_FONT_SIZE}" stroke-width="1.5">'
            f"{''.join(self._shapes)}</svg>"
        )
        return (
            f'<img alt="{escape(description)}" width="{across}" height="{down}" '
            f'style="display:block;margin:0;min-width:{across}px" '
            f'src="data:image/svg+xml;base64,{b64encode(svg.encode()).decode()}">'
        )

    def _hold(self, *points: Point) -> None:
        for x, y in points:
            self._left, self._right = min(self._left, x), max(self._right, x)
            self._bottom = max(self._bottom, y)


def fitted(draw: Callable[[float], Canvas]) -> Canvas:
    """Wires may need lanes beside the boxes, so `draw` is given less room until all of it fits."""
    attempts = []
    for room in range(ROOM, ROOM // 2, -50):
        attempts.append(canvas := draw(room))
        if canvas.width <= ROOM:
            break
    return min(attempts, key=lambda each: each.width) if canvas.width > ROOM else canvas


def _rounded(points: Sequence[Point]) -> str:
    path = f"M{_pair(points[0])}"
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        bend = min(_BEND, dist(before, corner) / 2, dist(corner, after) / 2)
        enter, leave = _towards(corner, before, bend), _towards(corner, after, bend)
        path += f" L{_pair(enter)} Q{_pair(corner)} {_pair(leave)}"
    return f"{path} L{_pair(points[-1])}"


def _towards(start: Point, goal: Point, distance: float) -> Point:
    share = distance / (dist(start, goal) or 1)
    return start[0] + (goal[0] - start[0]) * share, start[1] + (goal[1] - start[1]) * share


def _pair(point: Point) -> str:
    return f"{point[0]:.1f},{point[1]:.1f}"
