"""What the commands share: the terminal, and how they end."""

import os
import sys
from collections.abc import Callable

from interpreter import LispError
from interpreter.language.dialect import Dialect
from interpreter.runtime.depth import take_over_process
from lisp_kernel.frontend import Frontend
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report

_INTERRUPTED = 130  # as a shell reports it


class OutputClosed(BaseException):
    """No one is reading any more. It is no `Exception`, so that Lisp cannot catch it."""


class _Terminal(Frontend):
    def write(self, text: str) -> None:
        try:
            super().write(text)
        except BrokenPipeError:
            raise OutputClosed from None


def terminal_session(dialect: Dialect) -> Session:
    take_over_process()
    sys.path.append("")  # for `py-import`, as in a notebook
    return Session(dialect, _Terminal())


def print_error(error: BaseException) -> None:
    if isinstance(error, BrokenPipeError) or isinstance(error.__cause__, BrokenPipeError):
        raise OutputClosed
    sys.stdout.flush()
    if isinstance(error, LispError) and not error.span and not error.__cause__:
        print(f"lisp-kernel: {error.message}", file=sys.stderr)
    else:
        colour = sys.stderr.isatty() and not os.environ.get("NO_COLOR")
        print(*report(error, colour=colour).lines, sep="\n", file=sys.stderr)


def exit_status(command: Callable[[], int]) -> int:
    try:
        try:
            status = command()
        except (Exception, KeyboardInterrupt) as error:
            status = _INTERRUPTED if isinstance(error, KeyboardInterrupt) else 1
            print_error(error)
        sys.stdout.flush()
        return status
    except (OutputClosed, OSError) as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes at exit
        if isinstance(error, OutputClosed | BrokenPipeError):
            return 0
        print(f"lisp-kernel: cannot write the output: {error.strerror}", file=sys.stderr)
        return 1
