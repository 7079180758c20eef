"""`eval`, which runs a list as an S-expression. Its last call is a tail call."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from interpreter.core import nodes
from interpreter.core.stepper import current_observer, step_through
from interpreter.data.sequences import List
from interpreter.data.values import UNBOUND
from interpreter.dialects.inky import capture, repeated
from interpreter.dialects.inky.lists import as_list, collect
from interpreter.dialects.inky.scope import Scope
from interpreter.dialects.inky.syntax import as_code
from interpreter.dialects.inky.values import CODE_TYPES, Expression, InkyQuoter, Name, NameForm
from interpreter.language.evaluator import active_evaluator
from interpreter.limits import charge, counted_as_call
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.calls import Bounce, land, tail_call
from interpreter.runtime.depth import MAX_HOPS
from interpreter.runtime.functions import takes_hops
from interpreter.syntax.tree import Form

BUILTINS = Library()


@BUILTINS.add("(eval list)", "Runs a list as an S-expression.", "eval (join [+] [1 2]) → 3")
def evaluate(_hops: int, code: object) -> object:
    return run(_hops, code, None)


EVAL = BUILTINS["eval"]


def _evaluate_among(function: object, scope: Scope) -> object:
    """What the name `eval` gives inside a function: an `eval` that sees the locals."""

    def evaluate_here(_hops: int, code: object) -> object:
        return run(_hops, code, scope)

    vars(evaluate_here)["builtin"] = EVAL
    return evaluate_here if function is EVAL.function else function


EVAL_AMONG = primitive("eval-among", _evaluate_among)


def run(hops: int, code: object, scope: Scope | None) -> object:
    cells = as_list("eval", code)
    if cells.size <= 1 and type(cells.first) not in CODE_TYPES:
        return cells.first
    charge(cells.size)
    items = list(cells)
    if not any(map(_needs_lowering, items)):
        first, *rest = [_simple_value(each, scope) for each in items]
        if not rest:
            return first
        return tail_call(hops, first, rest) if takes_hops(first) else collect(first, *rest)
    if found := repeated.compiled(items, scope, active_evaluator()):
        return tail_call(hops, found[0], found[1])  # `*found` would call through C
    if scope:
        items = [capture.evaluated_in(each, scope) for each in items]
    function = _as_function(items, in_function=scope is not None)
    if hops >= MAX_HOPS:
        return Bounce(function, ())
    # Told that it has no hops left, the code hands its tail call back, and its frames are gone.
    with counted_as_call():
        result = function(MAX_HOPS)
    return result if hops else land(result)


def _needs_lowering(item: object) -> bool:
    if type(item) is Name:
        return item.name in active_evaluator().dialect.special_forms
    return type(item) is Expression


def _simple_value(item: object, scope: Scope | None) -> object:
    if type(item) is Name:
        return capture.value_of(item, scope)
    return capture.evaluated_in(item, scope) if scope and isinstance(item, List) else item


@dataclass(frozen=True)
class _Data:
    """A list that is only an argument. It may be long, so it is not turned into forms."""

    items: List


class _CodeQuoter(InkyQuoter):
    def atom_to_form(self, datum: object, place: Form) -> Form:
        return super().atom_to_form(datum.items if type(datum) is _Data else datum, place)


def _as_function(items: Sequence[object], in_function: bool) -> Any:
    """The code as a function of no arguments."""
    evaluator = active_evaluator()
    lowering = evaluator.lowering()
    if not (type(items[0]) is Name and _needs_lowering(items[0])):
        items = [_Data(each) if isinstance(each, List) else each for each in items]
    form = as_code(_CodeQuoter().to_placed_form(Expression(items)), tail=True)
    if in_function and (assigned := capture.assigned_names(form)):
        with lowering.scope(assigned):
            body: nodes.Node = nodes.Let(list(_copies(form, assigned)), lowering.top_level(form))
    else:
        body = lowering.top_level(form)
    function = nodes.Lambda(nodes.Parameters([]), body, "eval", form=form)
    if current_observer() or not any(type(each) is nodes.Lambda for each in nodes.walk(body)):
        return step_through(function, evaluator.environment)  # code that runs once is not compiled
    return evaluator.prepare(function)()


def _copies(code: Form, names: set[str]) -> Iterator[tuple[str, nodes.Node]]:
    """The code's `=` binds in a scope of its own, which starts with the outer locals' values."""
    mentioned = {each.value: each.datum for each in code.walk() if isinstance(each, NameForm)}
    for name in sorted(names & mentioned.keys()):
        if (value := capture.local_value(mentioned[name])) is not UNBOUND:
            yield name, nodes.Constant(value)
