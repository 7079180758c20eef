"""The kernel. It takes messages from ipykernel, and `Replies` answers them.

The debugger is imported on first use, to keep the start quick.
"""

from __future__ import annotations

import builtins
import getpass
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import comm
from ipykernel._version import kernel_protocol_version
from ipykernel.kernelbase import Kernel

from interpreter.host_depth import HOST_DEPTH
from interpreter.language.dialect import Dialect
from lisp_kernel.jupyter.frontend import JupyterFrontend
from lisp_kernel.jupyter.streams import Stream
from lisp_kernel.protocol.client import Content, error_content
from lisp_kernel.protocol.replies import Replies
from lisp_kernel.references import start_up_folder
from lisp_kernel.session import Session

if TYPE_CHECKING:
    from lisp_kernel.jupyter.debugging import DebugAdapter


class LispKernel(Kernel):
    msg_types = [*Kernel.msg_types, "comm_open", "comm_msg", "comm_close"]  # noqa: RUF012
    control_msg_types = [  # noqa: RUF012
        each for each in Kernel.control_msg_types if not each.endswith("subshell_request")
    ]
    #: Set before the kernel is made.
    dialect: Dialect

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.frontend = JupyterFrontend(self)
        self.lisp_session = Session(self.dialect, self.frontend)
        self.lisp_session.start_up_folder = start_up_folder()
        self.replies = Replies(self.lisp_session, self.frontend)
        self.comm_manager = comm.get_comm_manager()
        self._debug_adapter: DebugAdapter | None = None
        sys.modules["__main__"] = self.lisp_session.python_module  # also for a cell's threads
        vars(builtins)["input"] = self.raw_input
        vars(getpass)["getpass"] = self.getpass

    @property
    def kernel_info(self) -> Content:
        """The base class's would claim subshells, and be slow to look for Python's debugger."""
        return {
            "protocol_version": kernel_protocol_version,
            **self.replies.about,
            "debugger": True,
            "supported_features": ["debugger"],
        }

    async def execute_request(self, stream: Any, ident: Any, parent: Content) -> None:
        _direct_output_to(parent)
        content = parent["content"]
        self.replies.client_ids.add(parent["header"].get("session", ""))
        if not content.get("silent") and not content.get("store_history", True):
            self.execution_count -= 1  # the base class counts a cell that is not stored, too
        await super().execute_request(stream, ident, parent)

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: Mapping[str, str] | None = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> Content:
        self._allow_stdin = allow_stdin
        return self.replies.execute(
            code,
            self.execution_count,
            silent=silent,
            store_history=store_history,
            user_expressions=user_expressions,
        )

    async def do_complete(self, code: str, cursor_pos: int | None) -> Content:
        return self.replies.complete(code, cursor_pos)

    async def do_inspect(self, code: str, cursor_pos: int | None, *_: Any, **__: Any) -> Content:
        return self.replies.inspect(code, cursor_pos)

    async def do_is_complete(self, code: str) -> Content:
        return self.replies.is_complete(code)

    async def do_history(self, *arguments: Any, **query: Any) -> Content:
        return self.replies.recall(*arguments, **query)

    def comm_open(self, stream: Any, ident: Any, parent: Content) -> None:
        """JupyterLab tries its widgets' target at each start, which is no reason for a warning."""
        content = parent["content"]
        if content["target_name"] in self.comm_manager.targets:
            self._handle_comm(self.comm_manager.comm_open, stream, ident, parent)
        else:
            self.frontend.publish("comm_close", {"comm_id": content["comm_id"], "data": {}})

    def comm_msg(self, stream: Any, ident: Any, parent: Content) -> None:
        if parent["content"]["comm_id"] in self.comm_manager.comms:
            self._handle_comm(self.comm_manager.comm_msg, stream, ident, parent)

    def comm_close(self, stream: Any, ident: Any, parent: Content) -> None:
        if parent["content"]["comm_id"] in self.comm_manager.comms:
            self._handle_comm(self.comm_manager.comm_close, stream, ident, parent)

    def _handle_comm(self, handler: Any, stream: Any, ident: Any, parent: Content) -> None:
        """It may call Lisp, which then runs as in a cell, but cannot ask for input."""
        _direct_output_to(parent)
        self._allow_stdin = False
        try:
            self.frontend.begin_cell(silent=False)
            try:
                with self.lisp_session.running(), HOST_DEPTH.in_host():
                    handler(stream, ident, parent)
            finally:
                self.frontend.end_cell()
        except BaseException as exception:
            self.frontend.publish("error", error_content(exception))

    async def do_debug_request(self, msg: Content) -> Content:
        if not self._debug_adapter:
            from lisp_kernel.jupyter.debugging import DebugAdapter

            history = self.replies.history
            self._debug_adapter = DebugAdapter(self, self.lisp_session, self.frontend, history)
        return await self._debug_adapter.reply_to(msg)

    async def do_shutdown(self, restart: bool) -> Content:
        if self._debug_adapter:
            self._debug_adapter.debugger.abandon()
        return {"status": "ok", "restart": restart}


def _direct_output_to(request: Content) -> None:
    for each in (sys.stdout, sys.stderr):
        if isinstance(each, Stream):
            each.set_parent(request)
