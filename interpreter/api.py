"""The interpreter, as a Python program sees it."""

from __future__ import annotations

import sys
from collections.abc import Callable
from importlib import import_module
from typing import Any, Protocol

from interpreter import registry
from interpreter.host.originals import Originals
from interpreter.host.waiting import on_worker_thread
from interpreter.language.dialect import Dialect
from interpreter.language.evaluator import Evaluator
from interpreter.language.loading import load_library
from interpreter.limits import Limits, Meter, unmetered
from interpreter.program import Program, checked_name
from interpreter.runtime.environment import Environment
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.reader import check_length
from interpreter.syntax.tokens import Token
from interpreter.syntax.tree import Form


class Writable(Protocol):
    def write(self, text: str, /) -> object: ...


#: Where text goes: to a function, or to something like a file.
Sink = Callable[[str], object] | Writable


class Interpreter:
    """One dialect and one global environment.

    The program reaches no file, input or Python module unless that is granted here.
    """

    def __init__(
        self,
        dialect: str | Dialect = "zlisp",
        *,
        limits: Limits | None = None,
        output: Sink | None = None,
        warnings: Sink | None = None,
        input: Callable[[str], str | None] | None = None,
        files: bool = False,
        python: bool = False,
    ) -> None:
        _require("dialect", dialect, str | Dialect, "a dialect or its name")
        _require("limits", limits, Limits | None, "a Limits")
        _require("files", files, bool, "True or False")  # a path here would grant every file
        _require("python", python, bool, "True or False")
        if not (input is None or callable(input)):
            raise TypeError("input must be a function from a prompt to a line")
        self.dialect = dialect = registry.load(dialect) if isinstance(dialect, str) else dialect
        self.evaluator = Evaluator(
            dialect=dialect,
            environment=Environment({}),
            printer=dialect.printer,
            output=_writer("output", output, "stdout"),
            warnings=_writer("warnings", warnings, "stderr"),
            input=input,
            files=files,
            originals=Originals() if python else None,
            meter=Meter(Limits()) if limits and limits != Limits() else None,
        )
        #: A dialect's own value may be a Python list, which must not be taken for the host's.
        #: Only a global's value, or this latest one from `run`, can come here unconverted.
        self._own_list: list[object] | None = None
        granted = import_module("interpreter.library.python").BUILTINS if python else ()
        load_library(self.evaluator, granted)
        if limits and self.evaluator.meter:  # loading the library is not the program's doing
            self.evaluator.meter.limits = limits

    @property
    def environment(self) -> Environment:
        return self.evaluator.environment

    def tokenize(self, text: str, *, trivia: bool = False) -> list[Token]:
        """With `trivia`, whitespace and comments are tokens too."""
        _require("the code", text, str, "a str")
        source = Source(text)
        check_length(source)
        return list(tokenize(source, self.dialect.syntax, trivia=trivia))

    def parse(self, text: str, name: str = "<input>") -> Form:
        """The tree's root, whose children are the top-level forms. Errors call the text `name`."""
        _require("the code", text, str, "a str")
        return self.evaluator.read(text, name)

    def compile(self, code: str | Form, name: str = "<input>") -> Program:
        """Read and compile code once, to run it many times."""
        _require("the code", code, str | Form, "a str, or a tree from parse")
        evaluator = self.evaluator
        program: Program = self.dialect.bridge.enter(
            evaluator, lambda: Program(evaluator, self._tree(code, name))
        )
        return program

    def run(self, code: str | Form, name: str = "<input>") -> Any:
        """For front ends: the last form's value as Lisp holds it, or `NOTHING` if there is none."""
        with self.evaluator.activated():
            value = self.evaluator.run(self._tree(code, name))
        if type(value) is list:
            self._own_list = value
        return value

    def _to_lisp(self, value: object) -> object:
        if type(value) is list:
            known = (self._own_list, *self.environment.namespace.values())
            if any(value is each for each in known):
                return value
        with unmetered():
            return self.dialect.bridge.to_lisp(value)

    def eval(self, code: str | Form, name: str = "<input>") -> Any:
        """The last form's value, converted for Python."""
        _require("the code", code, str | Form, "a str, or a tree from parse")
        evaluator = self.evaluator
        return self.dialect.bridge.enter(evaluator, lambda: evaluator.run(self._tree(code, name)))

    async def eval_async(self, code: str | Form, name: str = "<input>") -> Any:
        """As `eval`, but on another thread. The host's coroutines run on the caller's loop."""
        return await on_worker_thread(lambda: self.eval(code, name))

    def _tree(self, code: str | Form, name: str) -> Form:
        return code if isinstance(code, Form) else self.parse(code, name)

    def show(self, value: object, *, limit: int | None = None) -> str:
        """A Lisp or Python value as the dialect prints it, cut after `limit` characters."""
        with self.evaluator.activated():
            return self.dialect.printer.show(self._to_lisp(value), limit=limit)

    def __getitem__(self, name: str) -> Any:
        with self.evaluator.activated():
            if name not in self.environment:
                raise KeyError(name)
            return self.dialect.bridge.to_python(self.environment.get(name))

    def __setitem__(self, name: str, value: object) -> None:
        with self.evaluator.activated(), unmetered():
            self.environment.define(checked_name(name), self._to_lisp(value))

    def __delitem__(self, name: str) -> None:
        with self.evaluator.activated():
            if name not in self.environment:
                raise KeyError(name)
            self.environment.remove(name)

    def __contains__(self, name: str) -> bool:
        with self.evaluator.activated():
            return name in self.environment

    #: Or Python would take `__getitem__` for a sequence's, and ask it for 0, 1, 2...
    __iter__ = None

    def __repr__(self) -> str:
        return f"<Interpreter for {self.dialect.name}>"


def _writer(what: str, sink: Sink | None, standard: str) -> Callable[[str], object]:
    if sink is None:  # looked up each time, so that redirecting it works; pythonw has none
        return lambda text: (stream := getattr(sys, standard)) and stream.write(text)
    write = sink if callable(sink) else getattr(sink, "write", None)
    if not callable(write):
        raise TypeError(f"{what} must be a function or have a write method")
    return write


def _require(what: str, value: object, kind: Any, description: str) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"{what} must be {description}, not {type(value).__name__}")
