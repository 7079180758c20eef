"""Pictures of what the interpreter does.

Each view is a function from an interpreter and some code to a `Picture`. They are imported
when they are first used, so that a kernel starts without them.
"""

from typing import Any

from interpreter import Interpreter
from lisp_kernel.views.catalogue import VIEWS
from lisp_kernel.views.lisp_functions import install as install
from lisp_kernel.views.picture import Picture

__all__ = ["Picture"]
__all__ += sorted(view.name for view in VIEWS)


def __getattr__(name: str) -> Any:
    for view in VIEWS:
        if view.name == name:
            return view.of_code()
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__


def result_bundle(lisp: Interpreter, result: object) -> dict[str, str]:
    """The MIME types, beyond plain text, that a cell's result is shown in."""
    if result is None or type(result) in (int, float, bool):
        return {}
    if isinstance(result, Picture):
        return {"text/html": result.html}
    from lisp_kernel.views.value_sheet.view import rich_result

    return rich_result(lisp, result)
