"""What a Python program does with Losp, beyond what it does with any `Interpreter`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from interpreter.api import Interpreter
from interpreter.data.trees import fold
from interpreter.dialects.losp import shapes
from interpreter.dialects.losp.dialect import DIALECT
from interpreter.dialects.losp.emission import splice
from interpreter.dialects.losp.host.calls import OperatorCall, operator_function
from interpreter.dialects.losp.host.results import (
    AsyncResult,
    ErrorResult,
    Outcome,
    ValueResult,
    start,
)
from interpreter.dialects.losp.operator_table import Handler, OperatorNode, add_operator
from interpreter.dialects.losp.syntax import is_symbol
from interpreter.errors import LispError
from interpreter.host.waiting import on_worker_thread
from interpreter.syntax.tree import CONSTANT, SYMBOL, Form

Run = TypeVar("Run", bound=Callable[[OperatorCall], object])


class Host:
    """Evaluates scripts and registers operators. All state is the interpreter's."""

    def __init__(self, interpreter: Interpreter | None = None) -> None:
        self.interpreter = Interpreter(DIALECT) if interpreter is None else interpreter
        if self.interpreter.dialect.lower is not DIALECT.lower:
            raise ValueError(f"the interpreter runs {self.interpreter.dialect.title}, not Losp")

    def parse(self, text: str, name: str = "<input>") -> Form:
        """A tree to evaluate later. Bad syntax raises a `LispError`."""
        return self.interpreter.parse(text, name)

    def evaluate(self, code: str | Form, name: str = "<input>") -> Outcome | AsyncResult:
        """Run code until it ends or begins to wait. A script's error is returned, not raised."""
        return start(lambda: self._outcome(code, name))

    async def evaluate_async(self, code: str | Form, name: str = "<input>") -> Outcome:
        """Run code to its end, without blocking the event loop."""
        return await on_worker_thread(lambda: self._outcome(code, name))

    def _outcome(self, code: str | Form, name: str) -> Outcome:
        lisp, bridge = self.interpreter, self.interpreter.dialect.bridge
        if not isinstance(code, str | Form):
            raise TypeError(f"the code must be a str or a tree, not {type(code).__name__}")

        def values() -> ValueResult:
            return ValueResult(tuple(map(bridge.to_python, splice([lisp.run(code, name)]))))

        try:
            result: ValueResult = bridge.enter(lisp.evaluator, values)
        except LispError as error:
            return ErrorResult(error)
        return result

    def operator(self, name: str) -> Callable[[Run], Run]:
        """A decorator that registers an operator, in place of any other of that name."""
        if name in shapes.SIGNATURES:
            raise ValueError(f"{name} is a special operator, and cannot be replaced")
        if not (is_symbol(name) or name in ("0", "1")) or name.startswith("$"):
            raise ValueError(f"{name!r} cannot name an operator: use a symbol with no $ in front")
        return self._registering(name, None)

    def special_operator(
        self, name: str, prepare: Callable[[OperatorNode], Iterable[Form] | None] | None = None
    ) -> Callable[[Run], Run]:
        """A decorator that registers an operator whose children are left unevaluated.

        `prepare` sees each use as it is read. It may raise, or give the node other children.
        """
        if not (is_symbol(name) and name.startswith("$") and name != "$"):
            raise ValueError(f"{name!r} cannot name a special operator: use $ and then a symbol")
        return self._registering(name, prepare)

    def _registering(self, name: str, prepare: Any) -> Callable[[Run], Run]:
        def register(run: Run) -> Run:
            if not callable(run):
                raise TypeError(f"the operator {name} must be a function")
            function = operator_function(Handler(name, run, prepare))
            with self.interpreter.evaluator.activated():
                add_operator(self.interpreter.environment, name, function)
            return run

        return register

    def node(self, template: str, /, **parts: object) -> Form:
        """One expression, with each symbol that is named here replaced.

        A part is a node, a list or tuple of nodes to splice in, or any other value as a constant.
        """
        expressions = self.parse(template, "<template>").children
        if len(expressions) != 1:
            raise ValueError(f"a template must be one expression, not {len(expressions)}")

        def filled(form: Form) -> Sequence[Form]:
            if form.kind != SYMBOL or form.value not in parts:
                return [form]
            part = parts[form.value]
            if isinstance(part, list | tuple) and all(isinstance(each, Form) for each in part):
                return part
            if isinstance(part, Form):
                return [part]
            return [form.rewritten(CONSTANT, self.interpreter.dialect.bridge.to_lisp(part))]

        def rebuilt(form: Form, groups: list[Sequence[Form]]) -> Sequence[Form]:
            children = [child for group in groups for child in group]
            return [shapes.checked(form.rewritten(form.kind, form.value, children))]

        with self.interpreter.evaluator.activated():
            forms = fold(expressions[0], lambda form: form.children or None, filled, rebuilt)
        if len(forms) != 1:
            raise ValueError(f"a template must come to one expression, not {len(forms)}")
        return forms[0]
