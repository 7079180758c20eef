"""The view of macro expansion. It replays what the real lowering did."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from interpreter import Interpreter, LispError
from interpreter.language.hygiene import Alias, Binding
from interpreter.language.lowering import Lowering
from interpreter.syntax.tree import Form
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.definitions import lower_only
from lisp_kernel.views.shared.drawing.tables import Row, table_html, table_text
from lisp_kernel.views.shared.drawing.text import (
    Block,
    Mark,
    Run,
    Style,
    muted,
    shortened,
    wrapped_block,
)
from lisp_kernel.views.shared.framing import check_limit, left_out, picture, top_level_forms
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.code import CodeWriter, Path
from lisp_kernel.views.shared.notation.documents import Document, lay_out, marked
from lisp_kernel.views.shared.notation.renaming import Renaming

_COLUMNS = 68
_LONGEST_NAME = 18


class _Recorder(Lowering):
    def __init__(self, lisp: Interpreter, renaming: Renaming) -> None:
        super().__init__(lisp.dialect, lisp.environment)
        self.renaming = renaming
        #: Each macro call, with what it became.
        self.expansions: list[tuple[Form, Form]] = []

    def expand_once(self, form: Form) -> Form | None:
        if expansion := super().expand_once(form):
            self.expansions.append((form, expansion))
        return expansion

    def binding(self, name: str) -> Binding:
        """Hygiene matters just where a name, taken by its spelling, would find another binding."""
        binding, scope = super().binding(name), self.current_scope if self.expansions else None
        while scope:
            for other in scope.names:
                is_it = scope is binding.scope and other == binding.name
                if not is_it and str(other) == str(name):
                    self._tell_apart(other, name)
            scope = None if scope is binding.scope else scope.parent
        return binding

    def _tell_apart(self, *names: str) -> None:
        if alias := next((each for each in names if type(each) is Alias), None):
            self.renaming.add(alias)


def expand(lisp: Interpreter, code: str | Form, *, limit: int = 30) -> Picture:
    """Each form that calls a macro, and what it is after each expansion."""
    check_limit(limit)
    rows: list[Row] = []
    count, error, note = 0, None, ""
    with lisp.evaluator.activated():
        for form in top_level_forms(lisp, code):
            recorder = _Recorder(lisp, Renaming())
            try:
                list(lower_only(lisp, form, recorder))
            except LispError as failure:
                error = failure
            if shown := recorder.expansions[: max(limit - count, 0)]:
                rows += _rows(lisp, form, shown, recorder.renaming)
                note = note or recorder.renaming.note()
            count += len(recorder.expansions)
            if error:
                break
    if not rows:
        return picture("", "", [] if error else [_why_nothing(lisp)], error)
    notes = [note, left_out(max(count - limit, 0), "expansion", limit)]
    return picture(table_text((), rows, [0]), table_html((), rows, [0]), notes, error)


def _why_nothing(lisp: Interpreter) -> str:
    if lisp.dialect.hygienic or any(
        words.is_macro(lisp, name) for name in lisp.environment.names()
    ):
        return "This code calls no macro, so there is nothing to expand."
    return f"{lisp.dialect.title} has no macros, so there is nothing to expand."


def _rows(
    lisp: Interpreter, form: Form, expansions: Sequence[tuple[Form, Form]], renaming: Renaming
) -> Iterator[Row]:
    yield [[[]], [[muted("as written")]], _written(lisp, form, None, renaming)]
    for number, (call, expansion) in enumerate(expansions, 1):
        path = _path_to(call, form)
        if path is None:  # a rule took the call apart, so it is shown by itself
            form, path = call, ()
        form = _replaced(form, path, expansion)
        name = [muted("expand "), Run(shortened(call.head or "", _LONGEST_NAME), Style.KEYWORD)]
        yield [[[muted(str(number))]], [name], _written(lisp, form, path, renaming)]


def _written(lisp: Interpreter, form: Form, changed: Path | None, renaming: Renaming) -> Block:
    writer = CodeWriter(lisp, renaming=renaming)

    def mark_change(part: Form, path: Path) -> Document | None:
        return marked(writer.write(part), Mark.NEW) if path == changed else None

    document = writer.write(form, mark_change, focus=changed or ())
    return wrapped_block(lay_out(document, _COLUMNS), _COLUMNS)


def _path_to(target: Form, root: Form) -> Path | None:
    """To the first place where it stands: a macro may use an operand twice."""
    parents: dict[Form, tuple[Form, int] | None] = {}
    pending: list[tuple[Form, tuple[Form, int] | None]] = [(root, None)]
    while pending and target not in parents:
        form, parent = pending.pop()
        if form not in parents:
            parents[form] = parent
            pending += [(each, (form, i)) for i, each in enumerate(form.children)][::-1]
    if target not in parents:
        return None
    path = []
    while step := parents[target]:
        target, index = step
        path.append(index)
    return tuple(reversed(path))


def _replaced(root: Form, path: Path, new: Form) -> Form:
    ancestors = [root]
    for index in path[:-1]:
        ancestors.append(ancestors[-1].children[index])
    for parent, index in zip(reversed(ancestors), reversed(path), strict=False):
        children = [*parent.children[:index], new, *parent.children[index + 1 :]]
        new = parent.rewritten(parent.kind, parent.value, children)
    return new
