"""Cells written in Python."""

from __future__ import annotations

import ast
import linecache
import re
import tokenize
from dataclasses import replace
from io import StringIO
from typing import Any

from interpreter.host_depth import HOST_DEPTH
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.registry import Magics, UsageError, no_arguments
from lisp_kernel.session import Session

MAGICS = Magics()

_BACKENDS = ("inline", "widget", "ipympl")
#: No Python starts a line so, and those who paste from a Python notebook bring it along.
_MATPLOTLIB_LINE = re.compile(r"^%matplotlib\b(.*)", re.MULTILINE)


@MAGICS.add("%%python", "Runs the cell as Python, where `lisp` is the running interpreter.")
def run_python(session: Session, arguments: str, body: Code) -> Output | None:
    no_arguments("%%python", arguments)
    session.frontend.expect_python()
    session.python_namespace["lisp"] = session.lisp
    with HOST_DEPTH.in_host():
        code = _after_matplotlib(session, body)
        value = _last_value(code, session.python_namespace)
        if value is None or _ends_in_semicolon(code.text):
            return None
        return session.frontend.format_python(value) or plain(repr(value))


@MAGICS.add("%matplotlib [inline]", "Has plots drawn in the notebook, as they are by default.")
def show_plots(session: Session, arguments: str, _: Code) -> None:
    backend = arguments.partition("#")[0].partition(";")[0].strip() or "inline"
    if backend not in _BACKENDS:
        raise UsageError(f"%matplotlib takes inline or widget, not {backend}")
    session.frontend.show_plots(backend)


def _after_matplotlib(session: Session, code: Code) -> Code:
    """Obey the cell's `%matplotlib` line, and give the cell without it."""
    if line := _MATPLOTLIB_LINE.search(code.text):
        try:
            ast.parse(code.text)  # then it is only part of a string
        except SyntaxError:
            show_plots(session, line[1], code)
            return replace(code, text=_MATPLOTLIB_LINE.sub("", code.text))
    return code


def _ends_in_semicolon(text: str) -> bool:
    tokens = tokenize.generate_tokens(StringIO(text).readline)
    words = [
        each.string for each in tokens if each.string.strip() and each.type != tokenize.COMMENT
    ]
    return words[-1:] == [";"]


def _last_value(code: Code, namespace: dict[str, Any]) -> object:
    text, name = code.padded, code.name
    linecache.cache[name] = (len(text), None, text.splitlines(keepends=True), name)
    module = ast.parse(text, name)
    last = module.body[-1] if module.body else None
    if isinstance(last, ast.Expr):
        module.body.pop()
    exec(compile(module, name, "exec", dont_inherit=True), namespace)
    if isinstance(last, ast.Expr):
        return eval(compile(ast.Expression(last.value), name, "eval", dont_inherit=True), namespace)
    return None
