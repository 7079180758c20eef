"""The kernel. It translates messages; a `Session` does the work.

The editing aids and the debugger are imported on first use, to keep the start quick.
"""

from __future__ import annotations

import builtins
import getpass
import re
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import comm
from ipykernel._version import kernel_protocol_version
from ipykernel.kernelbase import Kernel

from interpreter.data.values import NOTHING
from interpreter.language.dialect import Dialect
from interpreter.runtime.host_depth import HOST_DEPTH
from lisp_kernel import __version__
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from lisp_kernel.frontend import Output, Page, plain
from lisp_kernel.jupyter.frontend import JupyterFrontend
from lisp_kernel.jupyter.history import SESSION, History
from lisp_kernel.jupyter.language import language_info
from lisp_kernel.jupyter.streams import Stream, sendable
from lisp_kernel.magics.console_words import Farewell
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report

if TYPE_CHECKING:
    from lisp_kernel.jupyter.debugging import DebugAdapter

Content = dict[str, Any]

#: No one reads further down a list of completions than this, so the rest go undescribed.
_MAX_DESCRIBED = 250
_MAX_LABEL_LENGTH = 60
_BREAKS = re.compile(r"(?<=[-?!/|}\]%+\\])(?=[^ )])")


class LispKernel(Kernel):
    implementation = "lisp-kernel"
    implementation_version = __version__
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
        self.history = History()
        self.comm_manager = comm.get_comm_manager()
        self._debug_adapter: DebugAdapter | None = None
        self._clients: set[str] = set()
        self.language_info = language_info(self.dialect)
        self.banner = self.lisp_session.banner
        sys.modules["__main__"] = self.lisp_session.python_module  # also for a cell's threads
        vars(builtins)["input"] = self.raw_input
        vars(getpass)["getpass"] = self.getpass

    @property
    def kernel_info(self) -> Content:
        """The base class's would claim subshells, and be slow to look for Python's debugger."""
        return {
            "protocol_version": kernel_protocol_version,
            "implementation": self.implementation,
            "implementation_version": self.implementation_version,
            "language_info": self.language_info,
            "banner": self.banner,
            "help_links": [],
            "debugger": True,
            "supported_features": ["debugger"],
        }

    async def execute_request(self, stream: Any, ident: Any, parent: Content) -> None:
        _direct_output_to(parent)
        content = parent["content"]
        self._clients.add(parent["header"].get("session", ""))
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
        count = self.execution_count
        record = self.history.add(count, code) if store_history and not silent else None
        reply: Content = {"execution_count": count, "user_expressions": {}, "payload": []}
        try:
            self.frontend.begin_cell(silent=silent)
            try:
                cell = Code(code, record.name if record else "<input>")
                result = execute(self.lisp_session, cell)
                reply["payload"] = self._present(result)
            finally:
                self.frontend.end_cell()
        except BaseException as exception:  # not even sys.exit() may cost the user's definitions
            error = _error_content(exception)
            if not silent:
                self.frontend.publish("error", error)
            return {**reply, "status": "error", **error}
        if record and result:
            record.result = sendable(result.text)
        values = {key: self._evaluate(text) for key, text in (user_expressions or {}).items()}
        return {**reply, "status": "ok", "user_expressions": values}

    def _present(self, result: Output | None) -> list[Content]:
        """Publish a cell's result, and give the reply's payload."""
        if result and result.data:
            content = self.frontend.content_of(result)
            if isinstance(result, Page):
                return [{"source": "page", "data": content["data"], "start": 0}]
            content["execution_count"] = self.execution_count
            self.frontend.publish("execute_result", content)
        if isinstance(result, Farewell):  # a console that has joined a notebook leaves it running
            return [{"source": "ask_exit", "keepkernel": len(self._clients) > 1}]
        return []

    def _evaluate(self, expression: str) -> Content:
        session = self.lisp_session
        try:
            value = session.evaluate(Code(expression))
            output = plain("") if value is NOTHING else session.output_for(value)
            return {"status": "ok", **self.frontend.content_of(output)}
        except BaseException as exception:
            return {"status": "error", **_error_content(exception)}

    async def do_complete(self, code: str, cursor_pos: int | None) -> Content:
        from lisp_kernel.editing.completion import complete

        cursor = _within(code, cursor_pos)
        prefix, matches, describe = complete(self.lisp_session, code, cursor)
        start, types = cursor - len(prefix), []
        for match in matches[:_MAX_DESCRIBED]:
            kind, signature = describe(match)
            about = {"text": match, "type": _label(kind, signature), "signature": signature}
            types.append({"start": start, "end": cursor, **about})
        return {
            "status": "ok",
            "matches": matches,
            "cursor_start": start,
            "cursor_end": cursor,
            "metadata": {"_jupyter_types_experimental": types},
        }

    async def do_inspect(self, code: str, cursor_pos: int | None, *_: Any, **__: Any) -> Content:
        from lisp_kernel.editing.inspection import help_at

        found = help_at(self.lisp_session, code, _within(code, cursor_pos))
        content = self.frontend.content_of(found or Output({}))
        return {"status": "ok", "found": found is not None, **content}

    async def do_is_complete(self, code: str) -> Content:
        from lisp_kernel.editing.indentation import readiness

        status, indent = readiness(self.lisp_session, code)
        return {"status": status, **({"indent": indent} if status == "incomplete" else {})}

    async def do_history(  # type: ignore[override]
        self, hist_access_type: str, output: bool = False, **query: Any
    ) -> Content:
        get = query.get
        if hist_access_type == "range":
            records = self.history.range(get("session"), get("start"), get("stop"))
        elif hist_access_type == "search":
            records = self.history.search(get("pattern"), get("n"), bool(get("unique")))
        else:
            records = self.history.tail(get("n"))
        rows = [(SESSION, r.number, (r.code, r.result) if output else r.code) for r in records]
        return {"status": "ok", "history": rows}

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
            self.frontend.publish("error", _error_content(exception))

    async def do_debug_request(self, msg: Content) -> Content:
        if not self._debug_adapter:
            from lisp_kernel.jupyter.debugging import DebugAdapter

            self._debug_adapter = DebugAdapter(self, self.lisp_session, self.frontend, self.history)
        return await self._debug_adapter.reply_to(msg)

    async def do_shutdown(self, restart: bool) -> Content:
        if self._debug_adapter:
            self._debug_adapter.debugger.abandon()
        return {"status": "ok", "restart": restart}


def _direct_output_to(request: Content) -> None:
    for each in (sys.stdout, sys.stderr):
        if isinstance(each, Stream):
            each.set_parent(request)


def _label(kind: str, signature: str) -> str:
    """Clients show a match's type but not its signature, so the type holds both.

    JupyterLab would wrap it over the rows below, were there any place to break it.
    """
    label = f"{kind} {signature}".strip()
    label = label if len(label) <= _MAX_LABEL_LENGTH else f"{label[:_MAX_LABEL_LENGTH]}…"
    return _BREAKS.sub("\N{WORD JOINER}", label).replace(" ", "\N{FIGURE SPACE}")


def _within(code: str, cursor: int | None) -> int:
    return len(code) if cursor is None else min(max(cursor, 0), len(code))


def _error_content(exception: BaseException) -> Content:
    kind, message, lines = report(exception, colour=True)
    return {"ename": kind, "evalue": sendable(message), "traceback": list(map(sendable, lines))}
