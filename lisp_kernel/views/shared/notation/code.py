"""Syntax trees, written back out.

A form that someone typed keeps the text around and between its children, so every dialect's
habits survive, such as a line with no brackets or a name in front of its bracket.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from itertools import islice

from interpreter import Interpreter
from interpreter.language.quoting import MAP
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.tokens import Category, Token
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form
from lisp_kernel.views.shared.drawing.text import ELLIPSIS, Run, Style, muted, shortened
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.documents import MAX_DEPTH, Document, Group, Shape
from lisp_kernel.views.shared.notation.renaming import Renaming

#: Where a form is, as the index of each child on the way to it.
Path = tuple[int, ...]
#: Asked about each form, with its path. It gives what to write instead, or None.
Substitute = Callable[[Form, Path], Document | None]

_LONGEST_WORD = 200
_ROOM_AT_FOCUS = 30
#: Forms with a keyword this short, such as `if`, line their operands up.
_SHORT_KEYWORD = 2


class CodeWriter:
    """Writes up to `room` forms in all, and then ellipses."""

    def __init__(
        self, lisp: Interpreter, room: int = 400, renaming: Renaming | None = None
    ) -> None:
        self.lisp = lisp
        self.room = room
        self._renaming = renaming or Renaming()
        self._depth = 0
        #: The lists of names, and of bindings, in the forms so far. They look like calls.
        self._names: dict[Form, Shape] = {}
        self._bindings: set[Form] = set()

    def write(
        self, form: Form, substitute: Substitute | None = None, path: Path = (), focus: Path = ()
    ) -> Document:
        """The way to `focus` is written even if there is no room left."""
        self.room -= 1
        if substitute and (replacement := substitute(form, path)):
            return replacement
        if form.is_atom:
            return self.atom(form)
        if self._depth >= MAX_DEPTH:
            return muted(ELLIPSIS)
        self._depth += 1
        group = self._group(form, substitute, path, focus)
        self._depth -= 1
        return group

    def _group(self, form: Form, substitute: Substitute | None, path: Path, focus: Path) -> Group:
        typed = self._as_typed(form)
        order, gaps = typed or self._as_usual(form)
        operator = None if form in self._names else words.operator_place(self.lisp, form)
        if names := words.names_operand(self.lisp, form):
            self._names[names] = Shape.PAIRS if words.binds_pairs(self.lisp, form) else Shape.DATA
            self._bindings.update(() if self._names[names] is Shape.PAIRS else names.children)
        items: list[Document] = []
        glue, breaks, skipping = [], [], False
        for place, index in enumerate(order):
            inner = (*path, index)
            if focus[: len(inner)] == inner:
                self.room = max(self.room, _ROOM_AT_FOCUS)
            if self.room <= 0 and skipping:
                continue
            skipping = self.room <= 0
            child = form.children[index]
            item = muted(ELLIPSIS) if skipping else self.write(child, substitute, inner, focus)
            if index == operator and isinstance(item, Run) and self._names_function(item):
                item = item._replace(style=Style.FUNCTION)
            if typed and place and _on_new_line(form.children[order[place - 1]], child):
                breaks.append(len(items))
            glue.append(gaps[place])
            items.append(item)
        shape = self._shape(form)
        if shape is Shape.BODY and breaks and _lines_up(form, breaks[0]):
            shape = Shape.CALL
        binds = form in self._names or form in self._bindings
        return Group(gaps[0], items, gaps[-1], shape, glue[1:], breaks=breaks, binds=binds)

    def atom(self, form: Form) -> Run:
        if form.kind == SYMBOL:
            style = words.name_style(self.lisp, form.value)
            text = self._typed_atom(form) or self._renaming.spell(form.value)
        else:
            style = words.value_style(form.value)
            printer = self.lisp.dialect.printer
            text = self._typed_atom(form) or printer.show(form.value, limit=_LONGEST_WORD)
        return Run(shortened(text, _LONGEST_WORD), style)

    def _names_function(self, word: Run) -> bool:
        return word.style is Style.PLAIN and callable(self.lisp.environment.get(word.text))

    def _shape(self, form: Form) -> Shape:
        if form in self._names:
            return self._names[form]
        place = words.operator_place(self.lisp, form)
        if place is None:
            return Shape.PAIRS if form.kind == MAP else Shape.DATA
        if place:
            return Shape.INFIX
        head = form.children[0].value
        special = words.name_style(self.lisp, head) is Style.KEYWORD
        has_body = len(head) > _SHORT_KEYWORD or words.names_operand(self.lisp, form)
        return Shape.BODY if special and has_body else Shape.CALL

    def _as_usual(self, form: Form) -> tuple[Sequence[int], list[str]]:
        """The order to write the children in, and the text before, between and after them."""
        count = len(form.children)
        for prefix in self.lisp.dialect.syntax.prefixes:
            if str(form.head) == prefix.symbol and count == 2 and prefix.operands == 1:
                return [1], [prefix.mark + " " * prefix.mark.isalnum(), ""]
        bracket = words.bracket_for(self.lisp, form.kind, form.value if form.kind != LIST else None)
        return range(count), [bracket.opener, *[" "] * (count - 1), bracket.closer]

    def _as_typed(self, form: Form) -> tuple[Sequence[int], list[str]] | None:
        """The same from the source, or None for a form that a macro or a program made."""
        children = form.children
        if not form.source or not children:
            return None
        order = sorted(range(len(children)), key=lambda index: children[index].start)
        gaps, reached = [], form.start
        for index in order:
            child = children[index]
            inside = reached <= child.start < child.end <= form.end
            if child.source is not form.source or not inside:
                return None
            if child.end - child.start == form.end - form.start and not self._is_typed(child):
                return None
            gaps.append(self._gap(form.source.text[reached : child.start]))
            reached = child.end
        gaps.append(self._gap(form.source.text[reached : form.end]))
        if None in gaps or (form.kind == LIST and not self._opens_list(form, gaps[0])):
            return None
        return order, [str(gap) for gap in gaps]

    def _opens_list(self, form: Form, text: str | None) -> bool:
        """A rule may make a list of another kind of group, or of items that had no brackets."""
        kinds = {each.opener: each.kind for each in self.lisp.dialect.syntax.brackets}
        if text:
            return kinds.get(text.strip(), LIST) == LIST
        return form.value not in kinds

    def _is_typed(self, form: Form) -> bool:
        return bool(self._typed_atom(form) if form.is_atom else self._as_typed(form))

    def _gap(self, text: str) -> str | None:
        """Without comments and line breaks. None if a macro's name shows this to be its call."""
        if text in ("", " "):
            return text
        kept = []
        for token in tokenize(Source(text), self.lisp.dialect.syntax, trivia=True):
            if token.category is Category.IDENTIFIER and words.is_macro(self.lisp, token.value):
                return None
            if token.category is not Category.COMMENT:
                kept.append(token.value)
        return re.sub(r"\s+", " ", "".join(kept))

    def _typed_atom(self, form: Form) -> str | None:
        """An atom's own spelling, such as `0xff`, if its place in the source holds just that."""
        if not form.span:
            return None
        text, syntax = form.span.text, self.lisp.dialect.syntax
        if form.kind == SYMBOL:
            marks = (each.mark for each in syntax.prefixes if each.symbol == form.value)
            return text if text == form.value or text in marks else None
        found: list[Token] = list(islice(tokenize(Source(text), syntax), 3))
        same = len(found) == 2 and type(found[0].datum) is type(form.value)
        return text if form.kind == CONSTANT and same and found[0].datum == form.value else None


def _lines_up(form: Form, index: int) -> bool:
    """Whether its author put this item under the first operand, as the clauses of a `cond` are."""
    first, later = form.children[1].span, form.children[index].span
    return index > 1 and first is not None and later is not None and first.column == later.column


def _on_new_line(previous: Form, form: Form) -> bool:
    return form.source is not None and "\n" in form.source.text[previous.end : form.start]
