"""The errors that a Lisp program can end with. Every layer raises them, so they sit low."""

from typing import NamedTuple

from interpreter.spans import Span


class StackEntry(NamedTuple):
    """A call in progress: the function (None at the top level) and the place it had reached."""

    function: str | None
    span: Span | None


class LispError(Exception):
    """Anything that went wrong in reading or running Lisp."""

    kind = "Error"
    catchable = True

    def __init__(self, message: str, span: Span | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.span = span
        #: What `catch` binds: the message, unless the program threw a value of its own.
        self.value: object = message
        #: The calls that the error left, innermost first. A tail call replaces its caller.
        self.stack: list[StackEntry] = []

    def __str__(self) -> str:
        return f"{self.span}: {self.message}" if self.span else self.message


class ReadError(LispError):
    """Text that is not a program, or a special form of the wrong shape."""

    kind = "SyntaxError"


class UnfinishedInput(ReadError):
    """Text that more text could still make into a program."""


class UnboundName(LispError):
    kind = "NameError"

    def __init__(self, message: str, name: str = "", span: Span | None = None) -> None:
        super().__init__(message, span)
        self.name = name


class WrongType(LispError):
    kind = "TypeError"


class TooDeep(LispError):
    kind = "RecursionError"


class Thrown(LispError):
    """A value that the program threw."""

    kind = "Exception"

    def __init__(self, message: str, value: object = None) -> None:
        super().__init__(message)
        self.value = value


class LimitExceeded(LispError):
    """One of the host's limits was reached. The program cannot catch this."""

    kind = "LimitError"
    catchable = False


class Exit(LispError):
    """The program has asked to end. Whether anything else ends is for the host to say."""

    kind = "Exit"
    catchable = False

    def __init__(self, message: str, status: int = 0) -> None:
        super().__init__(message)
        self.status = status


class OutOfMemory(LispError):
    """A handler would only take more, so the program cannot catch this."""

    kind = "MemoryError"
    catchable = False
