"""The derived conditionals."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.scheme.forms.bodies import lower_sequence
from interpreter.dialects.scheme.forms.variables import is_word, items_in, shown
from interpreter.dialects.scheme.primitives import EQV
from interpreter.language.lowering import Lowering, special_form
from interpreter.syntax.tree import Form

#: A frame for each value would nest a longer chain too deeply to be compiled.
_MAX_FRAMES = 16


class _Clause(NamedTuple):
    test: Node
    #: What follows if the test holds: some code, or the code that is made of the test's value.
    then: Node | Callable[[Node], Node]


def holding(value: Node, lowering: Lowering, use: Callable[[Callable[[], Node]], Node]) -> Node:
    """Evaluate once, for code that reads the value several times."""
    name = lowering.temporary()
    body = use(lambda: nodes.Reference(name))
    return nodes.Let([(name, value)], body, hidden=True, parallel=True)


def _itself(value: Node) -> Node:
    return value


def _chain(clauses: Sequence[_Clause], last: Node, lowering: Lowering) -> Node:
    is_long = sum(callable(each.then) for each in clauses) > _MAX_FRAMES
    shared = lowering.temporary() if is_long else ""

    def tried(clause: _Clause, rest: Node) -> Node:
        test, then = clause
        if isinstance(then, Node):
            return lowering.if_(test, then, rest)
        if not is_long:
            return holding(test, lowering, lambda read: lowering.if_(read(), then(read()), rest))
        taken = holding(nodes.Reference(shared), lowering, lambda read: then(read()))
        return lowering.if_(nodes.Assign(shared, test), taken, rest)

    for clause in reversed(clauses):
        last = tried(clause, last)
    if is_long:
        return nodes.Let([(shared, nodes.Constant(False))], last, hidden=True, parallel=True)
    return last


def _parts(
    clause: Form, is_last: bool, whole: Form, lowering: Lowering
) -> tuple[Form | None, Sequence[Form]]:
    """A clause's first form, or None for `else`, and the rest."""
    if not clause.children:
        reason = f"each clause needs brackets of its own, but here is {shown(clause, lowering)}"
        raise lowering.malformed(whole, reason, at=clause)
    first, *rest = items_in(clause, whole, lowering)
    if not is_word(first, "else", lowering):
        return first, rest
    if not is_last:
        raise lowering.malformed(whole, "the else clause must be the last", at=clause)
    return None, rest


def _receiver(body: Sequence[Form], whole: Form, lowering: Lowering) -> Node | None:
    if not (body and is_word(body[0], "=>", lowering)):
        return None
    if len(body) != 2:
        raise lowering.malformed(whole, "=> must be followed by one procedure", at=body[0])
    return lowering.lower(body[1])


def lower_clauses(forms: Sequence[Form], otherwise: Node, whole: Form, lowering: Lowering) -> Node:
    """The clauses of a `cond` or a `guard`."""
    clauses = []
    for form in forms:
        test, body = _parts(form, form is forms[-1], whole, lowering)
        if test is None:
            otherwise = lower_sequence(body, lowering)
        else:
            clauses.append(_clause(lowering.lower(test), body, form, whole, lowering))
    return _chain(clauses, otherwise, lowering)


def _clause(
    test: Node, body: Sequence[Form], form: Form, whole: Form, lowering: Lowering
) -> _Clause:
    if not body:
        return _Clause(test, _itself)
    if receiver := _receiver(body, whole, lowering):
        return _Clause(test, lambda value: nodes.Call(receiver, [value], form=form))
    return _Clause(test, lower_sequence(body, lowering))


@special_form(
    "(cond (test form ...) ...)",
    "Takes the first clause whose test holds. `(test => procedure)` passes the test's value on, "
    "and a last `(else form ...)` always holds.",
    "(cond ((> 1 2) 'big) (else 'small)) → small",
)
def cond(form: Form, lowering: Lowering) -> Node:
    return lower_clauses(form.children[1:], nodes.Constant(None), form, lowering)


@special_form(
    "(case key ((datum ...) form ...) ...)",
    "Takes the clause that lists the key, by `eqv?`. It has `else` and `=>` as `cond` does.",
    "(case (+ 1 2) ((1 2) 'low) ((3 4) 'high)) → high",
)
def case(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 2:
        raise lowering.malformed(form)
    key, *forms = form.children[1:]

    def dispatch(read: Callable[[], Node]) -> Node:
        tried: list[tuple[Node, Node]] = []
        node: Node = nodes.Constant(None)
        for clause in forms:
            data, body = _parts(clause, clause is forms[-1], form, lowering)
            receiver = _receiver(body, form, lowering)
            then = (
                nodes.Call(receiver, [read()], form=clause)
                if receiver
                else lower_sequence(body, lowering)
            )
            if data is None:
                node = then
            else:
                tried.append((_is_among(read, items_in(data, form, lowering), lowering), then))
        for test, then in reversed(tried):
            node = lowering.if_(test, then, node)
        return node

    return holding(lowering.lower(key), lowering, dispatch)


def _is_among(read: Callable[[], Node], data: Sequence[Form], lowering: Lowering) -> Node:
    constants = [nodes.Constant(lowering.quoter.to_data(each)) for each in data]
    *others, node = [lowering.call(EQV, [read(), each]) for each in constants] or [
        nodes.Constant(False)
    ]
    for test in reversed(others):
        node = lowering.if_(test, nodes.Constant(True), node)
    return node


@special_form(
    "(and test ...)", "#f at the first test that fails, or else the last's value.", "(and 1 2) → 2"
)
def and_(form: Form, lowering: Lowering) -> Node:
    *tests, node = lowering.lower_all(form.children[1:]) or [nodes.Constant(True)]
    for test in reversed(tests):
        node = lowering.if_(test, node, nodes.Constant(False))
    return node


@special_form("(or test ...)", "The first value that is not #f, or else #f.", "(or #f 2 3) → 2")
def or_(form: Form, lowering: Lowering) -> Node:
    *tests, node = lowering.lower_all(form.children[1:]) or [nodes.Constant(False)]
    return _chain([_Clause(test, _itself) for test in tests], node, lowering)


@special_form("(when test form ...)", "Evaluates the forms if the test holds.", "(when #t 1 2) → 2")
def when(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, test, *body]:
            return lowering.if_(
                lowering.lower(test), lower_sequence(body, lowering), nodes.Constant(None)
            )
    raise lowering.malformed(form)


@special_form(
    "(unless test form ...)", "Evaluates the forms if the test fails.", "(unless #f 1) → 1"
)
def unless(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, test, *body]:
            return lowering.if_(
                lowering.lower(test), nodes.Constant(None), lower_sequence(body, lowering)
            )
    raise lowering.malformed(form)


FORMS = [cond, case, and_, or_, when, unless]
