"""Where a session's output goes, and where its input comes from."""

import sys
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Output:
    """Something to show, by MIME type. The frontend picks the richest type that it can."""

    data: dict[str, Any]
    metadata: dict[str, Any] = field(default_factory=dict)

    @property
    def text(self) -> str:
        return str(self.data.get("text/plain", ""))


class Page(Output):
    """Help, for the frontend's pager if it has one."""


def plain(text: str) -> Output:
    return Output({"text/plain": text})


class Frontend:
    """The process's standard streams. The kernel has a subclass."""

    #: Whether anything but `text/plain` can be shown.
    rich = False

    def __init__(self) -> None:
        self._outputs = 0
        self._mid_line = False

    def output_count(self) -> int:
        """A number that grows whenever something is printed or shown."""
        return self._outputs

    def write(self, text: str) -> None:
        if text:
            self._outputs += 1
            self._mid_line = text[-1] != "\n"
            sys.stdout.write(text)

    def warn(self, text: str) -> None:
        sys.stdout.flush()
        sys.stderr.write(text)

    def end_line(self) -> None:
        if self._mid_line:
            self.write("\n")

    def show(self, output: Output) -> None:
        self.end_line()
        self.write(output.text + "\n")

    def clear(self, wait: bool) -> None:
        """A terminal is quick enough not to wait for the next output."""
        if sys.stdout.isatty():
            self.write("\x1b[H\x1b[J")
            self._mid_line = False

    def read_line(self, prompt: str) -> str | None:
        """None at the end of input."""
        try:
            return input(prompt)
        except EOFError:
            return None

    def expect_python(self) -> None:
        """Get ready for Python libraries, which look at their surroundings as they load."""

    def expect_widgets(self) -> None:
        """Get ready for ipywidgets, or say why they cannot be shown."""
        self.expect_python()

    def show_plots(self, backend: str) -> None:
        """Have matplotlib draw among the cells' outputs, if there is such a place."""

    def format_python(self, value: object) -> Output | None:
        """A Python object's own way of being shown, if it has one that can be shown here."""
        return None
