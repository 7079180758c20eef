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
from interpreter.runtime.checks import as_atom
from interpreter.syntax.tree import Form

_IS_USUAL = primitive(
    "is-usual",
    lambda changer, usual, before, now: (
        changer is usual and before is now and type(now) is FunctionType
    ),
    inline=[Inline("a is b and c is d", [ANY, ANY, ANY, FUNCTION])],
    gives=BOOLEAN,
)
_CONTENT = primitive(
    "deref",
    lambda box: as_atom("swap!", box).value,
    inline=[Inline("a.value", [(Atom,)])],
    takes=(Atom,),
)
_FILL = primitive("reset!", state.reset, inline=[Inline("a.value = b; b", [ANY, ANY])])

#: For each name: its builtin, how many operands say where the value is, and how to read and write.
_PLACES = {
    "swap!": (state.BUILTINS["swap!"], 1, _CONTENT, _FILL),
    "update": (maps.BUILTINS["update"], 2, maps.BUILTINS["get"], maps.BUILTINS["assoc"]),
}


def lower_with_shortcut(form: Form, lowering: Lowering) -> Node | None:
    """`(swap! box f x)` is `(reset! box (f @box x))`, and `update` is `get`, `f` and `assoc`."""
    if form.head not in _PLACES or lowering.macro(form.head):
        return None
    usual, count, read, write = _PLACES[form.head]
    call = lowering.lower_as_usual(form)
    if not isinstance(call, Call) or len(call.arguments) <= count:
        return call
    temporaries = [(lowering.temporary(), node) for node in (call.function, *call.arguments)]
    changer, *operands = [Reference(name) for name, _ in temporaries]
    place, (function, *more) = operands[:count], operands[count:]
    callee = _likely_function(call.arguments[count], lowering) or function

    def do(builtin: Builtin, *arguments: Node) -> Node:
        return Call(Constant(builtin.function), [*arguments], form=form)

    is_usual = do(_IS_USUAL, changer, Constant(usual.function), function, callee)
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
