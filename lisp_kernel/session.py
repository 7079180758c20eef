"""What lasts from cell to cell. The kernel and the command line each hold one session."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from pathlib import Path
from types import ModuleType
from typing import Any

from interpreter import Interpreter, LispError, dialects
from interpreter.data.values import NOTHING, UNBOUND
from interpreter.host.watchdog import WATCHDOG
from interpreter.host_depth import HOST_DEPTH
from interpreter.language.dialect import Dialect
from interpreter.library.display import current_screen
from lisp_kernel import views, widgets
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Frontend, Output
from lisp_kernel.results import FrontendScreen, is_nil, output_for
from lisp_kernel.version import __version__


class Session:
    """An interpreter for each dialect that has been used. One of them is the current one."""

    def __init__(self, dialect: Dialect, frontend: Frontend) -> None:
        self.frontend = frontend
        #: What `%%python` cells run in.
        self.python_module = ModuleType("__main__")
        self.python_namespace: dict[str, Any] = vars(self.python_module)
        #: Is put around all running of code. A debugger has its own.
        self.watch: Callable[[Interpreter], AbstractContextManager[object]] = nullcontext
        #: Where the user's start-up files are, if they are to be run.
        self.start_up_folder: Path | None = None
        #: The dialects whose interpreters have yet to run theirs.
        self.unstarted: set[str] = set()
        #: Whether results are to be left out.
        self.is_quiet = False
        self._first_dialect = dialect
        self._interpreters: dict[str, Interpreter] = {}
        #: What each interpreter had before any cell ran.
        self._given: dict[str, dict[str, object]] = {}
        self._outputs_before_cell = 0
        self.lisp = self.fresh_interpreter(dialect)

    @property
    def banner(self) -> str:
        title = self.lisp.dialect.title
        return f"{title} on lisp-kernel {__version__}. Type %help for help, or ?name for a name."

    # Interpreters

    def dialect_names(self) -> list[str]:
        return list(dict.fromkeys([*dialects.names(), self._first_dialect.name]))

    def dialect(self, name: str) -> Dialect:
        try:
            return dialects.load(name)
        except ValueError as error:
            if name == self._first_dialect.name:
                return self._first_dialect
            raise LispError(str(error)) from None

    def interpreter_of(self, dialect: Dialect) -> Interpreter:
        """A dialect that has been registered anew gets a new interpreter."""
        known = self._interpreters.get(dialect.name)
        return known if known and known.dialect is dialect else self.fresh_interpreter(dialect)

    def fresh_interpreter(self, dialect: Dialect) -> Interpreter:
        frontend = self.frontend
        lisp = Interpreter(
            dialect,
            output=frontend.write,
            warnings=frontend.warn,
            input=frontend.read_line,
            files=True,
            python=True,
        )
        views.install(lisp)
        widgets.install(lisp, frontend)
        environment = lisp.environment
        self._given[dialect.name] = {n: environment.get(n) for n in environment.user_names()}
        self._interpreters[dialect.name] = lisp
        self.unstarted.add(dialect.name)
        return lisp

    def user_names(self, lisp: Interpreter | None = None) -> list[str]:
        lisp = lisp or self.lisp
        environment, given = lisp.environment, self._given[lisp.dialect.name]
        names = environment.user_names()
        return [name for name in names if environment.get(name) is not given.get(name, UNBOUND)]

    @contextmanager
    def using(self, name: str) -> Iterator[None]:
        """Make another dialect the current one for a while."""
        before, self.lisp = self.lisp.dialect.name, self.interpreter_of(self.dialect(name))
        try:
            yield
        finally:
            self.lisp = self._interpreters[before]

    @contextmanager
    def quietly(self) -> Iterator[None]:
        before, self.is_quiet = self.is_quiet, True
        try:
            yield
        finally:
            self.is_quiet = before

    # Running

    def begin_cell(self) -> None:
        self._outputs_before_cell = self.frontend.output_count()

    def evaluate(self, code: Code) -> object:
        """Run code that has no magics, and give its Lisp value."""
        with self.running():
            return self.lisp.run(code.padded, code.name)

    @contextmanager
    def running(self) -> Iterator[None]:
        """Send what `display` shows to the frontend, and add hints to errors."""
        token = current_screen.set(FrontendScreen(self.lisp, self.frontend))
        main = sys.modules["__main__"]
        try:
            sys.modules["__main__"] = self.python_module  # pickle finds a class by its module
            with HOST_DEPTH.guarding(), WATCHDOG.watching(), self.watch(self.lisp):
                yield
        except LispError as error:
            from lisp_kernel.names.hints import hints_for

            if not hasattr(error, "__notes__"):  # only the innermost dialect's names are of use
                error.__notes__ = hints_for(error, self.lisp)
            raise
        finally:
            sys.modules["__main__"] = main
            current_screen.reset(token)

    def output_for(self, value: object) -> Output:
        with HOST_DEPTH.guarding():
            return output_for(self.lisp, value, self.frontend)

    def result_for(self, value: object) -> Output | None:
        """Nil is not worth showing after other output."""
        if value is NOTHING or self.is_quiet:
            return None
        if self.frontend.output_count() != self._outputs_before_cell and is_nil(self.lisp, value):
            return None
        result = self.output_for(value)
        return None if result.data.get("text/plain") == "" else result  # such as `(values)`
