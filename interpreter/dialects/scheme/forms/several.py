"""Forms for several values, and for procedures of several arities."""

from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.pairs import make_pairs
from interpreter.data.types import ANY
from interpreter.dialects.scheme.code import joined
from interpreter.dialects.scheme.forms import variables
from interpreter.dialects.scheme.forms.binding import bindings_in
from interpreter.dialects.scheme.forms.bodies import lower_block, lower_procedure
from interpreter.dialects.scheme.forms.conditionals import holding
from interpreter.dialects.scheme.forms.variables import formals_in, name_in, new_scope
from interpreter.dialects.scheme.values import as_many
from interpreter.errors import WrongType
from interpreter.language.lowering import Lowering, special_form
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.calls import tail_call
from interpreter.runtime.functions import arity_of
from interpreter.syntax.tree import Form


def _spread(value: object, count: int, has_rest: bool) -> Sequence[object]:
    """One item for each of `count` names."""
    values = as_many(value)
    if has_rest and len(values) >= count - 1:
        return [*values[: count - 1], make_pairs(values[count - 1 :])]
    if len(values) != count or has_rest:
        wanted = f"at least {count - 1}" if has_rest else count
        raise WrongType(f"wrong number of values: expected {wanted}, but got {len(values)}")
    return values


_SPREAD = primitive("values", _spread)
_ITEM = primitive("value", lambda items, index: items[index], inline=[Inline("a[b]", [ANY, ANY])])


def _spread_for(formals: Form, value: Form, lowering: Lowering) -> Node:
    names, has_rest = formals_in(formals)
    shape = [nodes.Constant(len(names)), nodes.Constant(has_rest)]
    node = lowering.call(_SPREAD, [lowering.lower(value), *shape])
    node.form = joined(formals, [formals, value])
    return node


def _item(read: Node, index: int, lowering: Lowering) -> Node:
    return lowering.call(_ITEM, [read, nodes.Constant(index)])


def _let_values(
    groups: Sequence[Sequence[tuple[Form, Form]]],
    body: Sequence[Form],
    whole: Form,
    lowering: Lowering,
) -> Node:
    """The bindings of a group are made at once, and the groups in order."""
    frames: list[nodes.Let] = []
    with ExitStack() as scopes:
        for group in groups:
            held = [(lowering.temporary(), _spread_for(*pair, lowering)) for pair in group]
            taken = [
                (name, _item(nodes.Reference(temporary), index, lowering))
                for (temporary, _), (formals, _) in zip(held, group, strict=True)
                for index, name in enumerate(formals_in(formals)[0])
            ]
            names = scopes.enter_context(new_scope([name for name, _ in taken], whole, lowering))
            bindings = list(zip(names, [value for _, value in taken], strict=True))
            frames.append(nodes.Let(held, nodes.Constant(None), hidden=True, parallel=True))
            frames.append(nodes.Let(bindings, nodes.Constant(None), parallel=True))
        node = lower_block(body, whole, lowering)
    for frame in reversed(frames):
        frame.body, node = node, frame
    return node


@special_form(
    "(let-values ((formals value) ...) body ...)",
    "As `let`, for expressions that give several values.",
    "(let-values (((a b) (values 1 2))) (list a b)) → (1 2)",
)
def let_values(form: Form, lowering: Lowering) -> Node:
    pairs, body = bindings_in(form, lowering)
    return _let_values([pairs], body, form, lowering)


@special_form(
    "(let*-values ((formals value) ...) body ...)",
    "As `let*`, for expressions that give several values.",
    "(let*-values (((a b) (values 1 2)) ((c) (+ a b))) c) → 3",
)
def let_values_in_order(form: Form, lowering: Lowering) -> Node:
    pairs, body = bindings_in(form, lowering)
    return _let_values([[pair] for pair in pairs], body, form, lowering)


@special_form(
    "(receive formals value body ...)",
    "Binds the several values of one expression.",
    "(receive (a . more) (values 1 2 3) more) → (2 3)",
)
def receive(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, formals, value, *body]:
            return _let_values([[(formals, value)]], body, form, lowering)
    raise lowering.malformed(form)


@special_form(
    "(define-values formals value)",
    "Defines a name for each of several values.",
    "(define-values (a b) (values 1 2)) b → 2",
)
def define_values(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 3:
        raise lowering.malformed(form)
    _, formals, value = form.children
    names = [name_in(each, form, lowering) for each in formals_in(formals)[0]]
    return define_each(names, _spread_for(formals, value, lowering), lowering)


def define_each(names: Sequence[str], values: Node, lowering: Lowering) -> Node:
    """`values` gives a Python sequence, with an item for each name."""

    def definitions(read: Callable[[], Node]) -> Node:
        steps = [
            variables.definition(name, _item(read(), index, lowering), lowering)
            for index, name in enumerate(names)
        ]
        return nodes.Sequence(steps) if steps else nodes.Constant(None)

    return holding(values, lowering, definitions)


def _by_count(*clauses: Any) -> object:
    arities = [(arity_of(each), each) for each in clauses]

    def case_lambda(_hops: int, *arguments: object) -> object:
        for arity, clause in arities:
            if arity.allows(len(arguments)):
                return tail_call(_hops, clause, arguments)
        raise WrongType(
            f"wrong number of arguments: no clause of case-lambda takes {len(arguments)}"
        )

    return case_lambda


_BY_COUNT = primitive("case-lambda", _by_count)


@special_form(
    "(case-lambda (formals body ...) ...)",
    "A procedure that runs the first clause whose formals fit its arguments.",
    "((case-lambda ((a) 'one) ((a b) 'two)) 1 2) → two",
)
def case_lambda(form: Form, lowering: Lowering) -> Node:
    clauses = []
    for clause in form.children[1:]:
        if len(clause.children) < 2:
            raise lowering.malformed(form, at=clause)
        clauses.append(lower_procedure(clause.children[0], clause.children[1:], form, lowering))
    return lowering.call(_BY_COUNT, clauses)


FORMS = [let_values, let_values_in_order, receive, define_values, case_lambda]
