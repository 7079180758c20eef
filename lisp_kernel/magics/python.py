"""Cells written in Python."""

from __future__ import annotations

import ast
import linecache
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lisp_kernel.cells import Code
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.registry import Magics, no_arguments
from lisp_kernel.session import Session

MAGICS = Magics()

_SAFE_RECURSION_LIMIT = 3_000


@MAGICS.add("%%python", "Runs the cell as Python, where `lisp` is the running interpreter.")
def run_python(session: Session, arguments: str, body: Code) -> Output | None:
    no_arguments("%%python", arguments)
    session.frontend.expect_python()
    session.python_namespace["lisp"] = session.lisp
    with _python_depth():
        value = _last_value(body, session.python_namespace)
        if value is None or body.text.rstrip().endswith(";"):
            return None
        return session.frontend.format_python(value) or plain(repr(value))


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


@contextmanager
def _python_depth() -> Iterator[None]:
    """Python 3.11 has one limit for Python and C alike, and Lisp's is far too high for C.

    Under it, a `__getattr__` that calls itself would kill the kernel.
    """
    before = sys.getrecursionlimit()
    if sys.version_info < (3, 12):
        sys.setrecursionlimit(min(before, _SAFE_RECURSION_LIMIT))
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
