"""Where the user has asked to stop."""

from bisect import bisect_left
from collections.abc import Callable, Iterable

from interpreter.core.nodes import Node
from interpreter.spans import Source, Span
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import TRIVIA, Category
from interpreter.syntax.tree import Form
from lisp_kernel.brackets import tokens_of


def users_span(node: Node) -> Span | None:
    """Where the user wrote it, unless the library or a program did."""
    return _place(node.form)


def users_spans(node: Node) -> list[Span]:
    """The same, after the place of a macro's call that has left nothing but this operand."""
    forms = [node.form] if node.written is node.form else [node.written, node.form]
    return [span for span in map(_place, forms) if span]


def _place(form: Form | None) -> Span | None:
    return form.span if form and form.source and not form.source.library else None


class Breakpoints:
    """Lines, by path. Another thread may set them while a program runs."""

    def __init__(self, path_of: Callable[[Source], str]) -> None:
        self.path_of = path_of
        #: It is replaced and never changed, so that whoever keeps it can tell when it is old.
        self.lines: dict[str, frozenset[int]] = {}

    def set(self, path: str, lines: Iterable[int]) -> None:
        changed = {**self.lines, path: frozenset(lines)}
        self.lines = {each: numbers for each, numbers in changed.items() if numbers}

    def clear(self) -> None:
        self.lines = {}

    def cover(self, span: Span) -> bool:
        """Whether there is one on the line where this starts."""
        lines = self.lines and self.lines.get(self.path_of(span.source))
        return bool(lines and span.line in lines)


def lines_with_code(text: str, syntax: Syntax, wanted: Iterable[int]) -> list[int]:
    """Each line, or the next one, if it is blank or has only a comment or closing brackets."""
    source, openers = Source(text), {each.opener for each in syntax.brackets}
    lines = [
        source.locate(token.start)[0]
        for token in tokens_of(text, syntax)
        if token.category not in TRIVIA
        and (token.category is not Category.GROUPING or token.datum in openers)
    ]
    return [lines[min(bisect_left(lines, n), len(lines) - 1)] if lines else n for n in wanted]
