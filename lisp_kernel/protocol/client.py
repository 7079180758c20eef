"""A Jupyter client, as a session's frontend."""

from abc import ABC, abstractmethod
from typing import Any

from lisp_kernel.frontend import Frontend, Output
from lisp_kernel.tracebacks import report

Content = dict[str, Any]


def sendable(text: str) -> str:
    """Without the lone surrogates that would make JSON's encoder drop the whole message."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def error_content(exception: BaseException) -> Content:
    kind, message, lines = report(exception, colour=True)
    return {"ename": kind, "evalue": sendable(message), "traceback": list(map(sendable, lines))}


class Client(Frontend, ABC):
    rich = True

    @abstractmethod
    def publish(self, message_type: str, content: Content) -> None:
        """Send a message to every client, after all that has been printed."""

    @abstractmethod
    def begin_cell(self, *, silent: bool) -> None: ...

    @abstractmethod
    def end_cell(self) -> None: ...

    def content_of(self, output: Output) -> Content:
        data = {mime: sendable(v) if isinstance(v, str) else v for mime, v in output.data.items()}
        return {"data": data, "metadata": output.metadata}

    def show(self, output: Output) -> None:
        self.show_as("display_data", output, {})

    def show_as(self, message_type: str, output: Output, transient: Content) -> None:
        self._outputs += 1
        self._mid_line = False
        self.publish(message_type, {**self.content_of(output), "transient": transient})

    def clear(self, wait: bool) -> None:
        self._outputs += 1
        self.publish("clear_output", {"wait": wait})
