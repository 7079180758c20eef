"""Takes requests from the worker's script, for `Replies` to answer."""

import builtins
import gc
import getpass
import json
import sys
import time
from collections.abc import Iterator

from interpreter import dialects
from interpreter.host.watchdog import WATCHDOG
from interpreter.runtime.depth import take_over_process
from lisp_kernel.in_browser.memory import WebAssemblyGauge
from lisp_kernel.in_browser.page import Page, PageFrontend, Stream, to_json
from lisp_kernel.protocol.client import Content, error_content
from lisp_kernel.protocol.replies import Replies
from lisp_kernel.session import Session

_PROTOCOL_VERSION = "5.3"
_HOLDS_OTHERS = 1 << 14  # Py_TPFLAGS_HAVE_GC
_LONGEST_NAP = 0.002
_nap = time.sleep


class BrowserKernel:
    def __init__(self, session: Session, frontend: PageFrontend, clock_signal: int) -> None:
        self._frontend = frontend
        self._replies = Replies(session, frontend)
        self._count = 0
        #: The worker raises it a hundred times a second while a cell runs.
        self.clock_signal = clock_signal

    def answer(self, message_type: str, content: str) -> str:
        """The content of a request and of its reply are both JSON."""
        try:
            return to_json(self._reply(message_type, json.loads(content)))
        except BaseException as exception:  # such as a stop that came just as the cell ended
            error = error_content(exception)
            return to_json({"status": "error", "execution_count": self._count, **error})

    def _reply(self, message_type: str, request: Content) -> Content:
        replies = self._replies
        match message_type.removesuffix("_request"):
            case "execute":
                return self._execute(request)
            case "kernel_info":
                return {"status": "ok", "protocol_version": _PROTOCOL_VERSION, **replies.about}
            case "complete":
                return replies.complete(request["code"], request.get("cursor_pos"))
            case "inspect":
                return replies.inspect(request["code"], request.get("cursor_pos"))
            case "is_complete":
                return replies.is_complete(request["code"])
            case "history":
                return replies.recall(**request)
            case "comm_info":
                return {"status": "ok", "comms": {}}
        raise NotImplementedError(f"a kernel in a browser does not take a {message_type}")

    def _execute(self, request: Content) -> Content:
        code, silent = request["code"], request.get("silent", False)
        stored = request.get("store_history", True) and not silent
        self._count += stored
        if not silent:
            self._frontend.publish("execute_input", {"code": code, "execution_count": self._count})
        self._frontend.may_ask = request.get("allow_stdin", False)
        return self._replies.execute(
            code,
            self._count,
            silent=silent,
            store_history=stored,
            user_expressions=request.get("user_expressions"),
        )


def start(dialect: str, page: Page) -> BrowserKernel:
    """Make this Python a kernel's."""
    take_over_process()
    frontend = PageFrontend(page)
    session = Session(dialects.load(dialect), frontend)
    sys.stdout, sys.stderr = Stream("stdout", frontend), Stream("stderr", frontend)
    sys.modules["__main__"] = session.python_module
    sys.path[:] = [*filter(None, sys.path), ""]  # a student's `interpreter.py` must hide nothing
    vars(builtins)["input"] = frontend.ask
    vars(getpass)["getpass"] = lambda prompt="Password: ": frontend.ask(prompt, password=True)
    vars(time)["sleep"] = _sleep
    gc.freeze()
    clock_signal = WATCHDOG.use_hosts_clock(WebAssemblyGauge(page.memory_size))
    return BrowserKernel(session, frontend, clock_signal)


def _sleep(seconds: float) -> None:
    """Output is sent and the stop button is heeded only while Python's instructions run."""
    end = time.monotonic() + seconds
    _nap(min(seconds, _LONGEST_NAP))
    while time.monotonic() < end:
        _nap(_LONGEST_NAP)


def container_types() -> Iterator[int]:
    """Their addresses, for `browser/site/worker/stack.ts`."""
    unseen: list[type] = [object]
    while unseen:
        each = unseen.pop()
        unseen += type.__subclasses__(each)
        if each.__flags__ & _HOLDS_OTHERS:
            yield id(each)
