"""The lines that have been painted, as SVG and as text."""

from collections.abc import Iterator
from itertools import pairwise

Point = tuple[int, int]

#: The side of the unit square, in the whole units that points are rounded to.
SIDE = 1200
_PIXELS = 400
_MARGIN = 6
#: A mid-tone on no background reads in both a light theme and a dark one.
_INK = "#3d86e0"

_DOTS = 80
_BRAILLE = 0x2800
#: The bit for each of a Braille character's dots, by row and then column.
_BITS = ((1, 8), (2, 16), (4, 32), (64, 128))


class Canvas:
    def __init__(self) -> None:
        #: Each is drawn without lifting the pen. The origin is at the top left.
        self.strokes: list[list[Point]] = []

    def draw(self, points: list[Point]) -> None:
        if self.strokes and self.strokes[-1][-1] == points[0]:
            self.strokes[-1] += points[1:]
        else:
            self.strokes.append(points)

    def svg(self) -> str:
        """One path, in relative steps, which are short to write."""
        path = "".join(map(_path, self.strokes))
        side = SIDE + 2 * _MARGIN
        width = 4.5 if len(path) < 20_000 else 2.5  # a crowded picture needs a finer pen
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{_PIXELS}" height="{_PIXELS}" '
            f'viewBox="{-_MARGIN} {-_MARGIN} {side} {side}" role="img" aria-label="A painting">'
            f'<path fill="none" stroke="{_INK}" stroke-width="{width}" stroke-linecap="round" '
            f'stroke-linejoin="round" d="{path}"/></svg>'
        )

    def text(self) -> str:
        """In Braille characters, each of which is a grid of two dots by four."""
        cells = [[0] * (_DOTS // 2) for _ in range(_DOTS // 4)]
        scale = (_DOTS - 1) / SIDE
        strokes = ([(round(x * scale), round(y * scale)) for x, y in s] for s in self.strokes)
        for start, end in {line for stroke in strokes for line in pairwise(stroke)}:
            for x, y in _dots_between(start, end):
                if 0 <= x < _DOTS and 0 <= y < _DOTS:
                    cells[y // 4][x // 2] |= _BITS[y % 4][x % 2]
        rows = ("".join(chr(_BRAILLE + bits) if bits else " " for bits in row) for row in cells)
        return "\n".join(row.rstrip() for row in rows).strip("\n") or "<an empty picture>"


def _path(stroke: list[Point]) -> str:
    steps = [(x - x0, y - y0) for (x0, y0), (x, y) in pairwise(stroke) if (x, y) != (x0, y0)]
    written = " ".join(f"{right} {down}" for right, down in steps) or "0 0"
    return f"M{stroke[0][0]} {stroke[0][1]}l{written}".replace(" -", "-")


def _dots_between(start: Point, end: Point) -> Iterator[Point]:
    """Of a line that leaves the picture, only the stretch that may be in it."""
    (x, y), right, down = start, end[0] - start[0], end[1] - start[1]
    if abs(down) > abs(right):
        yield from ((x, y) for y, x in _dots_between(start[::-1], end[::-1]))
        return
    for column in range(max(min(x, x + right), 0), min(max(x, x + right), _DOTS) + 1):
        yield column, y + round(down * (column - x) / (right or 1))
