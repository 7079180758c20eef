"""The interpreter, as a Python program sees it."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

from interpreter import dialects
from interpreter.language.dialect import Dialect
from interpreter.language.evaluator import Evaluator
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.environment import Environment
from interpreter.runtime.limits import Limits, Meter
from interpreter.runtime.values import Macro
from interpreter.runtime.waiting import on_worker_thread
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.spans import Source
from interpreter.syntax.tokens import Token
from interpreter.syntax.tree import Form


class Interpreter:
    """One dialect and one global environment.

    The program reaches no file, input or Python module unless that is granted here.
    """

    def __init__(
        self,
        dialect: str | Dialect = "zlisp",
        *,
        limits: Limits | None = None,
        output: Callable[[str], object] | None = None,
        warnings: Callable[[str], object] | None = None,
        input: Callable[[str], str | None] | None = None,
        files: bool = False,
        python: bool = False,
    ) -> None:
        self.dialect = dialect = dialects.load(dialect) if isinstance(dialect, str) else dialect
        self.evaluator = Evaluator(
            dialect=dialect,
            environment=Environment({}),
            printer=dialect.printer,
            output=output or (lambda text: sys.stdout.write(text)),
            warnings=warnings or (lambda text: sys.stderr.write(text)),
            input=input,
            files=files,
            meter=Meter(Limits()) if limits and limits != Limits() else None,
        )
        granted = import_module("interpreter.library.python").BUILTINS if python else ()
        self._load_library([*granted, *dialect.builtins])
        if limits and self.evaluator.meter:  # loading the library is not the program's doing
            self.evaluator.meter.limits = limits

    def _load_library(self, builtins: Iterable[Builtin]) -> None:
        dialect, evaluator = self.dialect, self.evaluator
        library: dict[str, object] = {each.name: each.function for each in builtins}
        library |= {each.name: Macro(each.function) for each in dialect.macros}
        with evaluator.activated():
            library |= {name: dialect.bridge.to_lisp(v) for name, v in dialect.values.items()}
            if dialect.prelude:  # it gets globals of its own, which no program can redefine
                own = evaluator.environment = Environment(library, dialect.unbound)
                evaluator.run(evaluator.read(dialect.prelude, f"<{dialect.name} prelude>"))
                library = {name: own.get(name) for name in own.names()}
        evaluator.environment = Environment(library, dialect.unbound)

    @property
    def environment(self) -> Environment:
        return self.evaluator.environment

    def tokenize(self, text: str, *, trivia: bool = False) -> list[Token]:
        """With `trivia`, whitespace and comments are tokens too."""
        return list(tokenize(Source(text), self.dialect.syntax, trivia=trivia))

    def parse(self, text: str, name: str = "<input>") -> Form:
        """The tree's root, whose children are the top-level forms. Errors call the text `name`."""
        return self.evaluator.read(text, name)

    def run(self, code: str | Form, name: str = "<input>") -> Any:
        """The last form's value as Lisp holds it, or `NOTHING` if there is none."""
        with self.evaluator.activated():
            return self.evaluator.run(self.parse(code, name) if isinstance(code, str) else code)

    def eval(self, code: str | Form, name: str = "<input>") -> Any:
        """The last form's value, converted for Python."""
        with self.evaluator.activated():
            return self.dialect.bridge.to_python(self.run(code, name))

    async def eval_async(self, code: str | Form, name: str = "<input>") -> Any:
        """As `eval`, but on another thread. The host's coroutines run on the caller's loop."""
        return await on_worker_thread(lambda: self.eval(code, name))

    def show(self, value: object, *, limit: int | None = None) -> str:
        """A Lisp or Python value as the dialect prints it, cut after `limit` characters."""
        with self.evaluator.activated():
            return self.dialect.printer.show(self.dialect.bridge.to_lisp(value), limit=limit)

    def __getitem__(self, name: str) -> Any:
        if name not in self:
            raise KeyError(name)
        with self.evaluator.activated():
            return self.dialect.bridge.to_python(self.environment.get(name))

    def __setitem__(self, name: str, value: object) -> None:
        with self.evaluator.activated():
            self.environment.define(name, self.dialect.bridge.to_lisp(value))

    def __contains__(self, name: str) -> bool:
        return name in self.environment
