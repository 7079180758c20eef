"""Jupyter's debug protocol, which is the Debug Adapter Protocol with a few additions.

Requests come on the control thread. Those that look at Lisp's values are sent on as errands to
the main thread, which runs them while it is stopped or has no cell to run.
"""

from __future__ import annotations

import asyncio
import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext, suppress
from itertools import count
from typing import Any

from ipykernel.kernelbase import Kernel

from interpreter import Interpreter, LispError
from interpreter.host_depth import HOST_DEPTH
from lisp_kernel.debugger.breakpoints import lines_with_code
from lisp_kernel.debugger.control import Debugger, Stop
from lisp_kernel.debugger.stepping import Stride
from lisp_kernel.jupyter.cell_paths import HASH_METHOD, HASH_SEED, PREFIX, CellPaths
from lisp_kernel.jupyter.debug_questions import Content, Questions, summary
from lisp_kernel.jupyter.frontend import JupyterFrontend
from lisp_kernel.protocol.history import History
from lisp_kernel.session import Session

_THREAD = 1
_SECONDS_BETWEEN_LOOKS = 0.02
_UNCAUGHT, _RAISED = "uncaught", "raised"
_CAPABILITIES = {
    "supportsConfigurationDoneRequest": True,
    "supportsEvaluateForHovers": True,
    "supportsExceptionInfoRequest": True,
    "exceptionBreakpointFilters": [
        {
            "filter": _UNCAUGHT,
            "label": "Uncaught errors",
            "description": "Errors that end the cell",
        },
        {"filter": _RAISED, "label": "All errors", "description": "Also errors that are caught"},
    ],
}
_STRIDES = {"continue": None, "next": Stride.OVER, "stepIn": Stride.INTO, "stepOut": Stride.OUT}


class _Busy(LispError):
    """The main thread is running a cell."""


class DebugAdapter:
    def __init__(
        self, kernel: Kernel, session: Session, frontend: JupyterFrontend, history: History
    ) -> None:
        self._kernel, self._session, self._frontend = kernel, session, frontend
        self._language = kernel.kernel_info["language_info"]
        self._paths = CellPaths(history, self._language["file_extension"])
        self.debugger = Debugger(self._paths.path_of, self._announce)
        self._questions = Questions(session, frontend, self.debugger, self._paths)
        self._numbers = count(1)
        self._globals: Content = {"variables": []}
        self._cell = 0
        session.watch = self._watching

    def _watching(self, lisp: Interpreter) -> AbstractContextManager[None]:
        if not self._frontend.in_cell:
            return nullcontext()
        if self._cell != self._frontend.cells_begun:
            self._cell = self._frontend.cells_begun
            self.debugger.begin_cell()
        return self.debugger.watching(lisp)

    async def reply_to(self, request: Content) -> Content:
        command = request.get("command", "")
        reply = {"type": "response", "command": command, "request_seq": request.get("seq", 0)}
        try:
            body = await self._answer(command, request.get("arguments") or {})
            reply |= {"success": True, "body": body}
        except BaseException as exception:  # an errand's, whatever it was
            reply |= {"success": False, "message": summary(exception), "body": {}}
        return {**reply, "seq": next(self._numbers)}

    async def _answer(self, command: str, arguments: Content) -> Content:
        debugger = self.debugger
        match command:
            case "debugInfo":
                return self._state()
            case "initialize":
                debugger.attached = True
                self._questions.hides_failures = arguments.get("clientID") == "jupyterlab"
                self._publish("initialized", {})
                return _CAPABILITIES
            case "attach" | "configurationDone":
                pass
            case "disconnect":
                debugger.detach()
            case "threads":
                return {"threads": [{"id": _THREAD, "name": "main"}]}
            case "modules":
                return {"modules": [], "totalModules": 0}
            case "dumpCell":
                return {"sourcePath": self._paths.add(arguments["code"])}
            case "source":
                return self._source(arguments["source"]["path"])
            case "setBreakpoints":
                return self._set_breakpoints(arguments["source"], arguments.get("breakpoints", []))
            case "setExceptionBreakpoints":
                debugger.stops_on_uncaught = _UNCAUGHT in arguments["filters"]
                debugger.stops_on_caught = _RAISED in arguments["filters"]
            case "pause":
                debugger.pause()
            case _ if command in _STRIDES:
                if debugger.stop:
                    await self._on_main_thread(lambda: debugger.resume(_STRIDES[command]))
                return {"allThreadsContinued": True}
            case "inspectVariables":
                return await self._global_variables()
            case _ if question := self._questions.by_command.get(command):
                return await self._on_main_thread(lambda: question(arguments))
            case _:
                raise LispError(f"the debugger has no request named {command}")
        return {}

    def _state(self) -> Content:
        breakpoints = [
            {"source": path, "breakpoints": [{"line": line} for line in sorted(lines)]}
            for path, lines in self.debugger.breakpoints.lines.items()
        ]
        return {
            "isStarted": self.debugger.attached,
            "hashMethod": HASH_METHOD,
            "hashSeed": HASH_SEED,
            "tmpFilePrefix": PREFIX,
            "tmpFileSuffix": self._paths.suffix,
            "breakpoints": breakpoints,
            "stoppedThreads": [_THREAD] if self.debugger.stop else [],
            "richRendering": True,
            "exceptionPaths": ["Errors"],
            "copyToGlobals": True,
        }

    def _source(self, path: str) -> Content:
        if (text := self._paths.text_at(path)) is None:
            raise LispError(f"there is no cell or file at {path}")
        return {"content": text, "mimeType": self._language["mimetype"]}

    def _set_breakpoints(self, source: Content, wanted: list[Content]) -> Content:
        path, lines = self._paths.canonical(source["path"]), [int(b["line"]) for b in wanted]
        if text := self._paths.text_at(path):
            lines = lines_with_code(text, self._session.lisp.dialect.syntax, lines)
        self.debugger.breakpoints.set(path, lines)
        return {"breakpoints": [{"verified": True, "line": n, "source": source} for n in lines]}

    async def _global_variables(self) -> Content:
        """JupyterLab asks at each line of output. While a cell runs, it gets the last answer."""
        with suppress(_Busy):
            self._globals = await self._on_main_thread(self._questions.global_variables)
        return self._globals

    async def _on_main_thread(self, work: Callable[[], Any]) -> Content:
        def errand() -> Any:
            try:
                with HOST_DEPTH.guarding():
                    return work()
            finally:
                _flush()

        future = self.debugger.errands.ask(errand)
        self._kernel.io_loop.add_callback(self.debugger.errands.do_pending)
        done = asyncio.Event()
        loop = asyncio.get_running_loop()
        future.add_done_callback(lambda _: loop.call_soon_threadsafe(done.set))
        while not future.done():
            if self._frontend.in_cell and not self.debugger.stop and future.cancel():
                raise _Busy("the program is running")
            with suppress(TimeoutError):
                await asyncio.wait_for(done.wait(), _SECONDS_BETWEEN_LOOKS)
        return future.result() or {}

    def _announce(self, stop: Stop | None) -> None:
        self._questions.forget()
        if stop is None:
            self._publish("continued", {"threadId": _THREAD, "allThreadsContinued": True})
            return
        _flush()
        body = {"reason": stop.reason, "threadId": _THREAD, "allThreadsStopped": True}
        self._publish("stopped", body | ({"text": summary(stop.error)} if stop.error else {}))

    def _publish(self, event: str, body: Content) -> None:
        content = {"seq": next(self._numbers), "type": "event", "event": event, "body": body}
        kernel = self._kernel
        kernel.send_response(kernel.iopub_socket, "debug_event", content)


def _flush() -> None:
    sys.stdout.flush()
    sys.stderr.flush()
