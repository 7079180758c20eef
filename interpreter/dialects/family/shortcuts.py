"""Lets the compiler do `swap!` in place, since that is how these dialects change a variable."""

from interpreter.core.nodes import Call, Let, Node, Reference
from interpreter.data.types import ANY, BOOLEAN
from interpreter.data.values import Atom
from interpreter.language.lowering import Lowering
from interpreter.library import state
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import Form

_SWAP = state.BUILTINS["swap!"].function
_IS_USUAL = primitive(
    "is-usual-swap",
    lambda swap, box, before, now: swap is _SWAP and type(box) is Atom and before is now,
    inline=[Inline("a is _SWAP and type(b) is Atom and c is d", [ANY] * 4)],
    gives=BOOLEAN,
)


def lower_with_shortcut(form: Form, lowering: Lowering) -> Node | None:
    """`(swap! box f x)` is `(reset! box (f @box x))`, if `swap!` is what it was."""
    if form.head != "swap!" or len(form.children) < 3 or lowering.macro("swap!"):
        return None
    call = lowering.lower_as_usual(form)
    if not isinstance(call, Call):
        return call
    temporaries = [(lowering.temporary(), node) for node in (call.function, *call.arguments)]
    swap, box, function, *more = [Reference(name) for name, _ in temporaries]
    # A function called by its own name can be inlined too, if the operands left that name alone.
    callee = call.arguments[1] if isinstance(call.arguments[1], Reference) else function
    old = lowering.call(state.BUILTINS["deref"], [box])
    choice = lowering.if_(
        lowering.call(_IS_USUAL, [swap, box, function, callee]),
        lowering.call(state.BUILTINS["reset!"], [box, Call(callee, [old, *more], form=form)]),
        Call(swap, [box, function, *more], form=form),
    )
    call.shortcut = Let(temporaries, choice, hidden=True)
    return call
