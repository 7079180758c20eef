"""A list with no operator: a call if its first value is a function, and otherwise a sequence.

Which it is may not be known until it runs, yet a sequence's last item must be a tail call.
"""

from itertools import islice
from types import FunctionType

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.lispish.grammar import Grammar
from interpreter.language.lowering import Lowering
from interpreter.library import predicates
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

#: Each function's scope declares this name, which no program can write.
IN_FUNCTION = "in a function"

#: An item with more lists than this that might be copied in their turn is not copied.
_MAX_NESTED_COPIES = 4

_LAST = primitive("sequence", lambda *values: values[-1])


def lower_application(form: Form, grammar: Grammar, lowering: Lowering) -> Node:
    first = form.children[0]
    if first.kind == CONSTANT and type(first.value) is not FunctionType:
        return nodes.Sequence(lowering.lower_all(form.children))
    if lowering.is_local(IN_FUNCTION) and _may_end_in_tail_call(form, grammar, lowering):
        return _call_or_sequence(form, grammar, lowering)
    function, *arguments = lowering.lower_all(form.children)
    return nodes.Call(function, arguments, None if isinstance(function, nodes.Lambda) else _LAST)


def _call_or_sequence(form: Form, grammar: Grammar, lowering: Lowering) -> Node:
    """Both readings, and a test to choose. The last item is an argument in only one of them."""
    *leading, last = form.children
    held: list[tuple[str, Node]] = []

    def hold(node: Node) -> str:
        held.append((lowering.temporary(), node))
        return held[-1][0]

    # A local cannot change, and a function that calls itself by its own name becomes a loop.
    names = [
        str(item.value)
        if item is leading[0] and _is_local(item, lowering)
        else hold(lowering.lower(item))
        for item in leading
    ]
    if _is_cheap_to_copy(last, grammar, lowering):
        argument, ending = lowering.lower(last), lowering.lower(last)
    else:
        delayed = hold(nodes.Lambda(nodes.Parameters([]), lowering.lower(last)))
        argument, ending = (nodes.Call(nodes.Reference(delayed), [], form=last) for _ in range(2))
    function, *arguments = (
        nodes.Reference(name, form=item) for name, item in zip(names, leading, strict=True)
    )
    call = nodes.Call(function, [*arguments, argument], form=form)
    first = nodes.Reference(names[0], form=leading[0])
    return nodes.Let(
        held, nodes.If(first, call, ending, predicates.BUILTINS["fn?"], form=form), hidden=True
    )


def _may_end_in_tail_call(form: Form, grammar: Grammar, lowering: Lowering) -> bool:
    """Whether the list may be a sequence whose last item calls one of the program's functions."""
    if form.kind != LIST or len(form.children) < 2 or grammar.operation(form, lowering):
        return False
    first, last = form.children[0], form.children[-1]
    if first.kind == SYMBOL:
        value = lowering.environment.get(first.value, _LAST.function)
        is_variable = _is_local(first, lowering) or type(value) is not FunctionType
        if first.value == grammar.core.this or not is_variable:
            return False
    elif (operation := grammar.operation(first, lowering)) and operation.is_lambda:
        return False
    if last.kind != LIST or not last.children:
        return False
    if operation := grammar.operation(last, lowering):
        makes_value = operation.is_lambda or operation.name == grammar.core.quote
        return operation.name in operation.special_forms and not makes_value
    callee = last.children[0]
    function = lowering.environment.get(callee.value) if callee.kind == SYMBOL else None
    return not hasattr(function, "builtin") or _is_local(callee, lowering)


def _is_local(form: Form, lowering: Lowering) -> bool:
    return form.kind == SYMBOL and lowering.is_local(form.value)


def _is_cheap_to_copy(form: Form, grammar: Grammar, lowering: Lowering) -> bool:
    """Copies of copies would double the code at each level."""

    def may_be_copied(inner: Form) -> bool:
        ends_in_list = len(inner.children) > 1 and bool(inner.children[-1].children)
        return ends_in_list and not grammar.operation(inner, lowering)

    copies = (inner for inner in form.walk() if may_be_copied(inner))
    return not any(islice(copies, _MAX_NESTED_COPIES, None))
