"""The magic that sets up a notebook's exercises."""

from lisp_kernel.cells import Code
from lisp_kernel.magics.registry import Magics, UsageError
from lisp_kernel.session import Session

MAGICS = Magics()


@MAGICS.add("%checks NAME", "Reads the exercises in checks/NAME.toml, and defines check and TODO.")
def load_checks(session: Session, arguments: str, _: Code) -> None:
    # They load only now, to keep the other magics quick.
    from lisp_kernel.checks.in_lisp import InLisp
    from lisp_kernel.checks.in_python import InPython
    from lisp_kernel.checks.lesson import define_check, find_exercises

    def say(text: str) -> None:
        session.frontend.end_line()
        session.frontend.write(text)

    if not (name := arguments.strip("\"'")):
        raise UsageError("%checks needs a name: %checks week-1 reads checks/week-1.toml")
    exercises = find_exercises(name)
    for language in (InLisp(session.lisp), InPython(session.python_namespace)):
        define_check(language, exercises, say)
