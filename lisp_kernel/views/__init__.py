"""Pictures of what the interpreter does.

Each view is a function from an interpreter and some code to a `Picture`. They are imported
when they are first used, so that a kernel starts without them.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lisp_kernel.views.lisp_functions import install as install
from lisp_kernel.views.picture import Picture

if TYPE_CHECKING:
    from interpreter import Interpreter
    from lisp_kernel.views.box_diagram import boxes
    from lisp_kernel.views.call_tree import trace
    from lisp_kernel.views.environment_diagram import env
    from lisp_kernel.views.expansion import expand
    from lisp_kernel.views.python_code import compiled
    from lisp_kernel.views.results import value
    from lisp_kernel.views.steps import step
    from lisp_kernel.views.syntax_tree import ast
    from lisp_kernel.views.token_table import tokens

__all__ = [
    "Picture",
    "ast",
    "boxes",
    "compiled",
    "env",
    "expand",
    "step",
    "tokens",
    "trace",
    "value",
]

_MODULES = {
    "ast": "syntax_tree",
    "boxes": "box_diagram",
    "compiled": "python_code",
    "env": "environment_diagram",
    "expand": "expansion",
    "step": "steps",
    "tokens": "token_table",
    "trace": "call_tree",
    "value": "results",
}


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__


def result_bundle(lisp: Interpreter, result: object) -> dict[str, str]:
    """The MIME types, beyond plain text, that a cell's result is shown in."""
    if result is None or type(result) in (int, float, bool):
        return {}
    if isinstance(result, Picture):
        return {"text/html": result.html}
    from lisp_kernel.views.results import rich_result

    return rich_result(lisp, result)
