"""Trees as a figure that fits the pane. Nothing here recurses, so depth is no danger.

A tree stands upright if it can, and otherwise lies on its side. Trees follow one another like
words, in rows.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from lisp_kernel.views.shared.drawing.svg import (
    LINE_HEIGHT,
    PAINTS,
    ROOM,
    Canvas,
    Point,
    text_width,
)
from lisp_kernel.views.shared.drawing.text import Style, muted
from lisp_kernel.views.shared.drawing.trees import Tree

_PADDING = 10
_GAP = 14
_BETWEEN_TREES = 40
_BETWEEN_ROWS = 24
_BETWEEN_LEVELS = 30
#: On its side: from a node to the children beside it, or in to those beneath it, and between lines.
_BESIDE = 26
_INDENT = 30
_LEADING = 5


@dataclass
class _Drawing:
    """One tree, with its top left corner at the origin."""

    nodes: list[tuple[Tree, Point, Point]] = field(default_factory=list)
    edges: list[list[Point]] = field(default_factory=list)

    def extent(self, axis: int) -> float:
        return max(corner[axis] + size[axis] for _, corner, size in self.nodes)


def tree_image(roots: Sequence[Tree], description: str) -> str:
    canvas = Canvas()
    x = top = bottom = 0.0
    for drawing in _drawings(roots):
        if x and x + drawing.extent(0) > ROOM:
            x, top = 0, bottom + _BETWEEN_ROWS
        for edge in drawing.edges:
            canvas.line([(x + across, top + down) for across, down in edge], "edge")
        for tree, (across, down), size in drawing.nodes:
            _draw_node(canvas, tree, (x + across, top + down), size)
        x += drawing.extent(0) + _BETWEEN_TREES
        bottom = max(bottom, top + drawing.extent(1))
    return canvas.image(description)


def _drawings(roots: Sequence[Tree]) -> Iterator[_Drawing]:
    numbers = count(1)
    for root in roots:
        if (upright := _upright(root)).extent(0) <= ROOM:
            yield upright
            continue
        parts = deque([root])
        while parts:
            yield _on_its_side(parts.popleft(), parts, numbers)


def _size(tree: Tree, padding: float = 6) -> Point:
    height = len(tree.label) * LINE_HEIGHT + 2 * padding
    return max(max(map(text_width, tree.label)) + 2 * _PADDING, height), height


def _draw_node(canvas: Canvas, tree: Tree, corner: Point, size: Point) -> None:
    radius = min(16, size[1] / 2) if tree.rounded else 4
    canvas.box(corner, size, PAINTS[tree.paint], "node", radius=radius)
    top = corner[1] + (size[1] - len(tree.label) * LINE_HEIGHT) / 2
    for index, line in enumerate(tree.label):
        at = (corner[0] + size[0] / 2, top + (index + 0.5) * LINE_HEIGHT)
        canvas.label(at, line, centred=True)


def _levels(root: Tree) -> Iterator[Sequence[Tree]]:
    level = [root]
    while level:
        yield level
        level = [child for tree in level for child in tree.children]


# On its side


def _on_its_side(root: Tree, later: deque[Tree], numbers: Iterator[int]) -> _Drawing:
    """Children stand beside their parent where all below them fits too, and else beneath it.

    What is too deep even for that is given a number, and added to `later`.
    """
    sizes: dict[Tree, Point] = {}
    reach: dict[Tree, float] = {}
    for level in reversed(list(_levels(root))):
        for tree in level:
            sizes[tree] = _size(tree, 2)
            beside = max((_BESIDE + reach[each] for each in tree.children), default=0)
            reach[tree] = sizes[tree][0] + beside
    drawing, bottom = _Drawing(), -float(_LEADING)
    # Each with its left edge, its top if it is level with its parent, and its edge's beginning.
    pending: list[tuple[Tree, float, float | None, list[Point]]] = [(root, 0, None, [])]
    while pending:
        tree, x, level_with, stem = pending.pop()
        needs = max([sizes[tree][0], *[_INDENT + 100] * bool(tree.children)])
        if x > _INDENT and x + min(needs, reach[tree]) > ROOM:
            label = [[muted(f"part {next(numbers)}")]]
            later.append(Tree(label, Style.MUTED, [tree]))
            tree = Tree(label, Style.MUTED)
            sizes[tree] = _size(tree, 2)
        top = bottom + _LEADING if level_with is None else level_with
        across, down = sizes[tree]
        bottom, middle = max(bottom, top + down), top + LINE_HEIGHT / 2 + 2
        drawing.nodes.append((tree, (x, top), sizes[tree]))
        if stem:
            corner = [(stem[-1][0], middle)] * (level_with is None)
            drawing.edges.append([*stem, *corner, (x + 2, middle)])
        if tree.children and x + reach[tree] <= ROOM:
            stem = [(x + across - 2, middle), (x + across + _BESIDE / 2, middle)]
            x, level_with = x + across + _BESIDE, top
        else:
            stem, x, level_with = [(x + _INDENT / 2, top + down - 1)], x + _INDENT, None
        for index, child in reversed(list(enumerate(tree.children))):
            pending.append((child, x, None if index else level_with, stem))
    return drawing


# Upright


def _upright(root: Tree) -> _Drawing:
    levels = list(_levels(root))
    across = _positions(levels)
    drawing, top = _Drawing(), 0.0
    for level in levels:
        height = max(_size(tree)[1] for tree in level)
        # Edges to far children are shallow. More room keeps them apart.
        reach = max((abs(across[c] - across[t]) for t in level for c in t.children), default=0)
        next_top = top + height + _BETWEEN_LEVELS + min(reach / 12, 40)
        for tree in level:
            x, size = across[tree], _size(tree)
            stem = [(x, top + size[1] - 1), (x, top + height)]
            drawing.edges += [[*stem, (across[child], next_top)] for child in tree.children]
            drawing.nodes.append((tree, (x - size[0] / 2, top), size))
        top = next_top
    return drawing


#: How far a subtree reaches to the left and right of its root, at each level from the root down.
_Outline = list[tuple[float, float]]


def _positions(levels: Sequence[Sequence[Tree]]) -> dict[Tree, float]:
    """Reingold and Tilford's way: push subtrees together, and centre the parent over them."""
    outlines: dict[Tree, _Outline] = {}
    across: dict[Tree, float] = {}
    for level in reversed(levels):
        for tree in level:
            offsets, below = _side_by_side([outlines.pop(each) for each in tree.children], _GAP)
            middle = offsets[-1] / 2 if offsets else 0
            across |= {c: offset - middle for c, offset in zip(tree.children, offsets, strict=True)}
            half = _size(tree)[0] / 2
            outlines[tree] = [(-half, half), *((a - middle, b - middle) for a, b in below)]
    [root] = levels[0]
    across[root] = -min(left for left, _ in outlines[root])
    for level in levels:
        for tree in level:
            for child in tree.children:
                across[child] += across[tree]
    return across


def _side_by_side(outlines: Sequence[_Outline], gap: float) -> tuple[list[float], _Outline]:
    offsets: list[float] = []
    whole: _Outline = []
    for outline in outlines:
        needs = (placed[1] + gap - new[0] for placed, new in zip(whole, outline, strict=False))
        offset = max(needs, default=0)
        offsets.append(offset)
        for depth, (left, right) in enumerate(outline):
            if depth < len(whole):
                whole[depth] = whole[depth][0], right + offset
            else:
                whole.append((left + offset, right + offset))
    for index in range(1, len(outlines) - 1):
        if len(outlines[index]) == 1:  # a leaf between subtrees stands in the middle of its space
            after = offsets[index - 1] + outlines[index - 1][0][1]
            offsets[index] = (after + offsets[index + 1] + outlines[index + 1][0][0]) / 2
    return offsets, whole
