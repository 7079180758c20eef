"""Lets the compiler do `swap!` and `update` in place: it is how these dialects change things.

Each shortcut checks that the name still means what it did, and otherwise makes the plain call.
"""

from types import FunctionType

from interpreter.core.nodes import Call, Constant, Let, Node, Reference
from interpreter.data.types import ANY, BOOLEAN, FUNCTION
from interpreter.data.values import Atom
from interpreter.language.lowering import Lowering
from interpreter.library import maps, state
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.syntax.tree import Form

_SWAP, _UPDATE = state.BUILTINS["swap!"].function, maps.BUILTINS["update"].function
_IS_USUAL_SWAP = primitive(
    "is-usual-swap",
    lambda swap, before, now, box: (
        swap is _SWAP and before is now and type(now) is FunctionType and type(box) is Atom
    ),
    inline=[Inline("a is _SWAP and b is c and type(d) is Atom", [ANY, ANY, FUNCTION, ANY])],
    gives=BOOLEAN,
)
_IS_USUAL_UPDATE = primitive(
    "is-usual-update",
    lambda update, before, now: update is _UPDATE and before is now and type(now) is FunctionType,
    inline=[Inline("a is _UPDATE and b is c", [ANY, ANY, FUNCTION])],
    gives=BOOLEAN,
)
_CONTENT = primitive("deref", lambda box: box.value, inline=[Inline("a.value", [ANY])])
_FILL = primitive("reset!", state.reset, inline=[Inline("a.value = b; b", [ANY, ANY])])

#: For each name: how many operands say where the value is, and how to read and write it there.
_PLACES = {
    "swap!": (1, _CONTENT, _FILL),
    "update": (2, maps.BUILTINS["get"], maps.BUILTINS["assoc"]),
}


def lower_with_shortcut(form: Form, lowering: Lowering) -> Node | None:
    """`(swap! box f x)` is `(reset! box (f @box x))`, and `update` is `get`, `f` and `assoc`."""
    if form.head not in _PLACES or lowering.macro(form.head):
        return None
    count, read, write = _PLACES[form.head]
    call = lowering.lower_as_usual(form)
    if not isinstance(call, Call) or len(call.arguments) <= count:
        return call
    temporaries = [(lowering.temporary(), node) for node in (call.function, *call.arguments)]
    changer, *operands = [Reference(name) for name, _ in temporaries]
    place, (function, *more) = operands[:count], operands[count:]
    callee = _likely_function(call.arguments[count], lowering) or function

    def do(builtin: Builtin, *arguments: Node) -> Node:
        return Call(Constant(builtin.function), [*arguments], form=form)

    if form.head == "swap!":
        is_usual = do(_IS_USUAL_SWAP, changer, function, callee, *place)
    else:
        is_usual = do(_IS_USUAL_UPDATE, changer, function, callee)
    in_place = do(write, *place, Call(callee, [do(read, *place), *more], form=form))
    choice = lowering.if_(is_usual, in_place, Call(changer, operands, form=form))
    call.shortcut = Let(temporaries, choice, hidden=True)
    return call


def _likely_function(operand: Node, lowering: Lowering) -> Node | None:
    """A function that is called by its name, or as a constant, can be inlined too."""
    if not isinstance(operand, Reference):
        return None
    value = None if lowering.is_local(operand.name) else lowering.environment.get(operand.name)
    is_builtin = type(value) is FunctionType and hasattr(value, "builtin")
    return Constant(value) if is_builtin else operand
