"""Bodies, and the tail calls that end them.

A body emits all that its expressions emit, so its last call is not quite its last act: what
came before must still be joined on. That is handed to the call as its `after`, which waits on
no stack. `RUN` and `LAST` pass their tail position on in the same way.
"""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.calling import APPLY, WAITING_IN
from interpreter.dialects.losp.emission import Several, join
from interpreter.dialects.losp.lowering.calls import callee, lower_call
from interpreter.dialects.losp.lowering.checks import HOLDS
from interpreter.dialects.losp.lowering.idle_last import last_is_idle
from interpreter.dialects.losp.lowering.notes import Pending, notes_of
from interpreter.dialects.losp.operator_table import operator_in
from interpreter.dialects.losp.operators.emitting import LAST, RUN
from interpreter.dialects.losp.shapes import KEYED, special_name
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import LIST, Form

Awaiting = tuple[Pending, ...]

#: The special operators whose operands, after the first, are in tail position.
_PASSES_TAIL_ON = ("IF", "WAIT")
#: A search that goes on for longer than this presumes the worst, so lowering stays linear.
_FORMS_SEARCHED = 30

_JOIN = primitive(
    "join",
    join,
    inline=[
        Inline("b if a is NOTHING else join(a, b)", [ANY] * 2),
        Inline("c if a is NOTHING and b is NOTHING else join(a, b, c)", [ANY] * 3),
    ],
)
_IS_LAST_OF_ONE = primitive(
    "is-last-of-one",
    lambda operator, last: operator is LAST and last is not NOTHING and type(last) is not Several,
    inline=[Inline("a is LAST and b is not NOTHING and type(b) is not Several", [ANY] * 2)],
    gives=BOOLEAN,
)


def lower_body(forms: Sequence[Form], lowering: Lowering) -> Node:
    """A lambda's."""
    if len(forms) == 1:
        return in_tail(forms[0], (), lowering)
    if _may_end_in_lambda_call(forms[-1], lowering):
        return _all_then_last(None, forms, (), lowering)
    return emit_all(forms, lowering)


def emit_all(forms: Sequence[Form], lowering: Lowering) -> Node:
    if len(forms) == 1:
        return lowering.lower(forms[0])
    return lowering.call(_JOIN, lowering.lower_all(forms)) if forms else nodes.Constant(NOTHING)


def in_tail(form: Form, awaiting: Awaiting | None, lowering: Lowering) -> Node:
    """Lower a form and hand its emission to what awaits it. None means no tail position."""
    if awaiting is None or not _may_end_in_lambda_call(form, lowering):
        return handed_on(lowering.lower(form), awaiting, lowering)
    notes_of(lowering).tails[form] = awaiting
    return lowering.lower(form)


def lower_tail_call(form: Form, awaiting: Awaiting, lowering: Lowering) -> Node:
    if _is_sequence(form):
        return _all_then_last(form, form.children[1:], awaiting, lowering)
    if not awaiting:
        return lower_call(form, lowering)
    after, outer = _after(awaiting, lowering), [*awaiting]
    while outer and (call := outer[-1].call) and call.head == "LAST":
        outer.pop()
    if len(outer) < len(awaiting):
        after = nodes.If(last_is_idle(form, lowering), _after(outer, lowering), after, HOLDS)
    return lower_call(form, lowering, after)


def _after(awaiting: Sequence[Pending], lowering: Lowering) -> Node:
    after: Node = nodes.Constant(None)
    for call, before in awaiting:
        operator = callee(call, lowering) if call else nodes.Constant(RUN)
        after = lowering.call(WAITING_IN, [operator, nodes.Reference(before), after])
    return after


def handed_on(node: Node, awaiting: Awaiting | None, lowering: Lowering) -> Node:
    """Do at once what awaits an emission that no tail call made."""
    for call, before in reversed(awaiting or ()):
        emissions = [nodes.Reference(before), node]
        if call:
            node = _sequence_call(call, emissions, lowering)
        else:
            node = lowering.call(_JOIN, emissions)
    return node


def _sequence_call(call: Form, emissions: Sequence[Node], lowering: Lowering) -> Node:
    def applied(operands: Sequence[Node]) -> nodes.Call:
        operator = nodes.Constant(APPLY.function)
        return nodes.Call(operator, [nodes.Constant(None), *operands], form=call)

    operands = [callee(call, lowering), *emissions]
    node = applied(operands)
    if call.head == "LAST":  # of one value, the standard operator gives just that
        temporaries = [(lowering.temporary(), operand) for operand in operands]
        operator, _, last = held = [nodes.Reference(name) for name, _ in temporaries]
        test = lowering.call(_IS_LAST_OF_ONE, [operator, last])
        choice = nodes.If(test, last, applied(held), HOLDS)
        node.shortcut = nodes.Let(temporaries, choice, hidden=True)
    return node


def _all_then_last(
    call: Form | None, forms: Sequence[Form], awaiting: Awaiting, lowering: Lowering
) -> Node:
    before, others = lowering.temporary(), emit_all(forms[:-1], lowering)
    last = in_tail(forms[-1], (*awaiting, Pending(call, before)), lowering)
    return nodes.Let([(before, others)], last, hidden=True)


def _is_sequence(form: Form) -> bool:
    return (
        form.head in ("RUN", "DO", "LAST")
        and len(form.children) > 1
        and all(each.kind != KEYED for each in form.children)
    )


def _may_end_in_lambda_call(root: Form, lowering: Lowering) -> bool:
    """If not, there is no recursion to keep off the stack, and plain code is faster."""
    pending, looked_at = [root], 0
    while pending:
        form = pending.pop()
        looked_at += 1
        if looked_at > _FORMS_SEARCHED:
            return True
        if special_name(form) in _PASSES_TAIL_ON:
            pending += form.children[2:]
        elif _is_sequence(form):
            pending.append(form.children[-1])
        elif form.kind == LIST and not _is_untouched_operator(form.children[0].value, lowering):
            return True
    return False


def _is_untouched_operator(name: str, lowering: Lowering) -> bool:
    operator = operator_in(lowering.environment, name)
    rebound = lowering.is_local(name) or name in notes_of(lowering).assigned
    return bool(operator) and lowering.environment.get(name) is operator and not rebound
