"""The binding constructs, and iteration."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.scheme.code import joined
from interpreter.dialects.scheme.forms.bodies import lower_block, lower_body, lower_procedure
from interpreter.dialects.scheme.forms.variables import items_in, new_scope, reference, shown
from interpreter.language.hygiene import Alias
from interpreter.language.lowering import Lowering, named, special_form
from interpreter.syntax.tree import SYMBOL, Form

Pairs = Sequence[tuple[Form, Form]]


def bindings_in(form: Form, lowering: Lowering, at: int = 1) -> tuple[Pairs, Sequence[Form]]:
    """The `(name value)` pairs of a form such as `let`, and its body."""
    if len(form.children) <= at:
        raise lowering.malformed(form)
    pairs = []
    for binding in items_in(form.children[at], form, lowering):
        if len(binding.children) != 2:
            reason = (
                f"{shown(binding, lowering)} is not a name and a value in brackets of their own"
            )
            raise lowering.malformed(form, reason, at=binding)
        pairs.append((binding.children[0], binding.children[1]))
    return pairs, form.children[at + 1 :]


def _values(pairs: Pairs, lowering: Lowering) -> list[Node]:
    return [named(str(name.value), lowering.lower(value)) for name, value in pairs]


def _let(
    pairs: Pairs, body: Callable[[], tuple[Node, Sequence[str]]], whole: Form, lowering: Lowering
) -> Node:
    values = _values(pairs, lowering)
    with new_scope([name for name, _ in pairs], whole, lowering) as names:
        code, reserved = body()
    bindings = list(zip(names, values, strict=True))
    return nodes.Let(bindings, code, parallel=True, reserved=frozenset(reserved))


@special_form(
    "(let ((name value) ...) body ...)",
    "Binds all the names at once. With a name before the list, the body is also a procedure of "
    "that name, which can call itself to loop.",
    "(let loop ((n 3) (product 1)) (if (= n 0) product (loop (- n 1) (* n product)))) → 6",
)
def let(form: Form, lowering: Lowering) -> Node:
    if len(form.children) > 1 and form.children[1].kind == SYMBOL:
        label = form.children[1]
        pairs, body = bindings_in(form, lowering, at=2)
        formals = joined(form, [name for name, _ in pairs])
        return _loop(
            label,
            pairs,
            lambda: lower_procedure(formals, body, form, lowering, label.value),
            form,
            lowering,
        )
    pairs, body = bindings_in(form, lowering)
    return _let(pairs, lambda: lower_body(body, form, lowering), form, lowering)


def _loop(
    label: Form,
    pairs: Pairs,
    procedure: Callable[[], nodes.Lambda],
    whole: Form,
    lowering: Lowering,
) -> Node:
    """The first values are found outside the label's scope."""
    values = _values(pairs, lowering)
    with new_scope([label], whole, lowering) as [name]:
        maker = nodes.Let([(name, procedure())], nodes.Reference(name))
    return nodes.Call(maker, values)


@special_form(
    "(let* ((name value) ...) body ...)",
    "Binds the names in order, each in sight of those before it.",
    "(let* ((x 2) (y (* x x))) (+ x y)) → 6",
)
def let_in_order(form: Form, lowering: Lowering) -> Node:
    pairs, body = bindings_in(form, lowering)
    made: list[tuple[str, Node]] = []
    with ExitStack() as scopes:
        for pair in pairs[:-1]:
            [value] = _values([pair], lowering)
            made.append((scopes.enter_context(new_scope(pair[:1], form, lowering))[0], value))
        node = _let(pairs[-1:], lambda: lower_body(body, form, lowering), form, lowering)
    for binding in reversed(made):
        node = nodes.Let([binding], node, parallel=True)
    return node


def _letrec(form: Form, lowering: Lowering, *, in_order: bool) -> Node:
    pairs, body = bindings_in(form, lowering)
    with new_scope([name for name, _ in pairs], form, lowering) as names:
        values = _values(pairs, lowering)
        code = lower_block(body, form, lowering)
    held: list[tuple[str, Node]] = []
    if not (in_order or all(isinstance(each, nodes.Lambda | nodes.Constant) for each in values)):
        held = [(lowering.temporary(), value) for value in values]
        values = [nodes.Reference(name) for name, _ in held]
    steps: list[Node] = [nodes.Define(*each) for each in zip(names, values, strict=True)]
    if held:
        steps = [nodes.Let(held, nodes.Sequence(steps), hidden=True, parallel=True)]
    return nodes.Let((), nodes.Sequence([*steps, code]), parallel=True, reserved=frozenset(names))


@special_form(
    "(letrec ((name value) ...) body ...)",
    "Binds names that the values can refer to, for procedures that call one another.",
    "(letrec ((f (lambda (n) (if (= n 0) 'done (f (- n 1)))))) (f 3)) → done",
)
def letrec(form: Form, lowering: Lowering) -> Node:
    return _letrec(form, lowering, in_order=False)


@special_form(
    "(letrec* ((name value) ...) body ...)",
    "As `letrec`, but each name has its value before the next value is found.",
    "(letrec* ((a 1) (b (+ a 1))) b) → 2",
)
def letrec_in_order(form: Form, lowering: Lowering) -> Node:
    return _letrec(form, lowering, in_order=True)


@special_form(
    "(do ((name start step?) ...) (test result ...) command ...)",
    "Until the test holds, runs the commands and binds each name to its step. Then the results.",
    "(do ((i 0 (+ i 1)) (sum 0 (+ sum i))) ((= i 4) sum)) → 6",
)
def do(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 3 or not form.children[2].children:
        raise lowering.malformed(form)
    specifications = items_in(form.children[1], form, lowering)
    for each in specifications:
        if len(each.children) not in (2, 3):
            reason = f"{shown(each, lowering)} is not a name, a first value and a step"
            raise lowering.malformed(form, reason, at=each)
    pairs = [(each.children[0], each.children[1]) for each in specifications]
    (test, *results), commands = form.children[2].children, form.children[3:]
    label = form.rewritten(SYMBOL, Alias("do", None, lowering.environment))

    def one_round() -> Node:
        ends, result = lowering.lower(test), lowering.body(results)
        work = lowering.lower_all(commands)
        steps = [
            lowering.lower(each.children[2 * (len(each.children) > 2)]) for each in specifications
        ]
        again = nodes.Call(reference(label, lowering), steps)
        return lowering.if_(ends, result, nodes.Sequence([*work, again]) if work else again)

    def procedure() -> nodes.Lambda:
        with new_scope([name for name, _ in pairs], form, lowering) as names:
            node = lowering.lambda_(nodes.Parameters(names), one_round, "do")
        node.form = form
        return node

    return _loop(label, pairs, procedure, form, lowering)


FORMS = [let, let_in_order, letrec, letrec_in_order, do]
