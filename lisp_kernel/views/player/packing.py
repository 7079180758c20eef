"""A recording as the script reads it. `browser/player/recording.ts` describes the format.

Most of a step is the same as in the one before, so each thing is stored once, and then named by
its place in a table.
"""

from __future__ import annotations

import json
import zlib
from base64 import b64encode
from collections.abc import Hashable, Mapping, Sequence
from itertools import groupby

from interpreter.spans import Source
from lisp_kernel.views.player.diagrams import Box, Diagrams, Row
from lisp_kernel.views.player.listing import Listing
from lisp_kernel.views.player.log import Moment
from lisp_kernel.views.player.stack import Call
from lisp_kernel.views.shared.drawing.html import COLOURS
from lisp_kernel.views.shared.drawing.text import Block, Line, Mark, Style, printable
from lisp_kernel.views.shared.notation.documents import lay_out

EXPRESSION_COLUMNS = 50
_NONE = -1


class _Table(dict[Hashable, int]):
    def __missing__(self, item: Hashable) -> int:
        self[item] = len(self)
        return self[item]


class Packer:
    def __init__(
        self, diagrams: Diagrams, labels: Mapping[Box, str], listings: Mapping[Source, Listing]
    ) -> None:
        self._diagrams, self._labels, self._listings = diagrams, labels, listings
        self._lines, self._rows, self._contents = _Table(), _Table(), _Table()
        self._places = _Table()
        self._known_places: dict[Hashable, int] = {}
        self._known_rows: dict[tuple[Row, ...], tuple[int, ...]] = {}
        self._boxes: dict[Box, int] = {diagrams.top: 0}
        self._calls: dict[Call, int] = {}

    def recording(self, moments: Sequence[Moment], output: Sequence[str]) -> dict[str, object]:
        for moment in moments:  # each box comes after its parent
            for box in moment.scene.diagram.rows:
                self._boxes.setdefault(box, len(self._boxes))
        steps = [self._step(moment) for moment in moments]
        sources = [
            {"name": printable(source.name), "lines": self._numbered(listing.lines())}
            for source, listing in self._listings.items()
        ]
        return {
            "steps": steps,
            "sources": sources,
            "places": list(self._places),
            "calls": [self._call_entry(call) for call in self._calls],
            "boxes": self._box_entries(),
            "contents": list(self._contents),
            "rows": list(self._rows),
            "lines": list(self._lines),
            "output": ["\n".join(map(_printed, piece.split("\n"))) for piece in output],
            "colours": {style.name.lower(): colour for style, colour in COLOURS.items()},
        }

    def _step(self, moment: Moment) -> dict[str, object]:
        scene, diagram = moment.scene, moment.scene.diagram
        return {
            "note": printable(moment.note),
            "mark": moment.mark.name.lower(),
            "expression": self._block(lay_out(moment.expression, EXPRESSION_COLUMNS)),
            "place": self._place(moment),
            "call": self._call(scene.call),
            "frame": self._boxes[diagram.current],
            "contents": sorted(self._content(box, rows) for box, rows in diagram.rows.items()),
            "cut": diagram.is_cut,
            "printed": scene.printed,
        }

    def _line(self, line: Line) -> int:
        alike = groupby(line, lambda run: (run.style, run.mark))
        runs = ((_classes(*look), "".join(run.text for run in same)) for look, same in alike)
        return self._lines[tuple((classes, printable(text)) for classes, text in runs)]

    def _block(self, block: Block) -> list[int]:
        return [self._line(line) for line in block]

    def _numbered(self, lines: Mapping[int, Line]) -> tuple[tuple[int, int], ...]:
        return tuple((number, self._line(line)) for number, line in lines.items())

    def _place(self, moment: Moment) -> int:
        if not moment.spans:
            return _NONE
        if (key := (moment.spans, moment.mark)) not in self._known_places:
            source = moment.spans[0].source
            spans = [span for span in moment.spans if span.source is source]
            lines = self._numbered(self._listings[source].marked(spans, moment.mark))
            self._known_places[key] = self._places[list(self._listings).index(source), lines]
        return self._known_places[key]

    def _call(self, innermost: Call | None) -> int:
        new, call = [], innermost
        while call and call not in self._calls:
            new.append(call)
            call = call.outer
        for call in reversed(new):
            self._calls[call] = len(self._calls)
        return self._calls[innermost] if innermost else _NONE

    def _call_entry(self, call: Call) -> dict[str, object]:
        frame = self._diagrams.box_of(call.frame)
        return {
            "text": self._line(call.text),
            "outer": self._call(call.outer),
            "frame": self._boxes.get(frame, _NONE) if frame else _NONE,
            "tail": call.is_tail,
        }

    def _content(self, box: Box, rows: tuple[Row, ...]) -> int:
        if rows not in self._known_rows:
            self._known_rows[rows] = tuple(map(self._row, rows))
        return self._contents[self._boxes[box], self._known_rows[rows]]

    def _row(self, row: Row) -> int:
        targets = tuple(self._boxes[each] for each in row.targets)
        return self._rows[printable(row.name), self._line(row.value), targets]

    def _box_entries(self) -> list[dict[str, object]]:
        return [
            {
                "label": self._labels.get(box, ""),
                "title": self._line(box.title),
                "parent": self._boxes[box.parent] if box.parent else _NONE,
                "code": self._block(box.code),
            }
            for box in self._boxes
        ]


def compressed(recording: object) -> str:
    text = json.dumps(recording, separators=(",", ":"))
    return b64encode(zlib.compress(text.encode())).decode()


def _classes(style: Style, mark: Mark) -> str:
    named = (each for each in (style, mark) if each not in (Style.PLAIN, Mark.NONE))
    return " ".join(each.name.lower() for each in named)


def _printed(line: str) -> str:
    return "\t".join(map(printable, line.split("\t")))
