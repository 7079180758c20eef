"""Running the host's operators."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from inspect import getdoc
from types import FunctionType
from typing import Any

from interpreter.core import nodes
from interpreter.core.frames import Frame
from interpreter.core.stepper import current_observer, step_through
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.emission import splice
from interpreter.dialects.losp.host.variables import SCOPE, Scope, Variables
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.operator_table import Handler, OperatorNode
from interpreter.dialects.losp.shapes import KEYED, OBJECT, SPECIAL
from interpreter.dialects.losp.values import Keyed
from interpreter.errors import LispError
from interpreter.host.waiting import call_out, on_worker_thread
from interpreter.language.evaluator import Evaluator, active_evaluator
from interpreter.limits import charge
from interpreter.runtime.builtins import Builtin, primitive
from interpreter.runtime.functions import copy_function
from interpreter.syntax.tree import Form

_HIDDEN = nodes.Let([], nodes.Constant(None), hidden=True)


@dataclass(eq=False)
class Site:
    """A place in the program where an operator is called."""

    form: Form
    local_names: Sequence[str]
    parameters: set[str]
    _lowered: dict[Form, nodes.Node] = field(default_factory=dict)
    _compiled: dict[Form, Callable[[], object]] = field(default_factory=dict)

    def evaluate(self, form: Form, scope: Scope | None) -> object:
        evaluator, observer = active_evaluator(), current_observer()
        charge()
        seen = form in self._lowered
        node = self._lowered[form] if seen else self._lower(form, evaluator)
        if seen and not (scope or observer):  # a loop's body repays compiling
            if form not in self._compiled:
                self._compiled[form] = evaluator.prepare(node)
            return self._compiled[form]()
        frame = Frame(evaluator.environment)
        if scope:
            frame = scope.frame.child(_HIDDEN)
            frame.bind(SCOPE, scope)
        return step_through(node, evaluator.environment, observer, frame=frame)

    def _lower(self, form: Form, evaluator: Evaluator) -> nodes.Node:
        lowering = evaluator.lowering()
        notes_of(lowering).parameters |= self.parameters
        with lowering.scope(self.local_names):
            node = lowering.top_level(_as_object(form) if form.kind == KEYED else form)
        self._lowered[form] = node
        return node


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


def _as_object(keyed: Form) -> Form:
    return keyed.rewritten(OBJECT, "{{", [keyed])


def operator_function(handler: Handler) -> FunctionType:
    """The Lisp function for a host's operator. Help shows its docstring."""
    name, special = handler.name, handler.name.startswith("$")

    def unplaced(_hops: int, *values: object) -> object:
        if special:
            raise LispError(f"{name} is a special operator: write {name}(...)")
        return _run(handler, values, None, None)

    signature = f"{name}(...)" if special else f"({name} ...)"
    builtin = Builtin(name, signature, getdoc(handler.run) or "", "", unplaced)
    return copy_function(builtin.function, handler=handler)


def _run(
    handler: Handler, values: Sequence[object], site: Site | None, scope: Scope | None
) -> object:
    result = call_out(handler.run, [OperatorCall(handler.name, values, site, scope)])
    return NOTHING if result is None else active_evaluator().dialect.bridge.to_lisp(result)


def _at_site(function: Any, site: Site, scope: Scope | None) -> object:
    handler = getattr(function, "handler", None)
    if not handler or (handler.name.startswith("$") and site.form.kind != SPECIAL):
        return function

    def placed(_hops: int, *values: object) -> object:
        return _run(handler, values, site, scope)

    vars(placed).update(vars(function))
    return placed


AT_SITE = primitive("at-site", _at_site)
