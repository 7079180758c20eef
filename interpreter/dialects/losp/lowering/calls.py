"""Operator calls.

An operand may emit any number of values, but nearly always emits one. So `(f (g x))` keeps the
operand's emission in a temporary and looks at it: one value makes a plain call, and anything
else goes to `calling.apply`. An operand that is sure to emit one value needs none of this.
"""

from collections.abc import Sequence
from itertools import islice

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.losp.calling import APPLY, LAMBDA_OR_OPERATOR, fallback_to
from interpreter.dialects.losp.lowering import hosted
from interpreter.dialects.losp.lowering.checks import if_irregular, is_parameter, require_given
from interpreter.dialects.losp.lowering.literals import lower_keyed
from interpreter.dialects.losp.operator_table import operator_in
from interpreter.dialects.losp.shapes import KEYED, SPECIAL, key_of, special_name
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

#: How much of the later operands is searched for an assignment, before one is presumed.
_FORMS_SEARCHED = 40
#: With more operands in doubt than this, looking at each saves too little to be worth its code.
_MOST_IN_DOUBT = 8

_IS_PRESENT = primitive(
    "is-present",
    lambda value: value is not None,
    inline=[Inline("a is not None", [ANY])],
    gives=BOOLEAN,
)


def emits_one(form: Form) -> bool:
    """Whether that is certain. A call is never certain, since any operator can be replaced."""
    if form.kind == SPECIAL:
        return special_name(form) in ("=", "FN", "#", "++", "--")
    return form.kind != LIST


def _emits_nothing(form: Form) -> bool:
    if special_name(form) == "FORI":
        settings = form.children[1].children
        return not any(each.kind == KEYED and key_of(each) == "emit" for each in settings)
    return special_name(form) == "FOR"


def lower_call(form: Form, lowering: Lowering, after: Node | None = None) -> Node:
    """`after` gives what must then be done with the call's emission, or null if nothing."""
    forms = form.children[1:]
    in_doubt = sum(not emits_one(each) for each in forms)
    spliced = in_doubt > _MOST_IN_DOUBT or any(each.kind == KEYED for each in forms)
    operands = _Operands(forms, lowering, hold=bool(after or (in_doubt and not spliced)))
    held_after = operands.hold(after) if after else None

    def general() -> Node:
        waiting = nodes.Reference(held_after) if held_after else nodes.Constant(None)
        call = lowering.call(APPLY, [waiting, callee(form, lowering), *operands.arguments])
        call.form = form
        return call

    node: Node
    if spliced:
        node = general()
    else:
        node = _plain_call(form, operands.arguments, lowering)
        if operands.doubtful:
            node = if_irregular(operands.doubtful, general(), node)
        if held_after:
            node = nodes.If(nodes.Reference(held_after), general(), node, _IS_PRESENT)
    name = form.children[0]
    if is_parameter(name.value, lowering) and not operator_in(lowering.environment, name.value):
        node = require_given(name, node, lowering)
    return operands.around(node)


def callee(form: Form, lowering: Lowering) -> Node:
    """The function that a call means."""
    name = form.children[0]
    node: Node = nodes.Reference(name.value, form=name, written=name)
    if operator_in(lowering.environment, name.value):
        node = lowering.call(LAMBDA_OR_OPERATOR, [node, nodes.Constant(name.value)])
    return hosted.at_site(node, form, lowering) if hosted.is_call(form, lowering) else node


def _plain_call(form: Form, arguments: Sequence[Node], lowering: Lowering) -> Node:
    name = form.children[0]
    if hosted.is_call(form, lowering) or not operator_in(lowering.environment, name.value):
        return nodes.Call(callee(form, lowering), arguments, form=form)
    variable = nodes.Reference(name.value, form=name, written=name)
    return nodes.Call(variable, arguments, fallback_to(name.value), form=form)


class _Operands:
    """A call's arguments, and the steps that must come before the call.

    Constants and parameters stay in the call where they can, because it is from calls that the
    compiler guesses a parameter's type.
    """

    def __init__(self, forms: Sequence[Form], lowering: Lowering, hold: bool) -> None:
        self.arguments: list[Node] = []
        #: The temporaries that may hold no value, or several.
        self.doubtful: list[str] = []
        self._lowering = lowering
        self._bindings: list[tuple[str, Node]] = []
        self._steps: list[Node] = []
        compound = [index for index, form in enumerate(forms) if not form.is_atom]
        last_compound = max(compound, default=-1)
        for index, form in enumerate(forms):
            if (
                form.kind == SYMBOL
                and is_parameter(form.value, lowering)
                and (hold or not compound)
                and (index > last_compound or not _may_assign(forms, index + 1, lowering))
            ):
                self._steps.append(require_given(form, nodes.Constant(None), lowering))
                self.arguments.append(nodes.Reference(form.value, form=form, written=form))
                continue
            node = lower_keyed(form, lowering) if form.kind == KEYED else lowering.lower(form)
            if hold and _emits_nothing(form):
                self._steps.append(node)
                continue
            if hold and form.kind != CONSTANT and index <= last_compound:
                temporary = self.hold(node)
                self.doubtful += [] if emits_one(form) else [temporary]
                node = nodes.Reference(temporary)
            self.arguments.append(node)

    def hold(self, node: Node) -> str:
        temporary = self._lowering.temporary()
        self._bindings.append((temporary, self._after_steps(node)))
        return temporary

    def around(self, call: Node) -> Node:
        body = self._after_steps(call)
        return nodes.Let(self._bindings, body, hidden=True) if self._bindings else body

    def _after_steps(self, node: Node) -> Node:
        steps, self._steps = self._steps, []
        return nodes.Sequence([*steps, node]) if steps else node


def _may_assign(forms: Sequence[Form], start: int, lowering: Lowering) -> bool:
    """Whether evaluating the forms from `start` on might change a local variable."""
    later = forms[start : start + _FORMS_SEARCHED]
    inside = list(islice((each for form in later for each in form.walk()), _FORMS_SEARCHED))
    return len(inside) == _FORMS_SEARCHED or any(
        special_name(each) in ("=", "++", "--", "FORI") or hosted.is_call(each, lowering)
        for each in inside
    )
