"""`FOR` and `FORI`. Neither makes a scope."""

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.lowering.checks import HOLDS
from interpreter.dialects.losp.lowering.specials import special
from interpreter.dialects.losp.lowering.tails import emit_all
from interpreter.dialects.losp.shapes import KEYED, key_of
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.checks import as_integer
from interpreter.syntax.tree import Form

_BOUND = primitive(
    "bound", lambda value: as_integer("FORI", value), inline=[Inline("a", [INTEGER])], gives=INTEGER
)
# The counter is hidden from the program, so it is an integer and these two need no check.
_BELOW = primitive("below", lambda a, b: a < b, inline=[Inline("a < b", [ANY, ANY])], gives=BOOLEAN)
_NEXT = primitive("next", lambda a: a + 1, inline=[Inline("a + 1", [ANY])], gives=INTEGER)


@special(
    "FOR",
    "Evaluates the body for as long as the condition emits exactly `true`. Emits nothing.",
    "=(n 0) FOR((? (< n 3)) {do ++(n)}) n → 3",
)
def while_loop(form: Form, lowering: Lowering) -> Node:
    _, test, body = form.children
    truth = lowering.dialect.truth
    loop = nodes.Loop(lowering.lower(test), lowering.body(body.children[1:]), truth, form=form)
    return nodes.Sequence([loop, nodes.Constant(NOTHING)])


@special(
    "FORI",
    "Evaluates the body with the name bound to each integer from `start`, stopping before `end`. "
    "With `emit`, emits what the last round did.",
    "FORI({{ {idx i} {from 0} {before 3} {emit true} }} (* i 10)) → 20",
)
def counting_loop(form: Form, lowering: Lowering) -> Node:
    _, settings, *body = form.children
    bindings: list[tuple[str, Node]] = []
    held: dict[str, str] = {}
    for entry in settings.children:
        if entry.kind == KEYED and key_of(entry) == "idx":
            index = entry.children[1].value
        elif entry.kind == KEYED:
            held[key_of(entry)] = lowering.temporary()
            bindings.append((held[key_of(entry)], _setting(entry, lowering)))
    lowering.declare(index)

    counter, result = held["from"], nodes.Constant(NOTHING)
    round_: Node
    if "emit" in held:
        last = lowering.temporary()
        bindings.append((last, nodes.Constant(NOTHING)))
        round_ = nodes.Assign(last, emit_all(body, lowering))
        end = lowering.if_(nodes.Reference(held["emit"]), nodes.Reference(last), result)
    else:
        round_, end = lowering.body(body), result
    steps = [
        nodes.Define(index, nodes.Reference(counter)),
        round_,
        nodes.Assign(counter, lowering.call(_NEXT, [nodes.Reference(counter)])),
    ]
    test = lowering.call(_BELOW, [nodes.Reference(counter), nodes.Reference(held["before"])])
    loop = nodes.Loop(test, nodes.Sequence(steps), HOLDS, form=form)
    return nodes.Let(bindings, nodes.Sequence([loop, end]), hidden=True)


def _setting(entry: Form, lowering: Lowering) -> Node:
    if len(entry.children) == 1:
        return nodes.Constant(True)
    value = lowering.lower(entry.children[1])
    if key_of(entry) == "emit":
        return value
    return nodes.Call(nodes.Constant(_BOUND.function), [value], form=entry)


FORMS = [while_loop, counting_loop]
