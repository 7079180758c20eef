"""The syntax tree."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from interpreter.limits import counted
from interpreter.spans import Source, Span

SYMBOL = "symbol"
CONSTANT = "constant"
LIST = "list"
ROOT = "root"

_STEPS_PER_FORM = 0.1


@dataclass(slots=True, eq=False, repr=False)
class Form:
    """One node of the tree. Treat it as frozen; it is not only because that makes reading slow.

    A symbol's value is its name and a constant's is the constant. Any other form is a group:
    its kind comes from the table of brackets, and its value is the text that opened it.
    """

    kind: str
    value: Any
    children: tuple[Form, ...] = ()
    source: Source | None = None
    start: int = 0
    end: int = 0

    @property
    def span(self) -> Span | None:
        """Where the form was written, or None if a program made it."""
        return Span(self.source, self.start, self.end) if self.source else None

    @property
    def is_atom(self) -> bool:
        return self.kind in (SYMBOL, CONSTANT)

    @property
    def head(self) -> str | None:
        """The name that a list starts with, if it does."""
        if self.kind == LIST and self.children and self.children[0].kind == SYMBOL:
            name: str = self.children[0].value
            return name
        return None

    def is_symbol(self, name: str) -> bool:
        return self.kind == SYMBOL and self.value == name

    def rewritten(self, kind: str, value: object, children: Sequence[Form] = ()) -> Form:
        """Another form that stands in the same place."""
        return Form(kind, value, tuple(children), self.source, self.start, self.end)

    def walk(self) -> Iterator[Form]:
        """This form and all below it, in reading order."""
        return counted(self._walk(), _STEPS_PER_FORM)  # a program's own forms may share parts

    def _walk(self) -> Iterator[Form]:
        pending = [self]
        while pending:
            form = pending.pop()
            yield form
            pending.extend(reversed(form.children))

    def __repr__(self) -> str:
        detail = repr(self.value) if self.is_atom else f"of {len(self.children)}"
        return f"<{self.kind} {detail}>"


@dataclass(slots=True, eq=False, repr=False)
class Expansion(Form):
    """A group that a macro made. It stands in the place of the macro's call."""

    #: The name in the call that the user wrote, which may have expanded into other calls first.
    macro: str = ""


def group(kind: str, value: object, children: Sequence[Form]) -> Form:
    """A group that stretches from its first child to its last."""
    first, last = children[0], children[-1]
    return Form(kind, value, tuple(children), first.source, first.start, last.end)
