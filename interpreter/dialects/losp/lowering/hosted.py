"""Calls of the host's operators, which may read and set their caller's variables.

Compiled code keeps its variables where no one else can reach them. So a lambda that calls such
an operator begins by making a function that mentions them all, and is never called. The frame
that this function has captured is the way in. Other lambdas pay nothing.
"""

from collections.abc import Callable, Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.lowering.sites import AT_SITE, OPEN_SCOPE, SCOPE, Site
from interpreter.dialects.losp.operator_table import handler_in, operator_in, special_handler
from interpreter.dialects.losp.shapes import SPECIAL, special_name
from interpreter.language.lowering import Lowering
from interpreter.syntax.tree import LIST, SYMBOL, Form


def _hosted_names(lowering: Lowering) -> set[str]:
    notes, environment = notes_of(lowering), lowering.environment
    if notes.hosted is None:
        notes.hosted = {name for name in environment.builtins if handler_in(environment, name)}
    return notes.hosted


def is_call(form: Form, lowering: Lowering) -> bool:
    """Whether this is a use of one of the host's operators."""
    if form.kind not in (LIST, SPECIAL) or not form.children:
        return False
    name = form.children[special_name(form) == "#"].value
    return handler_in(lowering.environment, name) is not None


def at_site(function: Node, form: Form, lowering: Lowering) -> Node:
    """The function, told where it is being called from."""
    site = Site(form, lowering.local_names(), notes_of(lowering).parameters)
    return lowering.call(AT_SITE, [function, nodes.Constant(site), _scope(lowering)])


def lower_special(form: Form, lowering: Lowering) -> Node:
    name = special_handler(lowering.environment, form).name
    operator = nodes.Constant(lowering.environment.builtins[name])
    return nodes.Call(at_site(operator, form, lowering), [])


def with_variables(
    form: Form, parameters: Sequence[str], lowering: Lowering, lower_body: Callable[[], Node]
) -> Node:
    """A lambda's body, with its variables laid open if an operator in it may want them."""
    if not (_hosted_names(lowering) and any(is_call(each, lowering) for each in form.walk())):
        return lower_body()
    names = dict.fromkeys([*parameters, *(e.value for e in form.walk() if e.kind == SYMBOL)])
    settable = [n for n in names if n in parameters or not operator_in(lowering.environment, n)]
    mentions: list[Node] = [nodes.Reference(name) for name in names]
    mentions += [nodes.Assign(name, nodes.Constant(None)) for name in settable]
    declarations = [nodes.Define(n, nodes.Constant(None)) for n in settable if n not in parameters]
    nothing = nodes.Constant(None)
    never = lowering.if_(nodes.Constant(False), nodes.Sequence([*declarations, nothing]), nothing)
    window = nodes.Lambda(nodes.Parameters([]), nodes.Sequence(mentions))
    scope = lowering.call(OPEN_SCOPE, [window, _scope(lowering)])
    lowering.declare(SCOPE)
    return nodes.Sequence([never, nodes.Let([(SCOPE, scope)], lower_body(), hidden=True)])


def _scope(lowering: Lowering) -> Node:
    return nodes.Reference(SCOPE) if lowering.is_local(SCOPE) else nodes.Constant(None)
