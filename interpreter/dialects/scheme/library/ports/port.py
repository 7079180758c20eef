"""The kinds of port. A textual one carries `str`, and a binary one `bytes`."""

from typing import Any, ClassVar

from interpreter.errors import LispError
from interpreter.host.waiting import call_out
from interpreter.library.io import line_or_nil
from interpreter.limits import charge_text, check_text
from interpreter.runtime.context import active


class Port:
    direction: ClassVar[str]

    def __init__(self, *, is_textual: bool, name: str = "") -> None:
        self.is_textual, self.name = is_textual, name
        self.is_open = True

    def close(self) -> None:
        self.is_open = False

    def __repr__(self) -> str:
        kind = f"{'textual' if self.is_textual else 'binary'}-{self.direction}-port"
        return f"#<{kind} {self.name}>" if self.name else f"#<{kind}>"


class InputPort(Port):
    """It holds all of its data from the start."""

    direction = "input"

    def __init__(self, data: str | bytes, name: str = "") -> None:
        super().__init__(is_textual=isinstance(data, str), name=name)
        self.data: Any = data
        self.position = 0
        #: Whether `read` has met `#!fold-case`.
        self.folding = False

    def is_ready(self) -> bool:
        return True

    def next_line(self, who: str) -> str | None:
        """What follows the data, for a port that has to ask for it."""
        return None

    def extend(self, lines: list[str]) -> None:
        if lines:
            self.data, self.position = "".join([self.data[self.position :], *lines]), 0

    def peek(self, who: str, count: int) -> Any:
        """So many characters or bytes, or all that are left."""
        if (missing := self.position + count - len(self.data)) > 0:
            lines = []
            while missing > 0 and (line := self.next_line(who)):
                lines.append(line)
                missing -= len(line)
                check_text(count - missing)
            self.extend(lines)
        return self.data[self.position : self.position + count]

    def take(self, who: str, count: int) -> Any:
        piece = self.peek(who, count)
        self.position += len(piece)
        charge_text(len(piece))
        return piece


class ConsoleInput(InputPort):
    """Standard input, or a notebook's input box. It is asked for one line at a time."""

    def __init__(self) -> None:
        super().__init__("", "console")
        self._at_end = False

    def close(self) -> None:
        """Later cells will need it."""

    def is_ready(self) -> bool:
        return self._at_end or self.position < len(self.data)

    def next_line(self, who: str) -> str | None:
        if not (ask := active().input):
            raise LispError(f"{who}: the host has not granted access to input")
        line = call_out(line_or_nil, [ask, ""])
        self._at_end = line is None
        return None if line is None else f"{line}\n"


class OutputPort(Port):
    direction = "output"
    is_mid_line = False

    def write(self, data: Any) -> None:
        if data:
            self.is_mid_line = data[-1] != "\n"
            self._send(data)

    def _send(self, data: Any) -> None:
        raise NotImplementedError


class MemoryOutput(OutputPort):
    def __init__(self, *, is_textual: bool) -> None:
        super().__init__(is_textual=is_textual)
        self._pieces: list[Any] = []
        self._length = 0

    def _send(self, data: Any) -> None:
        check_text(self._length + len(data))
        self._pieces.append(data)
        self._length += len(data)

    def contents(self) -> Any:
        charge_text(self._length)
        self._pieces = [("" if self.is_textual else b"").join(self._pieces)]
        return self._pieces[0]


class ConsoleOutput(OutputPort):
    def __init__(self, *, for_errors: bool = False) -> None:
        super().__init__(is_textual=True, name="errors" if for_errors else "console")
        self._for_errors = for_errors

    def close(self) -> None:
        """Later cells will need it."""

    def _send(self, data: Any) -> None:
        context = active()
        (context.warnings if self._for_errors else context.output)(data)
