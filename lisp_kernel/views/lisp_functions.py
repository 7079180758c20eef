"""The views as Lisp functions. Each gives a picture, which is shown like any other result."""

from __future__ import annotations

from typing import Any

from interpreter import Interpreter
from interpreter.data.sequences import EMPTY
from interpreter.data.text import MutableString
from interpreter.data.values import UNBOUND
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.checks import wrong_type
from interpreter.syntax.tree import LIST
from lisp_kernel.views.catalogue import VIEWS, View


def install(lisp: Interpreter) -> None:
    """Define `view-ast` and the rest, except where the dialect has a use for the name."""
    for view in VIEWS:
        builtin = (_view_of_value if view.subject == "value" else _view_of_code)(lisp, view)
        if builtin.name not in lisp.environment:
            lisp.environment.define(builtin.name, builtin.function)


def _view_of_code(lisp: Interpreter, view: View) -> Builtin:
    name = view.name

    def draw(_hops: int, code: object = UNBOUND, limit: object = UNBOUND) -> object:
        of_code = view.of_code()
        options = _limit(name, limit)
        code = code.text if type(code) is MutableString else code
        if code is UNBOUND or type(code) is str:
            return of_code(lisp, "" if code is UNBOUND else code, **options)
        if view.subject == "text":
            return of_code(lisp, lisp.dialect.printer.show(code), **options)
        form = lisp.dialect.quoter().to_form(code)
        if _is_quoted_list(lisp, form.kind):
            form = form.rewritten(LIST, "(", form.children)
        return of_code(lisp, form, **options)

    signature = f"(view-{name} code limit?)"
    return Builtin(f"view-{name}", signature, view.description, f'(view-{name} "(+ 1 2)")', draw)


def _is_quoted_list(lisp: Interpreter, kind: str) -> bool:
    """Whether the dialect writes its lists, and so its quoted calls, as groups of this kind."""
    group = lisp.dialect.quoter().group_of(EMPTY)
    return group is not None and group[0] == kind


def _view_of_value(lisp: Interpreter, view: View) -> Builtin:
    name = view.name

    def draw(_hops: int, value: object, limit: object = UNBOUND) -> object:
        return view.of_value()(lisp, value, **_limit(name, limit))

    signature = f"(view-{name} value limit?)"
    return Builtin(f"view-{name}", signature, view.description, f"(view-{name} items)", draw)


def _limit(name: str, limit: Any) -> dict[str, int]:
    if limit is UNBOUND:
        return {}
    if type(limit) not in (int, float) or limit < 1 or limit % 1:
        raise wrong_type(f"view-{name}", "a limit of 1 or more", limit)
    return {"limit": int(limit)}
