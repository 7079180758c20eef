"""Forms that delay their operands, or run them in another extent."""

from functools import partial
from typing import Any, NoReturn

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.scheme.forms import variables
from interpreter.dialects.scheme.forms.binding import bindings_in
from interpreter.dialects.scheme.forms.bodies import lower_block, thunk
from interpreter.dialects.scheme.forms.conditionals import holding, lower_clauses
from interpreter.dialects.scheme.forms.variables import name_in, new_scope, shown
from interpreter.dialects.scheme.library.control import (
    calling,
    choices,
    exceptions,
    parameters,
    promises,
)
from interpreter.dialects.scheme.primitives import CONS
from interpreter.language.lowering import Lowering, special_form
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import Form


def _promise(expression: Form, lowering: Lowering, *, is_lazy: bool = False) -> Node:
    delayed = thunk(lambda: lowering.lower(expression), lowering)
    return lowering.call(promises.DELAY, [delayed, nodes.Constant(is_lazy)])


@special_form(
    "(delay expression)",
    "A promise to evaluate it once, when forced.",
    "(force (delay (+ 1 2))) → 3",
)
def delay(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 2:
        raise lowering.malformed(form)
    return _promise(form.children[1], lowering)


@special_form(
    "(delay-force expression)",
    "As `(delay (force expression))`, but a chain of them is forced in constant space.",
    "(force (delay-force (delay 3))) → 3",
)
def delay_force(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 2:
        raise lowering.malformed(form)
    return _promise(form.children[1], lowering, is_lazy=True)


@special_form(
    "(cons-stream first rest)",
    "A stream: a pair of the first value and a promise of the rest.",
    "(force (cdr (cons-stream 1 (+ 1 1)))) → 2",
)
def cons_stream(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, first, rest]:
            return lowering.call(CONS, [lowering.lower(first), _promise(rest, lowering)])
    raise lowering.malformed(form)


@special_form(
    "(parameterize ((parameter value) ...) body ...)",
    "Gives parameters other values for as long as the body runs.",
    "(define p (make-parameter 1)) (list (parameterize ((p 2)) (p)) (p)) → (2 1)",
)
def parameterize(form: Form, lowering: Lowering) -> Node:
    pairs, body = bindings_in(form, lowering)
    settings = lowering.lower_all(each for pair in pairs for each in pair)
    code = thunk(lambda: lower_block(body, form, lowering), lowering)
    return lowering.call(parameters.PARAMETERIZE, [code, *settings])


@special_form(
    "(fluid-let ((name value) ...) body ...)",
    "Gives variables other values for as long as the body runs.",
    "(define n 1) (define (get-n) n) (list (fluid-let ((n 2)) (get-n)) n) → (2 1)",
)
def fluid_let(form: Form, lowering: Lowering) -> Node:
    pairs, body = bindings_in(form, lowering)
    for name, _ in pairs:
        name_in(name, form, lowering)
    others = [(lowering.temporary(), lowering.lower(value)) for _, value in pairs]

    def exchange(name: Form, other: str) -> Node:
        put = variables.assignment(name, nodes.Reference(other), lowering)
        present = variables.reference(name, lowering)
        present.form = name.rewritten(name.kind, name.value)  # a place for errors, not for steps
        return holding(
            present, lowering, lambda read: nodes.Sequence([put, nodes.Assign(other, read())])
        )

    def exchange_all() -> Node:
        steps = [exchange(name, other) for (name, _), (other, _) in zip(pairs, others, strict=True)]
        return nodes.Sequence(steps) if steps else nodes.Constant(None)

    thunks = [exchange_all, lambda: lower_block(body, form, lowering), exchange_all]
    wind = lowering.call(
        calling.BUILTINS["dynamic-wind"], [thunk(each, lowering) for each in thunks]
    )
    return nodes.Let(others, wind, hidden=True, parallel=True)


@special_form(
    "(guard (name clause ...) body ...)",
    "Runs the body. If that raises something, binds the name to it and tries the clauses as `cond` "
    "does. If none applies, it is raised again.",
    "(guard (e ((symbol? e) (list 'caught e))) (raise 'oops)) → (caught oops)",
)
def guard(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 2 or not form.children[1].children:
        raise lowering.malformed(form)
    name, *clauses = variables.items_in(form.children[1], form, lowering)
    again = lowering.temporary()
    with new_scope([name], form, lowering) as names:
        handler = lowering.lambda_(
            nodes.Parameters([*names, again]),
            lambda: lower_clauses(clauses, nodes.Call(nodes.Reference(again), []), form, lowering),
        )
    body = thunk(lambda: lower_block(form.children[2:], form, lowering), lowering)
    return lowering.call(exceptions.GUARD, [body, handler])


@special_form(
    "(amb expression ...)",
    "The first expression's value. `(amb)` fails: it goes back to the latest `amb` that has an "
    "expression left, which gives that one's value instead.",
    "(let ((n (amb 1 2 3))) (if (odd? n) (amb) n)) → 2",
)
def amb(form: Form, lowering: Lowering) -> Node:
    thunks = [thunk(partial(lowering.lower, each), lowering) for each in form.children[1:]]
    return lowering.call(choices.AMB, [variables.reference(form.children[0], lowering), *thunks])


def _assertion_failed(test: str, *remarks: Any) -> NoReturn:
    raise exceptions.condition(f"assertion failed: {test}", remarks)


_ASSERTION_FAILED = primitive("assert", _assertion_failed)


@special_form("(assert test remark ...)", "An error, unless the test holds.", "(assert (= 1 1))")
def assert_(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, test, *remarks]:
            text = nodes.Constant(shown(test, lowering))
            holds = lowering.lower(test)
            failure = lowering.call(_ASSERTION_FAILED, [text, *lowering.lower_all(remarks)])
            failure.form = form
            return lowering.if_(holds, nodes.Constant(None), failure)
    raise lowering.malformed(form)


FORMS = [delay, delay_force, cons_stream, parameterize, fluid_let, guard, amb, assert_]
