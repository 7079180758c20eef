"""Running a cell: its magics, its code and its questions each go where they belong."""

import os
from contextlib import AbstractContextManager

from interpreter import LispError
from interpreter.errors import Exit
from interpreter.host.files import read_text
from lisp_kernel.cells import Code, MagicLine, first_magic, help_topic
from lisp_kernel.frontend import Output, Page
from lisp_kernel.magics.console_words import answer_to, farewell
from lisp_kernel.magics.lookup import find_magic, help_on
from lisp_kernel.session import Session
from lisp_kernel.tracebacks import report


def execute(session: Session, cell: Code) -> Output | None:
    """Run a cell, with its magics, and give its result."""
    session.begin_cell()
    try:
        return answer_to(session, cell.text) or _execute_part(session, cell)
    except Exit as request:
        return farewell(request.status)


def _execute_part(session: Session, code: Code) -> Output | None:
    _start_up(session)
    if (topic := help_topic(code.text)) is not None and code.text.strip() not in session.lisp:
        with session.running():
            return Page(help_on(session, topic).data)
    while line := first_magic(code.text, session.lisp.dialect.syntax, session.lisp.__contains__):
        result = _run_magic(session, line, code)
        result = None if session.is_quiet else result
        code = code.part(line.end)
        if line.takes_body or not code.text.strip():
            return result
        if result:
            session.frontend.show(result)
        _start_up(session)
    return session.result_for(session.evaluate(code))


def _start_up(session: Session) -> None:
    """Run the dialect's start-up file, if it is due. A mistake there does not stop the cell."""
    dialect, folder = session.lisp.dialect, session.start_up_folder
    if not folder or dialect.name not in session.unstarted:
        return
    session.unstarted.remove(dialect.name)
    paths = [folder / f"{dialect.name}{extension}" for extension in dialect.extensions]
    for path in filter(os.path.isfile, paths):
        try:
            with session.quietly():
                _execute_part(session, Code(read_text(str(path)), str(path)))
        except Exception as error:
            lines = ["The start-up file failed:", *report(error, colour=False).lines]
            session.frontend.warn("\n".join(lines) + "\n")
        session.unstarted.discard(dialect.name)  # even if the file has `%reset` in it


def _run_magic(session: Session, line: MagicLine, code: Code) -> Output | None:
    """Run the code before a magic, and then the magic."""
    try:
        magic = find_magic(session, line.name)
        session.evaluate(code.part(0, line.start))
        body = code.part(line.end, None if line.takes_body else line.end)
        with session.running():
            outcome = magic.action(session, line.arguments, body)
            if not isinstance(outcome, AbstractContextManager):
                return outcome
            with outcome:
                return _execute_part(session, body)
    except LispError as error:
        error.span = error.span or code.span(line.start, len(code.text[: line.end].rstrip()))
        raise
