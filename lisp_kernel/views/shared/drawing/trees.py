"""Trees, as indented text and as a tidy figure. Nothing here recurses, so depth is no danger."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lisp_kernel.views.shared.drawing.svg import LINE_HEIGHT, PAINTS, Canvas, text_width
from lisp_kernel.views.shared.drawing.text import Block, Style, unstyled

_PADDING = 10
_GAP = 14
_BETWEEN_TREES = 40
_BETWEEN_LEVELS = 30


@dataclass(eq=False)
class Tree:
    label: Block
    paint: Style = Style.PLAIN
    children: list[Tree] = field(default_factory=list)
    #: Drawn with rounded ends; a leaf of data is square.
    rounded: bool = True

    @property
    def size(self) -> tuple[float, float]:
        height = len(self.label) * LINE_HEIGHT + 12
        return max(max(map(text_width, self.label)) + 2 * _PADDING, height), height


def tree_text(roots: Sequence[Tree]) -> str:
    lines = []
    pending = [(root, "", "") for root in reversed(roots)]
    while pending:
        tree, branch, stem = pending.pop()
        lines.append(branch + " ".join(map(unstyled, tree.label)))
        for index, child in enumerate(reversed(tree.children)):
            fork, below = ("├─ ", "│  ") if index else ("└─ ", "   ")
            pending.append((child, stem + fork, stem + below))
    return "\n".join(lines)


def tree_image(roots: Sequence[Tree], description: str) -> str:
    canvas = Canvas()
    levels = list(_levels(roots))
    across = _positions(roots, levels)
    top = 0.0
    for level in levels:
        height = max(tree.size[1] for tree in level)
        # Edges to far children are shallow. More room keeps them apart.
        reach = max((abs(across[c] - across[t]) for t in level for c in t.children), default=0)
        next_top = top + height + _BETWEEN_LEVELS + min(reach / 12, 40)
        for tree in level:
            for child in tree.children:
                ends = [(across[tree], top + height), (across[child], next_top)]
                canvas.line([(across[tree], top + tree.size[1] - 1), *ends], "edge")
            _draw_node(canvas, tree, across[tree], top)
        top = next_top
    return canvas.image(description)


def _draw_node(canvas: Canvas, tree: Tree, x: float, top: float) -> None:
    size, radius = tree.size, 16 if tree.rounded else 4
    canvas.box((x - size[0] / 2, top), size, PAINTS[tree.paint], "node", radius=radius)
    for index, line in enumerate(tree.label):
        canvas.label((x, top + 6 + (index + 0.5) * LINE_HEIGHT), line, centred=True)


def _levels(roots: Sequence[Tree]) -> Iterator[Sequence[Tree]]:
    level = roots
    while level:
        yield level
        level = [child for tree in level for child in tree.children]


#: How far a subtree reaches to the left and right of its root, at each level from the root down.
_Outline = list[tuple[float, float]]


def _positions(roots: Sequence[Tree], levels: Sequence[Sequence[Tree]]) -> dict[Tree, float]:
    """Reingold and Tilford's way: push subtrees together, and centre the parent over them."""
    outlines: dict[Tree, _Outline] = {}
    across: dict[Tree, float] = {}
    for level in reversed(levels):
        for tree in level:
            offsets, below = _side_by_side([outlines.pop(each) for each in tree.children], _GAP)
            middle = offsets[-1] / 2 if offsets else 0
            across |= {c: offset - middle for c, offset in zip(tree.children, offsets, strict=True)}
            half = tree.size[0] / 2
            outlines[tree] = [(-half, half), *((a - middle, b - middle) for a, b in below)]
    edge = 0.0
    for root in roots:
        across[root] = edge - min(left for left, _ in outlines[root])
        edge = across[root] + max(right for _, right in outlines[root]) + _BETWEEN_TREES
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
