"""Trees, and their form as indented text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from lisp_kernel.views.shared.drawing.text import Block, Style, unstyled


@dataclass(eq=False)
class Tree:
    label: Block
    paint: Style = Style.PLAIN
    children: list[Tree] = field(default_factory=list)
    #: Drawn with rounded ends; a leaf of data is square.
    rounded: bool = True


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
