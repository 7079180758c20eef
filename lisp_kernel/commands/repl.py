"""`lisp-kernel repl`"""

import sys
from collections.abc import Iterator

from lisp_kernel.cells import Code
from lisp_kernel.commands.terminal import print_error, terminal_session
from lisp_kernel.dispatch import execute
from lisp_kernel.editing.indentation import readiness
from lisp_kernel.frontend import Output
from lisp_kernel.magics.console_words import Farewell
from lisp_kernel.references import resolve, start_up_folder
from lisp_kernel.session import Session


def run_prompt(reference: str) -> int:
    session = terminal_session(resolve(reference))
    session.start_up_folder = start_up_folder()
    if sys.stdin.isatty() and sys.stdout.isatty():
        from lisp_kernel.commands.prompt import typed_entries

        print(session.banner, "Type exit or Ctrl-D to leave.")
        entries = typed_entries(session)
    else:
        entries = _piped_entries(session)
    for number, text in enumerate((each for each in entries if each.strip()), 1):
        try:
            result = execute(session, Code(text, f"<input {number}>"))
            if isinstance(result, Farewell):
                session.frontend.end_line()
                return result.status
            _show(session, result)
        except (Exception, KeyboardInterrupt) as error:
            session.frontend.end_line()
            print_error(error)
    return 0


def _show(session: Session, result: Output | None) -> None:
    frontend = session.frontend
    if result:
        frontend.show(result)
    frontend.end_line()
    if not result and session.lisp.dialect.no_result:
        frontend.write(session.lisp.dialect.no_result + "\n")
    sys.stdout.flush()


def _piped_entries(session: Session) -> Iterator[str]:
    lines: list[str] = []
    while line := sys.stdin.readline():
        lines.append(line.rstrip("\r\n"))
        if readiness(session, text := "\n".join(lines)).status != "incomplete":
            lines.clear()
            yield text
    yield "\n".join(lines)
