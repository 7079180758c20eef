"""The web page, as a session's frontend."""

import json
from base64 import b64encode
from io import TextIOBase
from pprint import pformat
from typing import Any, NoReturn, Protocol

from interpreter import LispError
from lisp_kernel.frontend import Output
from lisp_kernel.protocol.client import Client, Content, sendable

_NO_SERVICE_WORKER = "this page has no service worker, which needs HTTPS or localhost"
#: What Python says of a thing that it lacks here, and what that means.
_ABSENCES = {
    "No module named": "In a browser, Python has only its standard library and your own files.",
    "can't start new thread": "In a browser, Python has no threads.",
    "does not support processes": "In a browser, Python cannot run other programs.",
}
#: The methods by which a Python object offers a richer form of itself.
_REPRESENTATIONS = {
    "text/html": "_repr_html_",
    "text/markdown": "_repr_markdown_",
    "text/latex": "_repr_latex_",
    "image/svg+xml": "_repr_svg_",
    "image/png": "_repr_png_",
    "image/jpeg": "_repr_jpeg_",
    "application/json": "_repr_json_",
}


class Page(Protocol):
    """What `browser/site/worker/main.ts` provides."""

    has_service_worker: bool

    def write(self, stream: str, text: str) -> None: ...

    def publish(self, message_type: str, content: str) -> None: ...

    def ask(self, prompt: str, password: bool) -> str | None:
        """None if the user presses the stop button instead."""

    def memory_size(self) -> int: ...


def to_json(content: Content) -> str:
    def encoded(value: object) -> str:
        return b64encode(value).decode() if isinstance(value, bytes) else repr(value)

    return json.dumps(content, default=encoded, allow_nan=False)


class PageFrontend(Client):
    def __init__(self, page: Page) -> None:
        super().__init__()
        self._page = page
        self._write = page.write
        self._muted = False
        self._must_warn_of_files = not page.has_service_worker
        self.may_ask = False

    def print_to(self, stream: str, text: str) -> None:
        if text and not self._muted:
            self._outputs += stream == "stdout"
            self._write(stream, sendable(text))

    def publish(self, message_type: str, content: Content) -> None:
        if message_type == "error":
            notes = [note for words, note in _ABSENCES.items() if words in content["evalue"]]
            content = {**content, "traceback": [*content["traceback"], *notes]}
        if not self._muted:
            self._page.publish(message_type, to_json(content))

    def begin_cell(self, *, silent: bool) -> None:
        self._muted, self._mid_line = silent, False
        if self._must_warn_of_files and not silent:
            self._must_warn_of_files = False
            self.warn(f"Code sees files only as they were published: {_NO_SERVICE_WORKER}.\n")

    def end_cell(self) -> None:
        self._muted = False

    def ask(self, prompt: object = "", *, password: bool = False) -> str:
        if not self._page.has_service_worker:
            raise LispError(f"cannot ask for input: {_NO_SERVICE_WORKER}")
        if not self.may_ask:
            raise LispError("cannot ask for input: this client has no stdin channel")
        line = self._page.ask(sendable(str(prompt)), password)
        if line is None:
            raise KeyboardInterrupt
        if line == "\x04":  # Ctrl-D, as in ipykernel
            raise EOFError
        return line

    def expect_widgets(self) -> NoReturn:
        raise LispError("interact does not work in a browser: call the function instead")

    def show_plots(self, backend: str) -> NoReturn:
        raise LispError("matplotlib does not work in a browser")

    def format_python(self, value: object) -> Output:
        """The part of IPython's formatter that needs no IPython."""
        data = dict(_offered(value, "_repr_mimebundle_", include=None, exclude=None) or {})
        for mime, method in _REPRESENTATIONS.items():
            if mime not in data and (form := _offered(value, method)) is not None:
                data[mime] = form
        return Output({"text/plain": pformat(value, sort_dicts=False), **data})


def _offered(value: object, method: str, **options: None) -> Any:
    """Without the metadata that may come with it."""
    form = getattr(value, method)(**options) if hasattr(type(value), method) else None
    return form[0] if isinstance(form, tuple) else form


class Stream(TextIOBase):
    """Standard output or error."""

    encoding = "utf-8"

    def __init__(self, name: str, frontend: PageFrontend) -> None:
        self.name, self._frontend = name, frontend

    def writable(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if not isinstance(text, str):
            raise TypeError(f"write() argument must be str, not {type(text).__name__}")
        self._frontend.print_to(self.name, text)
        return len(text)
