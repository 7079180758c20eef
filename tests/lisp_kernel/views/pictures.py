"""Reading pictures back, and the programs that the views' tests share."""

import re
from base64 import b64decode
from html.parser import HTMLParser
from itertools import combinations, pairwise
from xml.etree import ElementTree

from interpreter import Interpreter
from lisp_kernel import views
from tests.support.phrases import PHRASES

WIDEST = 900
FIB = "(defn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"
ADDER = "(defn adder (n) (fn (x) (+ x n)))"


def interpreter(dialect="zlisp", *cells):
    """What it prints is gathered in its `printed`."""
    printed = []
    lisp = Interpreter(dialect, output=printed.append, warnings=len)
    lisp.printed = printed
    views.install(lisp)
    for cell in cells:
        lisp.run(cell)
    return lisp


def factorial(dialect):
    say = PHRASES[dialect]
    return say.defun("fact", "n", say.if_zero("n", "1", "(* n (fact (- n 1)))"))


def countdown(dialect):
    say = PHRASES[dialect]
    return say.defun("down", "n", say.if_zero("n", "7", "(down (- n 1))"))


def adder(dialect):
    say = PHRASES[dialect]
    return say.defun("adder", "n", say.function("x", "(+ x n)"))


class Page(HTMLParser):
    """A picture's elements and visible text, and its tables' rows."""

    def __init__(self, picture):
        super().__init__()
        self.elements, self.text, self.rows = [], "", []
        self._open = []
        self.feed(picture if isinstance(picture, str) else picture.html)
        assert not self._open

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self._open += [tag] * (tag != "img")
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag):
        assert self._open.pop() == tag

    def handle_data(self, data):
        if self._open[-1] != "style":
            self.text += data
        if {"td", "th"} & {*self._open}:
            self.rows[-1][-1] += data

    def all(self, tag):
        return [attributes for name, attributes in self.elements if name == tag]


def steps(picture):
    """Each step's expression, with its marks, and what happens next."""
    rule = picture.text.splitlines()[1]
    columns = [slice(*match.span()) for match in re.finditer("─+", rule)]
    rows = [[line[each].strip() for each in columns] for line in picture.text.splitlines()[2:]]
    return [(row[1], row[2]) for row in rows if row[0].isdigit() and "left out" not in "".join(row)]


class Figure:
    def __init__(self, picture):
        [image] = Page(picture).all("img")
        self.source = b64decode(image["src"].partition(",")[2]).decode()
        self.root = ElementTree.fromstring(self.source)

    def elements(self, tag, *kinds):
        found = self.root.iterfind(f"{{*}}{tag}")
        return [each for each in found if not kinds or each.get("class") in kinds]

    def count(self, kind):
        return sum(each.get("class") == kind for each in self.root)

    @property
    def labels(self):
        return ["".join(each.itertext()) for each in self.elements("text")]

    def boxes(self, *kinds):
        """Left, top, right and bottom."""
        sizes = (
            [float(each.get(name)) for name in ("x", "y", "width", "height")]
            for each in self.elements("rect", *kinds)
        )
        return [(x, y, x + width, y + height) for x, y, width, height in sizes]

    def wires(self, *kinds):
        return [
            [(float(x), float(y)) for x, y in re.findall(r"(-?[\d.]+),(-?[\d.]+)", each.get("d"))]
            for each in self.elements("path", *kinds)
        ]

    def check_layout(self):
        """It fits, no two boxes overlap, all is in view, and no wire passes through a third box."""
        assert float(self.root.get("width")) <= WIDEST
        boxes = self.boxes()
        assert [pair for pair in combinations(boxes, 2) if _overlap(*pair)] == []
        left, top, width, height = map(float, self.root.get("viewBox").split())
        wires = self.wires("pointer", "shared", "parent", "captures", "rest")
        corners = [corner for box in boxes for corner in (box[:2], box[2:])]
        for x, y in [*corners, *(point for wire in wires for point in wire)]:
            assert left <= x <= left + width and top <= y <= top + height
        for wire in wires:
            others = [box for box in boxes if not _overlap(box, wire[0] * 2)]
            for (x1, y1), (x2, y2) in pairwise(wire):
                stretch = (min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))
                assert not [box for box in others if _overlap(box, stretch)], wire


def _overlap(a, b, slack=0.2):
    across = a[0] + slack < b[2] and b[0] + slack < a[2]
    return across and a[1] + slack < b[3] and b[1] + slack < a[3]
