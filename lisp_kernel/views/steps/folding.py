"""Keeps rows short, by folding what the reader has seen already.

(if «(< n 2)» (list n) (merge (sort a) (sort b)))   →   (if «(< n 2)» (list n) (merge …))
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from lisp_kernel.views.shared.drawing.text import ELLIPSIS, Block, Mark, Run, Style, muted
from lisp_kernel.views.shared.notation.documents import Document, Group, Shape, lay_out

#: An expression of so many lines keeps all that stands around the mark.
_SHORT = 2
#: Folding anything narrower would save too little.
_LEAST_WIDTH = 12
#: A value this wide is folded even where it is about to be used.
_LONG = 36


class Folder:
    """Give it each row's expression in turn."""

    def __init__(self) -> None:
        #: The text of each part that some row has shown, and of each part of the last row.
        self._seen: set[str] = set()
        self._last: set[str] = set()

    def lines(self, expression: Document, columns: int) -> Block:
        kept, folded = expression, self._folds(expression, columns)
        lines = lay_out(_with_folds(kept, folded), columns)
        while len(lines) > _SHORT and (inner := self._inside_old_context(kept)):
            inside = _with_folds(inner, folded)
            if len(lines) <= 2 * _SHORT and _fits(inside, columns // 2):
                break  # too little would be left to tell where it is
            around = Group(f"{ELLIPSIS} ", [inside], f" {ELLIPSIS}", style=Style.MUTED)
            kept, lines = inner, lay_out(around, columns)
        self._last = {each.text for each in _parts(expression)}
        self._seen |= {each.text for each in _parts(kept)}
        return lines

    def _folds(self, expression: Document, columns: int) -> set[int]:
        """The ids of the parts to fold: the widest first, until the rest fits on a line."""
        folded: set[int] = set()
        if any(map(_is_marked, _parts(expression))):
            for part in sorted(self._foldable(expression, False), key=lambda each: -each.width):
                if _fits(_with_folds(expression, folded), columns):
                    break
                folded.add(id(part))
        return folded

    def _foldable(self, document: Document, in_mark: bool) -> Iterator[Group]:
        """Not the marked part, what leads to it, or the values that it is about to use."""
        if isinstance(document, Run) or (in_mark and document.is_value and document.width < _LONG):
            return
        leads_to_mark = any(map(_is_marked, _parts(document)))
        if not leads_to_mark and document.width >= _LEAST_WIDTH and document.text in self._seen:
            yield document
        if not document.is_value:
            for item in document.items:
                yield from self._foldable(item, in_mark or _is_marked(document))

    def _inside_old_context(self, document: Document) -> Document | None:
        """The item that holds the mark, if the last row had all the others."""
        if isinstance(document, Run) or any(map(_is_marked, [document, *document.items])):
            return None
        holders = [each for each in document.items if any(map(_is_marked, _parts(each)))]
        others = (each for each in document.items if each is not holders[0])
        if len(holders) != 1 or not all(each.text in self._last for each in others):
            return None
        [inner] = holders
        if isinstance(inner, Group) and inner.binds:  # by itself, it would look like a call
            return self._inside_old_context(inner)
        return inner


def _with_folds(document: Document, folded: set[int]) -> Document:
    if isinstance(document, Run):
        return document
    if id(document) in folded:
        return _fold(document)
    items = [_with_folds(each, folded) for each in document.items]
    same = all(new is old for new, old in zip(items, document.items, strict=True))
    if not same and document.binds and document.shape in (Shape.PAIRS, Shape.DATA):
        return _without_last_bindings(document, items, folded)
    return document if same else replace(document, items=items)


def _without_last_bindings(names: Group, items: list[Document], folded: set[int]) -> Group:
    """(a «(f 1)» b (g …) c (h …))   →   (a «(f 1)» …)"""
    size, end = 2 if names.shape is Shape.PAIRS else 1, len(items)
    while end > size and id(names.items[end - 1]) in folded:
        end -= size
    if end == len(items):
        return replace(names, items=items)
    breaks = [each for each in names.breaks if each < end]
    kept = [*items[:end], muted(ELLIPSIS)]
    return replace(names, items=kept, glue=names.glue[:end], breaks=breaks)


def _fold(group: Group) -> Group:
    """It keeps its brackets, and its operator if it begins with one."""
    match group.items:
        case [Group() as quoted]:
            return replace(group, items=[_fold(quoted)])
        case [Run() as mark, Group() as quoted] if not group.glue_before(1):
            return replace(group, items=[mark, _fold(quoted)])
        case [Run() as head, _, *_] if group.shape in (Shape.CALL, Shape.BODY):
            return replace(group, items=[head, muted(ELLIPSIS)], glue=group.glue[:1], breaks=())
    return replace(group, items=[muted(ELLIPSIS)], glue=(), breaks=())


def _parts(document: Document) -> Iterator[Document]:
    pending = [document]
    while pending:
        yield (part := pending.pop())
        pending += part.items if isinstance(part, Group) else ()


def _fits(document: Document, columns: int) -> bool:
    return isinstance(document, Run) or document.width <= columns


def _is_marked(document: Document) -> bool:
    return document.mark is not Mark.NONE
