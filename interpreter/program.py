"""Code that is compiled once and run many times."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from interpreter.data.values import NOTHING
from interpreter.host.overlays import Overlay
from interpreter.host.waiting import on_worker_thread
from interpreter.language.evaluator import Evaluator
from interpreter.limits import unmetered
from interpreter.syntax.tree import ROOT, Form


class Program:
    """What `Interpreter.compile` gives. It runs in that interpreter, under its limits."""

    def __init__(self, evaluator: Evaluator, tree: Form) -> None:
        self._evaluator = evaluator
        self._whole = _Part(evaluator, tree)
        self._whole.compile()

    def run(self, variables: Mapping[str, object] | None = None, /, **more: object) -> Any:
        """The last form's value. The variables are globals that only this run sees."""
        evaluator, bridge = self._evaluator, self._evaluator.dialect.bridge
        given = {**variables, **more} if variables else more
        if not given:
            return bridge.enter(evaluator, self._whole.run)
        with evaluator.activated(), unmetered():
            values = {checked_name(name): bridge.to_lisp(value) for name, value in given.items()}
        return bridge.enter(evaluator, self._whole.run, (Overlay(values),))

    async def run_async(
        self, variables: Mapping[str, object] | None = None, /, **more: object
    ) -> Any:
        """Run it as `Interpreter.eval_async` runs code."""
        return await on_worker_thread(lambda: self.run(variables, **more))


def repeatable(evaluator: Evaluator, tree: Form) -> Callable[[], object]:
    """For timing: it does nothing but run the code, and needs the evaluator to be active."""
    return _Part(evaluator, tree).run


class _Part:
    """A top-level form. It may use a macro that the one before defines, so it waits for that."""

    def __init__(self, evaluator: Evaluator, form: Form) -> None:
        self._evaluator, self._form = evaluator, form
        self._code: Callable[[], object] | None = None

    def run(self) -> object:
        return (self._code or self.compile())()

    def compile(self) -> Callable[[], object]:
        lowering = self._evaluator.lowering()
        form = self._form if self._form.kind == ROOT else lowering.expand(self._form)
        if form.kind == ROOT:
            self._code = self._in_order(form.children)
        elif parts := lowering.spliced(form):
            self._code = self._in_order(parts)
        else:
            self._code = self._evaluator.prepare(lowering.top_level(form))
        return self._code

    def _in_order(self, forms: tuple[Form, ...]) -> Callable[[], object]:
        parts = [_Part(self._evaluator, form) for form in forms]
        first = parts[0].compile() if parts else lambda: NOTHING
        others = parts[1:]

        def run() -> object:
            value = first()
            for part in others:
                value = part.run()
            return value

        return run if others else first


def checked_name(name: object) -> str:
    if not isinstance(name, str):
        raise TypeError(f"a variable's name must be a str, not {type(name).__name__}")
    return name
