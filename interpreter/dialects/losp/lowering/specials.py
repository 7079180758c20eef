"""The special operators. Their shapes were checked when they were read."""

from collections.abc import Callable, Sequence
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import NUMBER
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.lowering import hosted
from interpreter.dialects.losp.lowering.calls import emits_one
from interpreter.dialects.losp.lowering.checks import require_one
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.lowering.tails import handed_on, in_tail, lower_body
from interpreter.dialects.losp.shapes import SIGNATURES
from interpreter.dialects.losp.values import MISSING
from interpreter.host.waiting import sleep
from interpreter.language.lowering import Lowering, Rule, SpecialForm, special_form
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.runtime.checks import as_number, wrong_type
from interpreter.syntax.tree import LIST, SYMBOL, Form

#: A filter's parameter. With a space in its name, it hides none of the program's variables.
_FILTERED = "<filtered value>"


def special(name: str, description: str, example: str) -> Callable[[Rule], SpecialForm]:
    return special_form(SIGNATURES[name], description, example, name=name)


@special(
    "=",
    "Binds the name in the current lambda's scope, or the global one, and emits the value.",
    "=(id 5) → 5",
)
def assignment(form: Form, lowering: Lowering) -> Node:
    _, name, value = form.children
    notes_of(lowering).assigned.add(name.value)
    if emits_one(value):
        return lowering.define(name.value, value)
    temporary, emission = lowering.temporary(), lowering.lower(value)
    lowering.declare(name.value)
    steps = [
        require_one(temporary, name.value, form, lowering),
        nodes.Define(name.value, nodes.Reference(temporary), form=form),
    ]
    return nodes.Let([(temporary, emission)], nodes.Sequence(steps), hidden=True)


@special(
    "IF",
    "Evaluates `then` if the condition emits exactly `true`, and otherwise `else`, if it is there.",
    'IF((< 1 2) "yes" "no") → "yes"',
)
def conditional(form: Form, lowering: Lowering) -> Node:
    awaiting = notes_of(lowering).tails.pop(form, None)
    test = lowering.lower(form.children[1])
    branches = [in_tail(each, awaiting, lowering) for each in form.children[2:]]
    if len(branches) == 1:
        branches.append(handed_on(nodes.Constant(NOTHING), awaiting, lowering))
    return lowering.if_(test, *branches)


def _pause(milliseconds: Any) -> None:
    if not as_number("WAIT", milliseconds) >= 0:
        raise wrong_type("WAIT", "a delay of zero or more", milliseconds)
    sleep(milliseconds / 1000)


_PAUSE = primitive("pause", lambda _hops, milliseconds: _pause(milliseconds))


@special(
    "WAIT",
    "Evaluates the expression after so many milliseconds. The host can get on meanwhile.",
    "(+ 1 WAIT(10 2)) → 3",
)
def delay(form: Form, lowering: Lowering) -> Node:
    awaiting = notes_of(lowering).tails.pop(form, None)
    _, milliseconds, expression = form.children
    pause = lowering.call(_PAUSE, [lowering.lower(milliseconds)])
    pause.form = form
    return nodes.Sequence([pause, in_tail(expression, awaiting, lowering)])


def _lambda(
    form: Form, names: Sequence[str], lowering: Lowering, body: Callable[[], Node]
) -> nodes.Lambda:
    notes_of(lowering).parameters.update(names)
    parameters = nodes.Parameters(names, too_few="pad", padding=MISSING, too_many="ignore")
    with lowering.scope(names):
        return nodes.Lambda(parameters, hosted.with_variables(form, names, lowering, body))


@special(
    "FN",
    "A lambda. A call of it emits all that the body's expressions emit.",
    "=(pair FN([a b] a b)) [(pair 3 4)] → [3 4]",
)
def function(form: Form, lowering: Lowering) -> Node:
    _, parameters, *body = form.children
    names = [each.value for each in parameters.children]
    return _lambda(form, names, lowering, lambda: lower_body(body, lowering))


def _filter_call(form: Form) -> Form:
    _, operator, *others = form.children
    value = Form(SYMBOL, _FILTERED, (), form.source, operator.end, operator.end)
    return Form(LIST, "(", (operator, value, *others), form.source, form.start + 1, form.end)


@special(
    "#",
    "A filter: a lambda whose one argument becomes `OP`'s first. Filters joined by `%` make one "
    "that is true when each is.",
    '=(named #(STARTS "Lo") % #(ENDS "sp")) (named "Losp") → true',
)
def filter_(form: Form, lowering: Lowering) -> Node:
    return _lambda(form, [_FILTERED], lowering, lambda: lower_body([_filter_call(form)], lowering))


def lower_filters(form: Form, lowering: Lowering) -> Node:
    def each_in_turn() -> Node:
        node: Node = nodes.Constant(True)
        for test in reversed(lowering.lower_all(map(_filter_call, form.children))):
            node = lowering.if_(test, node, nodes.Constant(False))
        return node

    return _lambda(form, [_FILTERED], lowering, each_in_turn)


def _stepping(name: str, change: int) -> Rule:
    step: Builtin = primitive(
        name,
        lambda number: as_number(name, number) + change,
        inline=[Inline(f"a {name[0]} 1", [NUMBER])],
        takes=NUMBER,
        gives=NUMBER,
    )

    def rule(form: Form, lowering: Lowering) -> Node:
        operand = form.children[1]
        stepped = lowering.call(step, [lowering.lower(operand)])
        stepped.form = form
        if operand.kind != SYMBOL:
            return stepped
        lowering.declare(operand.value)
        return nodes.Define(operand.value, stepped)

    return rule


FORMS = [
    assignment,
    conditional,
    function,
    filter_,
    delay,
    special("++", "Emits one more. A variable is given it, as by `=`.", "=(n 1) ++(n) n → 2")(
        _stepping("++", 1)
    ),
    special("--", "Emits one less. A variable is given it, as by `=`.", "--((* 2 3)) → 5")(
        _stepping("--", -1)
    ),
]
