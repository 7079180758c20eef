"""The magics that manage a session."""

from __future__ import annotations

from contextlib import AbstractContextManager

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


@MAGICS.add("%%quiet", "Runs the cell, and shows no result.")
def quiet(session: Session, arguments: str, _: Code) -> AbstractContextManager[None]:
    no_arguments("%%quiet", arguments)
    return session.quietly()
