"""Running a cell: its magics, its code and its questions each go where they belong."""

from contextlib import AbstractContextManager

from interpreter import LispError
from interpreter.errors import Exit
from lisp_kernel.cells import Code, MagicLine, first_magic, help_topic
from lisp_kernel.frontend import Output, Page
from lisp_kernel.magics.console_words import answer_to, farewell
from lisp_kernel.magics.lookup import find_magic, help_on
from lisp_kernel.session import Session


def execute(session: Session, cell: Code) -> Output | None:
    """Run a cell, with its magics, and give its result."""
    session.begin_cell()
    try:
        return answer_to(session, cell.text) or _execute_part(session, cell)
    except Exit as request:
        return farewell(request.status)


def _execute_part(session: Session, code: Code) -> Output | None:
    if (topic := help_topic(code.text)) is not None and code.text.strip() not in session.lisp:
        with session.running():
            return Page(help_on(session, topic).data)
    while line := first_magic(code.text, session.lisp.dialect.syntax):
        result = _run_magic(session, line, code)
        code = code.part(line.end)
        if line.takes_body or not code.text.strip():
            return result
        if result:
            session.frontend.show(result)
    return session.result_for(session.evaluate(code))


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
