"""Lowers names, quoted lists and S-expressions."""

from collections.abc import Sequence
from functools import cache

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.sequences import make_list
from interpreter.data.trees import fold
from interpreter.data.types import BOOLEAN
from interpreter.dialects.inky import capture, evaluation
from interpreter.dialects.inky.lists import collect
from interpreter.dialects.inky.shortcuts import IS_SAME, shortcut_for
from interpreter.dialects.inky.syntax import QUOTED, as_code, in_tail
from interpreter.dialects.inky.values import Name, NameForm, is_nothing
from interpreter.language.lowering import Lowering
from interpreter.language.mistakes import warn
from interpreter.language.truth import LISP_TRUTH
from interpreter.library.advice.lookalikes import warn_of_dotted_pairs
from interpreter.library.advice.shapes import in_prefix_order
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form, group

_LAMBDAS = ("lambda", "\\")
_GIVE_NOTHING = ("=", "def", "define")
#: `_lower_steps` lowers its last item twice, and so may each function inside that in its turn.
_MAX_DOUBLINGS = 4

_COLLECT = primitive("collect", collect)
_ALL_NOTHING = primitive("all-nothing", lambda *values: all(map(is_nothing, values)), gives=BOOLEAN)


def lower(form: Form, lowering: Lowering) -> Node | None:
    if form.kind == SYMBOL:
        return _lower_name(form, lowering)
    if form.kind == QUOTED:
        warn_of_dotted_pairs(form)
        return capture.lower_quoted(form, lowering)
    if form.kind != LIST:
        return None
    match form.children:
        case []:
            return nodes.Constant(None)
        case [only]:
            return _lower_item(only, lowering, in_tail(form))
    if special := lowering.special_form(form):
        return special.rule(form, lowering)
    if form.head == "eval" and [each.kind for each in form.children[1:]] == [QUOTED]:
        return _lower_literal_eval(form, lowering)
    return _lower_combination(form, lowering)


def lower_code(form: Form, lowering: Lowering, tail: bool) -> Node:
    """A branch or a body, which is an S-expression in either kind of bracket."""
    if form.is_atom:
        return lowering.lower(form)
    code = as_code(form, tail)
    node = lowering.lower(code)
    # The views find a node by the very form that was read.
    node.form, node.written = form if node.form is code else node.form, form
    return node


def _lower_item(form: Form, lowering: Lowering, tail: bool) -> Node:
    return lower_code(form, lowering, tail) if tail and form.kind == LIST else lowering.lower(form)


def _lower_name(form: Form, lowering: Lowering) -> Node:
    name = form.value
    if lowering.is_local(name):
        return nodes.Reference(name)
    if isinstance(form, NameForm) and (form.datum.written_in or form.datum.evaluated_in):
        return lowering.call(capture.READ_NAME, [nodes.Constant(form.datum)])
    if lowering.special_form(group(LIST, "(", [form])):
        return nodes.Constant(_as_function(name))
    in_prelude = form.source and form.source.library
    if name == "eval" and not in_prelude and (names := lowering.local_names()):
        scope = capture.lower_scope(names, lowering)
        return lowering.call(evaluation.EVAL_AMONG, [nodes.Reference(name, form=form), scope])
    return nodes.Reference(name)


@cache
def _as_function(name: str) -> object:
    """A special form as a value. It is given lists, and takes them for the code it needs."""

    def apply(_hops: int, *arguments: object) -> object:
        return evaluation.run(_hops, make_list([Name(name), *arguments]), None)

    return primitive(name, apply).function


def _lower_literal_eval(form: Form, lowering: Lowering) -> Node:
    """`eval [...]` runs in place, unless `eval` has been redefined."""
    operator, code = form.children
    current = nodes.Reference("eval", form=operator)
    return nodes.If(
        lowering.call(IS_SAME, [current, nodes.Constant(evaluation.EVAL.function)]),
        lower_code(code, lowering, in_tail(form)),
        nodes.Call(current, [lowering.lower(code)], _COLLECT, form=form),
        LISP_TRUTH,
    )


def _lower_combination(form: Form, lowering: Lowering) -> Node:
    """A call if the first value is a function, or else the values that are not nothing."""
    *earlier, last = form.children
    if earlier[0].kind == CONSTANT and form.source and (advice := in_prefix_order(form)):
        warn(f"this makes a list, and calls nothing. {advice}", form.span)
    values = lowering.lower_all(earlier)
    if all(_gives_nothing(each, lowering) for each in earlier):
        return nodes.Sequence([*values, _lower_item(last, lowering, in_tail(form))])
    may_be_tail_call = in_tail(form) and last.kind == LIST and _may_give_nothing(earlier[0])
    if may_be_tail_call and _lambda_depth(last) <= _MAX_DOUBLINGS:
        return _lower_steps(form, values, lowering)
    call = nodes.Call(values[0], [*values[1:], lowering.lower(last)], _COLLECT, form=form)
    call.shortcut = shortcut_for(call, lowering)
    return call


def _gives_nothing(form: Form, lowering: Lowering) -> bool:
    if form.head in _GIVE_NOTHING and len(form.children) > 1:
        return lowering.special_form(form) is not None
    return not form.is_atom and not form.children


def _may_give_nothing(form: Form) -> bool:
    """Any other name at the front is taken for a function, as are `lambda`s."""
    return form.is_symbol("nil") or not (form.is_atom or form.head in _LAMBDAS)


def _lambda_depth(root: Form) -> int:
    def depth(form: Form, inner: list[int]) -> int:
        return max(inner) + any(map(form.children[0].is_symbol, (*_LAMBDAS, "defun")))

    return fold(root, lambda form: form.children or None, lambda _: 0, depth)


def _lower_steps(form: Form, values: Sequence[Node], lowering: Lowering) -> Node:
    """Only the values before the last item can tell whether it is a tail call."""
    last = form.children[-1]
    names = [lowering.temporary() for _ in values]
    first, *others = known = [nodes.Reference(name) for name in names]
    choice = nodes.If(
        lowering.call(_ALL_NOTHING, known),
        lower_code(last, lowering, tail=True),
        nodes.Call(first, [*others, lowering.lower(last)], _COLLECT, form=form),
        LISP_TRUTH,
    )
    return nodes.Let(list(zip(names, values, strict=True)), choice, hidden=True)
