"""Expressions part of the way through their evaluation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from interpreter import Interpreter
from interpreter.core.frames import Frame
from interpreter.core.nodes import Node
from interpreter.data.values import UNBOUND
from interpreter.syntax.tree import Form
from lisp_kernel.views.shared.drawing.text import ELLIPSIS, Mark, Run, Style, muted
from lisp_kernel.views.shared.notation.code import CodeWriter, Path
from lisp_kernel.views.shared.notation.documents import Document, Group, Shape, marked
from lisp_kernel.views.shared.notation.renaming import Renaming
from lisp_kernel.views.shared.notation.values import briefly, write_value
from lisp_kernel.views.steps.substitution import local_values

#: The kind of a form that stands for the several forms of a function's body.
BODY = "body"

#: An operand is at most this far below its form, as in `(let ((name operand)) ...)`.
_DEEPEST_OPERAND = 5
#: Of the evaluations that wait for the current one, only so many are written.
_MOST_WAITING = 16
_ROOM = 120


@dataclass(eq=False)
class Term:
    """It is written as the first that it has of: a failure, a tick, a value, a call, a form."""

    form: Form | None
    parent: Term | None = None
    #: The parts of the form that are being evaluated, or have been.
    parts: dict[Path, Term] = field(default_factory=dict)
    #: A function and its arguments, for a call that no one wrote, such as those that `map` makes.
    call: tuple[object, Sequence[object]] | None = None
    value: object = UNBOUND
    failed: bool = False
    #: It was there for its effect, and has no value to speak of.
    is_done: bool = False
    #: The node that is working on the form, and its frame, where values are to stand for names.
    scope: tuple[Node, Frame] | None = None
    _places: dict[Form, list[Path]] | None = None

    def become(self, form: Form | None) -> None:
        self.form, self.parts, self.call, self._places = form, {}, None, None
        self.value, self.failed, self.is_done = UNBOUND, False, False

    def narrow_to(self, form: Form) -> None:
        """Become one of its own parts, which keeps whatever has been evaluated inside it."""
        place = next(iter(self._places_of(form)), None)
        depth = len(place or ())
        inside = {p[depth:]: t for p, t in self.parts.items() if p[:depth] == place and p != place}
        self.become(form)
        self.parts = inside

    def stands_for(self, form: Form | None) -> bool:
        """A rule may lower a copy of a form, which has the very same children."""
        if form is None or self.form is None:
            return False
        return form is self.form or (bool(form.children) and form.children is self.form.children)

    def start_part(self, form: Form) -> Term | None:
        """A term for the first place where `form` stands untouched, if there is one."""
        for path in self._places_of(form):
            if path not in self.parts:
                part = self.parts[path] = Term(form, self)
                return part
        return None

    def has_part(self, form: Form | None) -> bool:
        return form is not None and any(path not in self.parts for path in self._places_of(form))

    def restore(self, form: Form) -> None:
        for path in self._places_of(form):
            self.parts.pop(path, None)

    def _places_of(self, form: Form) -> list[Path]:
        if self._places is None:
            self._places = {}
            for part, path in _parts_of(self.form, ()) if self.form else ():
                self._places.setdefault(part, []).append(path)
        return self._places.get(form, [])


def _parts_of(form: Form, path: Path) -> Iterator[tuple[Form, Path]]:
    for index, child in enumerate(form.children):
        yield child, (*path, index)
        if child.children and len(path) < _DEEPEST_OPERAND:
            yield from _parts_of(child, (*path, index))


def write_whole(
    lisp: Interpreter, focus: Sequence[Term], mark: Mark, renaming: Renaming | None = None
) -> Document:
    """The expression that these terms are part of, with them marked."""
    writer = CodeWriter(lisp, _ROOM, renaming)

    def write(term: Term) -> Document:
        document = write_unmarked(term)
        return marked(document, mark) if term in focus else document

    def write_unmarked(term: Term) -> Document:
        def substitute(form: Form, path: Path) -> Document | None:
            if path in term.parts:
                return write(term.parts[path])
            return write_value(lisp, values[form]) if form in values else None

        if term.failed:
            return Run("<error>", Style.ERROR)
        if term.is_done:
            return muted("✓")
        if term.value is not UNBOUND:
            return write_value(lisp, term.value)
        if term.call:
            return briefly(lisp).call(*term.call)
        if term.form is None:
            return muted(ELLIPSIS)
        values = local_values(*term.scope) if term.scope else {}
        if term.form.kind != BODY:
            return writer.write(term.form, substitute, focus=next(reversed(term.parts), ()))
        steps = [writer.write(each, substitute, (i,)) for i, each in enumerate(term.form.children)]
        return steps[0] if len(steps) == 1 else Group("⟨", steps, "⟩", Shape.DATA, (), Style.MUTED)

    outermost = focus[0]
    for _ in range(_MOST_WAITING):
        outermost = outermost.parent or outermost
    if not outermost.parent:
        return write(outermost)
    return Group(f"{ELLIPSIS} ", [write(outermost)], f" {ELLIPSIS}", style=Style.MUTED)
