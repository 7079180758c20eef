"""Lisp in a Python notebook: a session whose cells come by way of IPython's magics."""

import sys
from collections.abc import Callable
from functools import partial, wraps
from typing import Any

from IPython.core.magic import no_var_expand
from IPython.display import clear_output, publish_display_data

from interpreter import Interpreter, LispError, dialects
from interpreter.host_depth import HOST_DEPTH
from interpreter.runtime.depth import allow_deep_recursion
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.frontend import Frontend, Output
from lisp_kernel.magics.lookup import find_magic
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report
from lisp_kernel.views.catalogue import VIEWS


class _InShell(Frontend):
    def __init__(self, shell: Any) -> None:
        super().__init__()
        self._shell, self.rich = shell, hasattr(shell, "kernel")

    def show(self, output: Output) -> None:
        self._outputs += 1
        self._mid_line = False
        publish_display_data(output.data, output.metadata)  # type: ignore[no-untyped-call]

    def clear(self, wait: bool) -> None:
        clear_output(wait)  # type: ignore[no-untyped-call]

    def show_plots(self, backend: str) -> None:
        self._shell.run_line_magic("matplotlib", backend)

    def format_python(self, value: object) -> Output | None:
        with HOST_DEPTH.in_host():
            return Output(*self._shell.display_formatter.format(value))


class _Result:
    """IPython shows it as a Lisp kernel would."""

    def __init__(self, output: Output) -> None:
        self._output = output

    def __repr__(self) -> str:
        return self._output.text

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self._output.data, self._output.metadata


def add_magics(shell: Any) -> None:
    """A view runs in the dialect that was named last."""
    session = Session(dialects.load("zlisp"), _InShell(shell))
    session.python_module, session.python_namespace = shell.user_module, shell.user_ns

    def lisp(line: str) -> Interpreter:
        """Gives a dialect's interpreter, as in `scheme = %lisp scheme`. Views then use it."""
        if name := line.strip():
            session.lisp = session.interpreter_of(session.dialect(name))
        return session.lisp

    def add_cell_magic(name: str, *, is_dialect: bool) -> None:
        def run(line: str, cell: str) -> _Result | None:
            if is_dialect:
                lisp(name)
            text = f"%%{name} {line}".rstrip() + f"\n{cell}"
            output = _with_depth(session, Code(text, f"Cell In[{_running_cell(shell)}]"))
            return _Result(output) if output else None

        magic = find_magic(session, f"%%{name}")
        run.__doc__ = f"{magic.usage}\n\n{magic.description}"
        shell.register_magic_function(_reporting(run), "cell", name)

    shell.register_magic_function(_reporting(lisp), "line", "lisp")
    for name in session.dialect_names():
        add_cell_magic(name, is_dialect=True)
    for usage in (usage for view in VIEWS for usage in view.magics if usage.startswith("%%")):
        add_cell_magic(usage.split()[0].removeprefix("%%"), is_dialect=False)


def _running_cell(shell: Any) -> int:
    return max(len(shell.history_manager.input_hist_raw) - 1, 1)


def _with_depth(session: Session, cell: Code) -> Output | None:
    """The notebook's Python keeps its own recursion limit."""
    limit = sys.getrecursionlimit()
    try:
        allow_deep_recursion()
        return execute(session, cell)
    finally:
        session.frontend.end_line()
        sys.setrecursionlimit(limit)


def _reporting(magic: Callable[..., Any]) -> Any:
    """Have IPython show a Lisp error as Lisp does, without the interpreter's own frames."""

    @wraps(magic)
    def reporting(*text: str) -> Any:
        try:
            return magic(*text)
        except LispError as error:
            vars(error)["_render_traceback_"] = partial(list, report(error, colour=True).lines)
            raise

    return no_var_expand(reporting)
