"""An IPython shell that runs no code.

pandas, matplotlib and `IPython.display` all look for one, and show their objects through it.
It is made only when a cell first uses Python.
"""

from __future__ import annotations

import builtins
import sys
from collections.abc import Callable
from typing import Any

from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from lisp_kernel.frontend import Output
from lisp_kernel.tracebacks import report

#: Sends a type of message, with what it shows and its transient fields.
Show = Callable[[str, Output, dict[str, Any]], None]
#: Clears the cell's output: at once, or when there is more.
Clear = Callable[[bool], None]


class _Publisher(DisplayPublisher):
    def __init__(self, shell: InteractiveShell, show: Show, clear: Clear) -> None:
        super().__init__(shell=shell)
        self._show, self._clear = show, clear

    def publish(  # type: ignore[override]
        self,
        data: dict[str, Any],
        metadata: dict[str, Any] | None = None,
        *,
        transient: dict[str, Any] | None = None,
        update: bool = False,
        **_: Any,
    ) -> None:
        message_type = "update_display_data" if update else "display_data"
        self._show(message_type, Output(data, metadata or {}), transient or {})

    def clear_output(self, wait: bool = False) -> None:
        self._clear(wait)


class DisplayShell(InteractiveShell):
    #: pandas takes a shell with no kernel for a terminal, and leaves out columns.
    kernel: object = None

    def format(self, value: object) -> tuple[dict[str, Any], dict[str, Any]]:
        assert self.display_formatter is not None
        data, metadata = self.display_formatter.format(value)
        return data, metadata

    def init_virtualenv(self) -> None:
        """The kernel's Python is the one that its kernelspec names."""

    def init_sys_modules(self) -> None:
        """The session has the module that is `__main__`."""

    def enable_gui(self, gui: object = None) -> None:
        """Figures are drawn inline, which needs no event loop."""

    def showtraceback(self, *_: Any, **__: Any) -> None:
        """IPython calls this when an object fails to draw itself."""
        if error := sys.exception():
            print(*report(error, colour=True).lines, sep="\n", file=sys.stderr)


def start_shell(kernel: object, show: Show, clear: Clear) -> DisplayShell:
    shell = DisplayShell.instance(config=Config(HistoryManager={"enabled": False}))
    shell.kernel = kernel
    shell.display_pub = _Publisher(shell, show, clear)
    vars(builtins)["get_ipython"] = shell.get_ipython
    if widgets := sys.modules.get("ipywidgets"):  # it found no shell when it was loaded
        widgets.register_comm_target()
    return shell
