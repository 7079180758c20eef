"""Whether what has been typed is ready to run, and if not, where the next line starts."""

from __future__ import annotations

import codeop
import warnings
from typing import Literal, NamedTuple

from interpreter import Interpreter, LispError
from interpreter.errors import UnfinishedInput
from lisp_kernel.cells import help_topic
from lisp_kernel.editing.layout import next_column
from lisp_kernel.editing.regions import regions
from lisp_kernel.session import Session


class Readiness(NamedTuple):
    status: Literal["complete", "incomplete", "invalid"]
    indent: str = ""


def readiness(session: Session, text: str) -> Readiness:
    """A cell magic's body may have many forms, so it goes on until a blank line."""
    *earlier, last = regions(text, session.lisp.dialect, session.dialect)
    code = text[last.start :]
    if last.dialect is None:
        state = _python_readiness(code)
    elif help_topic(code) is not None:
        state = Readiness("complete")
    else:
        state = _lisp_readiness(session.interpreter_of(last.dialect), code)
    in_body = any(region.magic and region.magic.takes_body for region in earlier)
    if in_body and state.status == "complete" and text.rpartition("\n")[2].strip():
        return Readiness("incomplete", state.indent)
    return state


def _lisp_readiness(lisp: Interpreter, code: str) -> Readiness:
    try:
        lisp.parse(code)
    except UnfinishedInput:
        return Readiness("incomplete", " " * next_column(code, lisp.dialect))
    except LispError:
        return Readiness("invalid")
    return Readiness("complete")


def _python_readiness(code: str) -> Readiness:
    line = code.rpartition("\n")[2]
    indent = line[: len(line) - len(line.lstrip())] + "    " * line.rstrip().endswith(":")
    try:
        with warnings.catch_warnings(action="ignore"):
            whole = codeop.compile_command(code + "\n", symbol="exec")
    except (SyntaxError, ValueError, OverflowError):
        return Readiness("invalid")
    return Readiness("complete" if whole else "incomplete", indent)
