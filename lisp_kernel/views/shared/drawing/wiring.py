"""Boxes in rows, and wires between them that cross no box.

A wire leaves one box and enters the top of another. It runs across only in the
gutters between rows, on a track of its own, and up or down only in a lane that is free.
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import count

from lisp_kernel.views.shared.drawing.svg import Point

_TRACK = 9
_LANE = 9


@dataclass
class Wire:
    row: int
    #: Where it leaves its box, and then where it is after each run along a gutter.
    xs: list[float]
    #: For each of those runs, the row that the gutter lies above, and the track in it.
    tracks: list[tuple[int, int]] = field(default_factory=list)


class Rows:
    """Add all boxes, then all wires, and only then ask where things are."""

    def __init__(self, gutter: float) -> None:
        self._gutter = gutter
        self._heights: dict[int, float] = defaultdict(float)
        self._taken: dict[int, list[tuple[float, float]]] = defaultdict(list)
        self._tracks: dict[int, list[list[tuple[float, float]]]] = defaultdict(list)
        self._tops: list[float] = []

    def add_box(self, row: int, left: float, right: float, height: float) -> None:
        self._heights[row] = max(self._heights[row], height)
        self._taken[row].append((left, right))

    def add_wire(self, row: int, x: float, to_row: int, to_x: float, *, up: bool = False) -> Wire:
        """With `up`, it leaves by the top of its box."""
        first_gutter = row if up else row + 1
        passed = range(*sorted((first_gutter, to_row)))
        lane = self._free_lane(passed, x, to_x) if passed else x
        for each in passed:
            self._taken[each].append((lane, lane))
        wire = Wire(to_row, [x])
        for gutter, goal in ((first_gutter, lane), (to_row, to_x)):
            if goal != wire.xs[-1]:
                wire.tracks.append((gutter, self._free_track(gutter, wire.xs[-1], goal)))
                wire.xs.append(goal)
        return wire

    def top(self, row: int) -> float:
        while len(self._tops) <= row:
            index = len(self._tops)
            above = self._tops[-1] + self._heights[index - 1] if index else 0
            tracks = len(self._tracks[index])
            gutter = self._gutter if index or tracks else 0
            self._tops.append(above + gutter + max(tracks - 1, 0) * _TRACK)
        return self._tops[row]

    def points(self, wire: Wire, start_y: float) -> list[Point]:
        points = [(wire.xs[0], start_y)]
        for (gutter, track), x in zip(wire.tracks, wire.xs[1:], strict=True):
            y = self.top(gutter) - self._gutter / 2 - 3 - track * _TRACK
            points += [(points[-1][0], y), (x, y)]
        return [*points, (wire.xs[-1], self.top(wire.row))]

    def _free_lane(self, rows: range, x: float, to_x: float) -> float:
        taken = {each for row in rows for each in self._taken[row]}
        margin = _LANE - 1
        nearest_first = (
            lane
            for step in count(0, 3)
            for lane in (x + step, to_x - step, x - step, to_x + step)
            if not any(left - margin < lane < right + margin for left, right in taken)
        )
        return next(nearest_first)

    def _free_track(self, gutter: int, start: float, end: float) -> int:
        left, right = sorted((start, end))
        tracks = self._tracks[gutter]
        for index, runs in enumerate(tracks):
            if all(right + _LANE < a or b + _LANE < left for a, b in runs):
                runs.append((left, right))
                return index
        tracks.append([(left, right)])
        return len(tracks) - 1
