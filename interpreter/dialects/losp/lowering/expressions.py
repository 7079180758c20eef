"""Choosing the rule for each form."""

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.losp import shapes
from interpreter.dialects.losp.lowering import hosted
from interpreter.dialects.losp.lowering.calls import lower_call
from interpreter.dialects.losp.lowering.checks import is_parameter, require_given
from interpreter.dialects.losp.lowering.literals import lower_list, lower_object
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.lowering.specials import lower_filters
from interpreter.dialects.losp.lowering.tails import lower_tail_call
from interpreter.dialects.losp.operator_table import operator_in, operator_named
from interpreter.errors import ReadError, UnboundName
from interpreter.language.evaluator import active_evaluator
from interpreter.language.lowering import Lowering
from interpreter.language.mistakes import warn_of_ignored_binding
from interpreter.language.quoting import VECTOR
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import LIST, SYMBOL, Form


def lower(form: Form, lowering: Lowering) -> Node | None:
    if form.kind == SYMBOL:
        return _variable(form, lowering)
    if form.kind == LIST:
        return _call(form, lowering)
    if form.kind == shapes.KEYED:
        raise shapes.misplaced_key(form)
    if name := shapes.special_name(form):
        if name.startswith("$"):
            return hosted.lower_special(form, lowering)
        if name not in lowering.dialect.special_forms:
            raise ReadError(
                f"{active_evaluator().dialect.title} has no special operator {name}", form.span
            )
        if lowering.is_local(name) or name in lowering.environment:
            warn_of_ignored_binding(form)
        return lowering.dialect.special_forms[name].rule(form, lowering)
    rule = _RULES.get(form.kind)
    return rule(form, lowering) if rule else None


def _call(form: Form, lowering: Lowering) -> Node | None:
    awaiting = notes_of(lowering).tails.pop(form, None)
    if form.head is None:  # it was made from data, and so was not checked by the reader
        form = shapes.checked(form)
    if awaiting is not None:
        return lower_tail_call(form, awaiting, lowering)
    return lower_call(form, lowering)


def _variable(form: Form, lowering: Lowering) -> Node:
    name = form.value
    reference = nodes.Reference(name, form=form)
    if is_parameter(name, lowering):
        return require_given(form, reference, lowering)
    if operator_in(lowering.environment, name) and not lowering.is_local(name):
        return lowering.call(_NO_OPERATOR, [reference, nodes.Constant(name)])
    return reference


def _refuse_operator(value: object, name: str) -> object:
    if value is operator_named(name):
        raise UnboundName(
            f"'{name}' is an operator, not a variable: call it as ({name} ...), "
            f"or make a lambda of it with FN or #({name} ...)",
            name,
        )
    return value


_NO_OPERATOR = primitive("variable", _refuse_operator)
_RULES = {VECTOR: lower_list, shapes.OBJECT: lower_object, shapes.FILTERS: lower_filters}
