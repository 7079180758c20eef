"""The painters that the book begins with, in drawings of our own.

Each line of a drawing is a stroke: points from the bottom left, in hundredths of the frame.
"""

from functools import cache

from interpreter.dialects.scheme.library.pictures.painters import Strokes, draw
from interpreter.dialects.scheme.library.pictures.shapes import Vect, as_frame
from interpreter.runtime.builtins import Library

BUILTINS = Library()

#: Its hands, feet and head reach the edges, so that copies of it join up.
_WAVE = """
    44,100 38,92 38,81 45,72 44,68 32,67 20,62 12,72 0,88
    0,74 9,60 18,50 35,55 37,40 31,20 24,0
    38,0 44,18 51,30 57,17 61,0
    75,0 70,21 64,41 65,55 79,42 100,22
    100,35 84,52 69,67 57,68 56,72 63,81 63,92 57,100
"""
_PORTRAIT = """
    31,66 30,54 33,42 39,33 47,29 55,30 63,36 68,46 70,58 69,68
    31,66 26,64 24,72 27,83 36,92 49,96 62,94 72,86 76,75 74,65 69,68 65,78 56,83 46,79 36,77 31,66
    30,60 26,59 26,52 31,48
    70,60 74,59 73,52 68,48
    35,65 40,68 46,66
    53,66 59,68 65,65
    36,59 40,62 45,59 40,57 36,59
    54,59 59,62 64,59 59,57 54,59
    41,61 41,58
    60,61 60,58
    50,61 54,49 51,47 47,48
    42,42 47,39 53,39 59,43
    39,33 38,24 50,17 62,25 62,35
    50,17 41,20 41,11 50,15 59,11 59,20 50,17
    38,26 30,20 12,14 5,0
    62,27 70,20 88,14 95,0
    30,20 33,9 42,0
    70,20 67,9 58,0
"""
_ZED = "12,88 84,92 14,10 90,14"


@cache
def _strokes(drawing: str) -> Strokes:
    return [
        [Vect(*(int(each) / 100 for each in point.split(","))) for point in line.split()]
        for line in drawing.strip().splitlines()
    ]


def _figure(name: str, description: str, drawing: str) -> None:
    @BUILTINS.add(f"({name} frame)", description, f"(paint {name})")
    def painter(_hops: int, frame: object) -> None:
        draw(name, _strokes(drawing), as_frame(name, frame))


_figure("wave", "A painter of a figure that waves.", _WAVE)
_figure("rogers", "A painter of a portrait, which is no one's likeness.", _PORTRAIT)
_figure("einstein", "The same as `rogers`, under the name that Racket's portrait has.", _PORTRAIT)
_figure("mark-of-zorro", "A painter of the letter Z.", _ZED)
