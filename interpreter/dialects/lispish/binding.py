"""The two operators that every language of the family has: `let` and `=>`."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY
from interpreter.dialects.lispish.application import IN_FUNCTION
from interpreter.dialects.lispish.grammar import Operation
from interpreter.dialects.lispish.symbols import UNKNOWN
from interpreter.language.lowering import named
from interpreter.library.building import drop
from interpreter.library.sequences import nth
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import LIST, SYMBOL, Form

_ARGUMENT = primitive(
    "argument",
    lambda given, index: nth(given, index, UNKNOWN),
    inline=[
        Inline(f"a{'.rest' * n}.first if a.size > {n} else UNKNOWN", [ANY, ANY], n)
        for n in range(4)
    ],
)
_ARGUMENTS_FROM = primitive("arguments", lambda given, index: drop(index, given) or UNKNOWN)
_UNKNOWN_IF_EMPTY = primitive(
    "arguments", lambda given: given or UNKNOWN, inline=[Inline("a if a.size else UNKNOWN", [ANY])]
)


def lower_let(operation: Operation) -> Node:
    """(let ((name value) ...) body...)"""
    if not operation.operands or operation.operands[0].kind != LIST:
        raise operation.malformed("a list of bindings must come first")
    bindings, *body = operation.operands
    pairs = []
    for binding in bindings.children:
        if len(binding.children) != 2:
            raise operation.malformed("a binding is a name and one value, in parentheses", binding)
        pairs.append((operation.bound_name(binding.children[0]), binding.children[1]))
    if len(body) > 1:
        operation.refuse_operators(body)
    node = operation.lowering.let(pairs, body)
    assert isinstance(node, nodes.Let)
    for name, value in node.bindings:
        name_function(name, value)
    return node


def name_function(name: str, value: Node) -> None:
    """A function takes the name that it is bound to, even from inside its binding of `this`."""
    match value:
        case nodes.Let([(bound, function)], nodes.Reference(result), hidden=True) if (
            bound == result
        ):
            named(name, function)


def lower_lambda(operation: Operation) -> Node:
    """(formals => body). `this` and `params` cost nothing in a function that does not use them."""
    lowering, core = operation.lowering, operation.grammar.core
    body = _body(operation)
    formals, rest = _formals(operation)
    names = [operation.bound_name(each) for each in formals]
    rest_name = operation.bound_name(rest) if rest else None
    used = _names_in(body, operation)
    this, params = (each if each in used else None for each in (core.this, core.params))

    preamble: list[Node] = []
    if params:
        parameters = nodes.Parameters([], rest=params)
        for index, formal in enumerate([*formals, rest] if rest else formals):
            taker = _ARGUMENTS_FROM if formal is rest else _ARGUMENT
            value = lowering.call(taker, [nodes.Reference(params), nodes.Constant(index)])
            preamble.append(nodes.Define(formal.value, value))
    else:
        parameters = nodes.Parameters(names, rest_name, "pad", UNKNOWN, "ignore")
        if rest_name:
            value = lowering.call(_UNKNOWN_IF_EMPTY, [nodes.Reference(rest_name)])
            preamble.append(nodes.Assign(rest_name, value))

    with lowering.scope(filter(None, [IN_FUNCTION, this, *names, rest_name])):
        function = lowering.function(parameters, body)
    function.form = operation.form
    if preamble:
        function.body = nodes.Sequence([*preamble, function.body])
    return nodes.Let([(this, function)], nodes.Reference(this), hidden=True) if this else function


def _body(operation: Operation) -> Sequence[Form]:
    body = operation.right_side()
    if not body:
        raise operation.malformed("a function needs formals and a body")
    for form in body[:-1]:
        if form.kind == SYMBOL:
            raise operation.malformed(f"to call {form.value}, put the call in parentheses", form)
    return body


def _formals(operation: Operation) -> tuple[Sequence[Form], Form | None]:
    """The formals that take one argument each, and the one that takes the remainder."""
    formals = operation.operands[0]
    if formals.kind != LIST:
        return [formals], None
    if not formals.children or formals.children[-1].kind != LIST:
        return formals.children, None
    *single, last = formals.children
    if len(last.children) != 1:
        raise operation.malformed("one name takes the remaining arguments", last)
    return single, last.children[0]


def _names_in(body: Sequence[Form], operation: Operation) -> set[str]:
    """Those of the function's own code, which leaves out the functions inside it."""
    names, pending = set(), list(body)
    while pending:
        form = pending.pop()
        if form.kind == SYMBOL:
            names.add(form.value)
        elif not (
            (inner := operation.grammar.operation(form, operation.lowering)) and inner.is_lambda
        ):
            pending += form.children
    return names
