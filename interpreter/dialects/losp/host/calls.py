"""Running the host's operators."""

from __future__ import annotations

from collections.abc import Sequence
from inspect import getdoc
from types import FunctionType
from typing import Any

from interpreter.data.values import NOTHING
from interpreter.dialects.losp.emission import splice
from interpreter.dialects.losp.host.variables import Variables
from interpreter.dialects.losp.lowering.sites import Scope, Site
from interpreter.dialects.losp.operator_table import Handler, OperatorNode
from interpreter.dialects.losp.shapes import KEYED
from interpreter.dialects.losp.values import Keyed
from interpreter.errors import LispError
from interpreter.host.waiting import call_out, on_worker_thread
from interpreter.language.evaluator import active_evaluator
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.functions import copy_function
from interpreter.syntax.tree import Form


class OperatorCall:
    """All that an operator is told when it runs. The values are Python's."""

    def __init__(
        self, name: str, values: Sequence[object], site: Site | None, scope: Scope | None
    ) -> None:
        self._evaluator, self._site, self._scope = active_evaluator(), site, scope
        convert = self._evaluator.dialect.bridge.to_python
        self.name = name
        #: Every argument's value, keyed or not, in the order written.
        self.arguments: list[Any] = []
        self.keyed: dict[str, Any] = {}
        self.unkeyed: list[Any] = []
        for value in values:
            self.arguments.append(convert(value.value if type(value) is Keyed else value))
            if type(value) is Keyed:
                self.keyed[value.key] = self.arguments[-1]
            else:
                self.unkeyed.append(self.arguments[-1])

    @property
    def node(self) -> OperatorNode:
        return OperatorNode.of(self._known_site().form)

    @property
    def variables(self) -> Variables:
        self._known_site()
        return Variables(self._evaluator, self._scope)

    def evaluate(self, child: Form) -> tuple[Any, ...]:
        """The values that a node emits, in the caller's scope."""
        site, bridge = self._known_site(), self._evaluator.dialect.bridge

        def values() -> tuple[object, ...]:
            emission: Any = site.evaluate(child, self._scope)
            emitted = (
                [value for _, value in emission.items()] if child.kind == KEYED else [emission]
            )
            return tuple(bridge.to_python(value) for value in splice(emitted))

        result: tuple[Any, ...] = bridge.enter(self._evaluator, values)
        return result

    async def evaluate_async(self, child: Form) -> tuple[Any, ...]:
        """As `evaluate`, for an operator that is a coroutine."""
        return await on_worker_thread(lambda: self.evaluate(child))

    def _known_site(self) -> Site:
        if not self._site:
            raise LispError(
                f"{self.name} was registered after its caller was defined, and so cannot see "
                "into it; run the caller's definition again"
            )
        return self._site


def operator_function(handler: Handler) -> FunctionType:
    """The Lisp function for a host's operator. Help shows its docstring."""
    name, special = handler.name, handler.name.startswith("$")

    def run_at(site: Site | None, scope: Scope | None, values: Sequence[object]) -> object:
        result = call_out(handler.run, [OperatorCall(name, values, site, scope)])
        return NOTHING if result is None else active_evaluator().dialect.bridge.to_lisp(result)

    def unplaced(_hops: int, *values: object) -> object:
        if special:
            raise LispError(f"{name} is a special operator: write {name}(...)")
        return run_at(None, None, values)

    signature = f"{name}(...)" if special else f"({name} ...)"
    builtin = Builtin(name, signature, getdoc(handler.run) or "", "", unplaced)
    return copy_function(builtin.function, handler=handler, run_at=run_at)
