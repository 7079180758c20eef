"""Makes `(LAST =(x ...) (loop x))` a plain loop, which is how Losp writes one with locals.

`LAST` waits for its tail call only in case that emits nothing, or several values. If the
lambda that is called always emits exactly one, `LAST` has nothing to wait for.
"""

from types import CodeType, FunctionType

from interpreter.core import nodes
from interpreter.core.frames import Frame, closure_of
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.losp.lowering.calls import emits_one
from interpreter.dialects.losp.operators.emitting import LAST
from interpreter.dialects.losp.shapes import KEYED, special_name
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import Form


class _Memory:
    """What one call has found out about the lambda that it last called."""

    code: CodeType | None = None
    answer = False
    #: The last one for which the answer was yes.
    idle: object = object()

    def find_out(self, function: FunctionType) -> bool:
        answer = _always_emits_one(function)
        if not hasattr(function, "closure"):  # the stepper's lambdas all share their code
            self.code, self.answer = function.__code__, answer
        return answer


def _always_emits_one(function: FunctionType) -> bool:
    closure = closure_of(function)
    form = closure.node.form if closure else None
    if not (closure and form and special_name(form) == "FN" and len(form.children) == 3):
        return False
    frame: Frame | None = closure.frame
    while frame:
        if "LAST" in frame.cells:
            return False
        frame = frame.parent
    mentions = sum(each.is_symbol("LAST") for each in form.walk())
    if mentions != sum(each.head == "LAST" for each in form.walk()):  # it may be a variable here
        return False
    return all(map(_is_sure, _endings(form.children[2])))


def _endings(body: Form) -> list[Form]:
    endings, pending = [], [body]
    while pending:
        form = pending.pop()
        if special_name(form) == "IF" and len(form.children) == 4:
            pending += form.children[2:]
        else:
            endings.append(form)
    return endings


def _is_sure(form: Form) -> bool:
    if form.head == "LAST":
        return any(each.kind != KEYED and emits_one(each) for each in form.children[1:])
    return emits_one(form)


def _is_idle(last: object, function: object, memory: _Memory) -> bool:
    if last is not LAST or type(function) is not FunctionType:
        return False
    answer = memory.answer if function.__code__ is memory.code else memory.find_out(function)
    if answer:
        memory.idle = function
    return answer


_CODE = "(b is c.idle and a is LAST) or _is_idle(a, b, c)"
_IS_IDLE = primitive("last-is-idle", _is_idle, inline=[Inline(_CODE, [ANY] * 3)], gives=BOOLEAN)


def last_is_idle(call: Form, lowering: Lowering) -> Node:
    """A test: that `LAST` is the standard one, and would leave this call's emission as it is."""
    name = call.children[0]
    function = nodes.Reference(name.value, form=name)
    return lowering.call(_IS_IDLE, [nodes.Reference("LAST"), function, nodes.Constant(_Memory())])
