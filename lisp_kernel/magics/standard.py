"""The magics that manage a session."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager

from interpreter.host.files import read_text
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.registry import Magics, UsageError, no_arguments
from lisp_kernel.names.entries import entry_for
from lisp_kernel.session import Session
from lisp_kernel.tables import aligned

MAGICS = Magics()

_VALUE_WIDTH = 60


@MAGICS.add("%who", "Lists the globals that you have defined.")
def who(session: Session, arguments: str, _: Code) -> None:
    no_arguments("%who", arguments)
    lisp, rows = session.lisp, []
    for name in sorted(session.user_names()):
        entry = entry_for(lisp, name)
        assert entry is not None, "every global has an entry"
        shown = entry.signature or lisp.show(entry.value, limit=_VALUE_WIDTH)
        rows.append((name, entry.kind, " ".join(shown.splitlines())))
    session.frontend.write((aligned(rows) or "Nothing is defined yet.") + "\n")


@MAGICS.add("%reset", "Forgets all that you have defined in the current dialect.")
def reset(session: Session, arguments: str, _: Code) -> None:
    no_arguments("%reset", arguments.removeprefix("-f"))  # IPython's users will type it
    session.lisp = session.fresh_interpreter(session.lisp.dialect)


@MAGICS.add("%load FILE", "Runs a file in the current dialect.")
def load(session: Session, arguments: str, _: Code) -> Output | None:
    quoted = len(arguments) > 1 and arguments[0] == arguments[-1] and arguments[0] in "\"'"
    if not (path := arguments[1:-1] if quoted else arguments):
        raise UsageError("%load needs the path of a file")
    return session.result_for(session.evaluate(Code(read_text(path), path)))


@MAGICS.add("%dialect [NAME]", "Changes the dialect of later cells, or says which it is.")
def switch_dialect(session: Session, arguments: str, _: Code) -> Output | None:
    if not arguments:
        return plain(session.lisp.dialect.name)
    session.lisp = session.interpreter_of(session.dialect(arguments))
    return None


@MAGICS.add("%%time", "Runs the cell, and says how long that took.")
@contextmanager
def time_cell(session: Session, arguments: str, _: Code) -> Iterator[None]:
    no_arguments("%%time", arguments)
    wall, cpu = time.perf_counter(), time.process_time()
    try:
        yield
    finally:
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        session.frontend.end_line()
        session.frontend.write(f"CPU time: {duration(cpu)}\nWall time: {duration(wall)}\n")


def duration(seconds: float) -> str:
    if seconds >= 60:
        return "{} min {} s".format(*divmod(round(seconds), 60))
    for unit, scale in (("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"
