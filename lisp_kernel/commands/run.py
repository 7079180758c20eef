"""`lisp-kernel run`"""

import sys
from collections.abc import Sequence
from pathlib import Path

from interpreter import LispError, dialects
from interpreter.errors import Exit
from interpreter.host.conversion import LispList
from interpreter.host.files import read_stream, read_text
from interpreter.language.dialect import Dialect
from lisp_kernel.cells import Code
from lisp_kernel.commands.terminal import terminal_session
from lisp_kernel.references import resolve


def run_file(path: str, reference: str | None, arguments: Sequence[str]) -> int:
    dialect = resolve(reference) if reference else None
    if path == "-":
        code = Code(read_stream(sys.stdin.buffer, "<stdin>"), "<stdin>")
        dialect = dialect or dialects.load("zlisp")
    else:
        code = Code(read_text(path), path)
    session = terminal_session(dialect or _dialect_of(path))
    for name in session.lisp.dialect.argument_names:
        session.lisp[name] = LispList(arguments)
    session.lisp.evaluator.command_line = path, *arguments
    try:
        session.evaluate(code)
    except Exit as request:
        return request.status
    finally:
        if sys.stdout.isatty():
            session.frontend.end_line()
    return 0


def _dialect_of(path: str) -> Dialect:
    extension, known = Path(path).suffix.lower(), []
    for name in sorted(dialects.names(), key=lambda name: f".{name}" != extension):
        dialect = dialects.load(name)
        known += [each.lower() for each in dialect.extensions]
        if extension in known:
            return dialect
    raise LispError(
        f"cannot tell the dialect of {path}: give --dialect, or use one of {' '.join(known)}"
    )
