"""The box-and-pointer diagram."""

from __future__ import annotations

from collections.abc import Iterator

from interpreter import Interpreter
from interpreter.data.values import NOTHING
from interpreter.syntax.tree import Form
from lisp_kernel.views.box_diagram.figure import boxes_image
from lisp_kernel.views.box_diagram.model import Box, BoxModel, Slot
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import note_html
from lisp_kernel.views.shared.drawing.text import Run, unstyled
from lisp_kernel.views.shared.drawing.tree_figure import tree_image
from lisp_kernel.views.shared.drawing.trees import Tree, tree_text
from lisp_kernel.views.shared.framing import check_limit, left_out, picture
from lisp_kernel.views.shared.notation.values import brief_line

_LIMIT = 60
_KEYS = {
    "vector": "A blue row is a vector",
    "map": "An orange row is a map, with its keys in grey",
    "atom": "A purple box is an atom",
    "record": "A green row is a record, with its fields' names in grey",
    "promise": "A promise holds its code while it is delayed, and its value once it is forced",
}


def boxes(lisp: Interpreter, code: str | Form, *, limit: int = _LIMIT) -> Picture:
    """Runs the code, and draws its result with each shared part drawn once."""
    check_limit(limit)
    return draw(lisp, lisp.run(code), limit=limit)


def draw(lisp: Interpreter, value: object, *, limit: int = _LIMIT) -> Picture:
    if value is NOTHING:
        return picture("", "", ["There is no result to draw."])
    with lisp.evaluator.activated():
        model = BoxModel(lisp, value, limit)
        if not (root := model.root.target):
            alone = [Tree([brief_line(lisp, value)], rounded=False)]
            note = "This value has no parts, so there is nothing to point at."
            return picture(tree_text(alone), tree_image(alone, "A value"), [note])
    keys = [f"{_KEYS[kind]}." for kind in _KEYS if kind in model.kinds]
    html = boxes_image(root) + (note_html(" ".join(keys)) if keys else "")
    return picture(_as_text(root), html, [left_out(model.left_out, "item", limit)])


def _below(head: Box) -> Iterator[tuple[Box, int, Box]]:
    """The chains that hang from this one, each with the box and slot that point at it."""
    for box in head.chain():
        for index, slot in enumerate(box.slots):
            if slot.target and slot.leads and slot.target is not box.next:
                yield box, index, slot.target


def _as_text(root: Box) -> str:
    """A chain to a line, with a number for each box that is pointed at from another line."""
    numbers: dict[Box, int] = {}
    top = Tree([])
    pending = [(root, top)]

    def name(box: Box) -> str:
        return f"#{numbers.setdefault(box, len(numbers) + 1)}"

    def slot_text(box: Box, slot: Slot) -> str:
        if slot.target:
            return "•" if slot.leads and slot.target is box.next else name(slot.target)
        return unstyled(slot.label) or "/"

    def box_text(box: Box, named: bool) -> str:
        label = f"{name(box)}=" if named or box.shared else ""
        kind = "" if box.kind == "pair" else box.kind
        return f"{label}{kind}[{'|'.join(slot_text(box, slot) for slot in box.slots)}]"

    while pending:
        head, parent = pending.pop()
        line = "→".join(box_text(box, box is head and box is not root) for box in head.chain())
        parent.children.append(tree := Tree([[Run(line)]]))
        pending += [(below, tree) for _, _, below in _below(head)][::-1]
    return tree_text(top.children)
