"""The views as Lisp functions. Each gives a picture, which is shown like any other result."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from interpreter import Interpreter
from interpreter.data.sequences import EMPTY
from interpreter.data.values import UNBOUND
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.checks import wrong_type
from interpreter.syntax.tree import LIST

_OF_CODE = {
    "ast": "The syntax tree of quoted code, or of the code in a string.",
    "expand": "The macro expansion of quoted code, or of the code in a string.",
    "step": "Runs quoted code, or the code in a string, and shows each rewriting.",
    "trace": "Runs quoted code, or the code in a string, and shows its calls.",
    "env": "Runs quoted code, or the code in a string, and draws the environment.",
    "compiled": "The Python that quoted code, or the code in a string, is compiled to.",
    "tokens": "The tokens of a string, or of quoted code as it prints.",
}
_OF_VALUE = {
    "boxes": ("box_diagram", "A value as a box-and-pointer diagram."),
    "value": ("results", "A value, pretty-printed or as a table."),
}


def install(lisp: Interpreter) -> None:
    """Define `view-ast` and the rest, except where the dialect has a use for the name."""
    for builtin in [
        *(_view_of_code(lisp, name) for name in _OF_CODE),
        *(_view_of_value(lisp, name) for name in _OF_VALUE),
    ]:
        if builtin.name not in lisp.environment:
            lisp.environment.define(builtin.name, builtin.function)


def _view_of_code(lisp: Interpreter, name: str) -> Builtin:
    def draw(_hops: int, code: object = UNBOUND, limit: object = UNBOUND) -> object:
        view = getattr(import_module(__package__), name)
        options = _limit(name, limit)
        if code is UNBOUND or type(code) is str:
            return view(lisp, "" if code is UNBOUND else code, **options)
        if name == "tokens":
            return view(lisp, lisp.dialect.printer.show(code), **options)
        form = lisp.dialect.quoter().to_form(code)
        if _is_quoted_list(lisp, form.kind):
            form = form.rewritten(LIST, "(", form.children)
        return view(lisp, form, **options)

    signature = f"(view-{name} code limit?)"
    return Builtin(f"view-{name}", signature, _OF_CODE[name], f'(view-{name} "(+ 1 2)")', draw)


def _is_quoted_list(lisp: Interpreter, kind: str) -> bool:
    """Whether the dialect writes its lists, and so its quoted calls, as groups of this kind."""
    group = lisp.dialect.quoter().group_of(EMPTY)
    return group is not None and group[0] == kind


def _view_of_value(lisp: Interpreter, name: str) -> Builtin:
    module, description = _OF_VALUE[name]

    def draw(_hops: int, value: object, limit: object = UNBOUND) -> object:
        view = import_module(f"{__package__}.{module}").draw
        return view(lisp, value, **_limit(name, limit))

    signature = f"(view-{name} value limit?)"
    return Builtin(f"view-{name}", signature, description, f"(view-{name} items)", draw)


def _limit(name: str, limit: Any) -> dict[str, int]:
    if limit is UNBOUND:
        return {}
    if type(limit) not in (int, float) or limit < 1 or limit % 1:
        raise wrong_type(f"view-{name}", "a limit of 1 or more", limit)
    return {"limit": int(limit)}
