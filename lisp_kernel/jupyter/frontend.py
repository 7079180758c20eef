"""The clients at the other end of ipykernel's sockets, as a session's frontend."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Any

from ipykernel.jsonutil import encode_images, json_clean
from ipykernel.kernelbase import Kernel
from IPython.core.error import StdinNotImplementedError

from interpreter import LispError
from interpreter.host_depth import HOST_DEPTH
from lisp_kernel.frontend import Output
from lisp_kernel.jupyter import INLINE_BACKEND
from lisp_kernel.jupyter.streams import Stream
from lisp_kernel.protocol.client import Client

if TYPE_CHECKING:
    from lisp_kernel.jupyter.shell import DisplayShell

#: These show things by themselves, and need the shell however they came to be loaded.
_SELF_SHOWING = ("matplotlib", "ipywidgets")


class JupyterFrontend(Client):
    def __init__(self, kernel: Kernel) -> None:
        super().__init__()
        self._kernel = kernel
        #: A widget's callback counts as a cell too.
        self.in_cell, self.cells_begun = False, 0
        self._shell: DisplayShell | None = None

    def output_count(self) -> int:
        return super().output_count() + Stream.traffic.writes  # Python may print too

    def publish(self, message_type: str, content: dict[str, Any]) -> None:
        if not Stream.traffic.muted:
            sys.stdout.flush()
            sys.stderr.flush()
            self._kernel.send_response(self._kernel.iopub_socket, message_type, content)

    def content_of(self, output: Output) -> dict[str, Any]:
        encoded = Output(encode_images(output.data), output.metadata)
        content: dict[str, Any] = json_clean(super().content_of(encoded))
        return content

    def warn(self, text: str) -> None:
        sys.stderr.write(text)

    def read_line(self, prompt: str) -> str | None:
        try:
            return str(self._kernel.raw_input(prompt))
        except EOFError:
            return None
        except StdinNotImplementedError:
            raise LispError(
                "cannot ask for input: this client has no stdin channel, "
                "as when a notebook is run in batch"
            ) from None

    def expect_python(self) -> None:
        self._started_shell()

    def show_plots(self, backend: str) -> None:
        try:
            self._started_shell().enable_matplotlib(backend)
        except (ImportError, RuntimeError, ValueError) as error:
            raise LispError(f"cannot use matplotlib's {backend} backend: {error}") from None

    def format_python(self, value: object) -> Output | None:
        with HOST_DEPTH.in_host():
            data, metadata = self._started_shell().format(value)
        return Output(data, metadata)

    def begin_cell(self, *, silent: bool) -> None:
        Stream.traffic.muted, Stream.traffic.changes = silent, 0
        self.in_cell, self.cells_begun = True, self.cells_begun + 1
        self._mid_line = False
        self._notice_libraries()

    def end_cell(self) -> None:
        try:
            self._notice_libraries()
            if self._shell:
                self._shell.events.trigger("post_execute")  # matplotlib draws its figures now
        finally:
            Stream.traffic.muted = self.in_cell = False

    def _notice_libraries(self) -> None:
        if not self._shell and any(name in sys.modules for name in _SELF_SHOWING):
            self._started_shell()

    def _started_shell(self) -> DisplayShell:
        if not self._shell:
            from lisp_kernel.jupyter.shell import start_shell

            self._shell = start_shell(self._kernel, self.show_as, self.clear)
            if inline := sys.modules.get(INLINE_BACKEND.removeprefix("module://")):
                self.show_plots("inline")  # it found no shell when it was loaded
                inline.show()
        return self._shell
