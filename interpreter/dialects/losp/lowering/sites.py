"""Where a host's operator is called: the place in the program, and the variables around it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from types import FunctionType
from typing import Any

from interpreter.core import nodes
from interpreter.core.frames import Frame, closure_of
from interpreter.core.stepper import current_observer, step_through
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.shapes import KEYED, OBJECT, SPECIAL
from interpreter.language.evaluator import Evaluator, active_evaluator
from interpreter.limits import charge
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import Form

_HIDDEN = nodes.Let([], nodes.Constant(None), hidden=True)
#: The hidden variable in which a lambda keeps its `Scope`.
SCOPE = "open scope"


@dataclass(frozen=True, eq=False)
class Scope:
    """One call of a lambda, and the scope around that lambda. None is the global scope."""

    frame: Frame
    outer: Scope | None


def _open_scope(window: FunctionType, outer: Scope | None) -> Scope:
    closure = closure_of(window)
    assert closure and closure.frame.parent, "it was made in the hidden frame that will hold this"
    return Scope(closure.frame.parent, outer)


OPEN_SCOPE = primitive("open-scope", _open_scope)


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


def _as_object(keyed: Form) -> Form:
    return keyed.rewritten(OBJECT, "{{", [keyed])


def _at_site(function: Any, site: Site, scope: Scope | None) -> object:
    """An operator of the host's is told its site. Any other function is left as it is."""
    handler = getattr(function, "handler", None)
    if not handler or (handler.name.startswith("$") and site.form.kind != SPECIAL):
        return function

    run_at = function.run_at

    def placed(_hops: int, *values: object) -> object:
        return run_at(site, scope, values)

    vars(placed).update(vars(function))
    return placed


AT_SITE = primitive("at-site", _at_site)
