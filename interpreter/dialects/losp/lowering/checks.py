"""The tests that lowered code makes. The compiler drops each one where it knows the type."""

from collections.abc import Sequence
from typing import NoReturn

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN
from interpreter.data.values import NOTHING
from interpreter.dialects.losp.emission import Several
from interpreter.dialects.losp.lowering.notes import notes_of
from interpreter.dialects.losp.values import MISSING, ONE_VALUE
from interpreter.errors import LispError, UnboundName
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.context import brief
from interpreter.syntax.tree import Form


def _any_irregular(*emissions: object) -> bool:
    return any(each is NOTHING or type(each) is Several for each in emissions)


def _irregularity_rules(count: int) -> list[Inline]:
    code = " or ".join(f"{name} is NOTHING or type({name}) is Several" for name in "abcd"[:count])
    return [Inline("False", [ONE_VALUE] * count), Inline(code, [ANY] * count)]


def _left_out(name: str) -> NoReturn:
    raise UnboundName(f"'{name}' has no value: the lambda was called without that argument", name)


def _not_one(name: str, emission: object) -> NoReturn:
    if type(emission) is not Several:
        raise LispError(f"'{name}' needs one value, but nothing was emitted")
    raise LispError(
        f"'{name}' needs one value, but {emission.size} were emitted: {brief(emission)}; "
        "keep them all with [ ], or one with LAST"
    )


_IRREGULAR = primitive(
    "is-not-one-value",
    _any_irregular,
    inline=[rule for count in (1, 2, 3, 4) for rule in _irregularity_rules(count)],
    gives=BOOLEAN,
)
HOLDS = primitive("holds", lambda answer: answer, inline=[Inline("a", [ANY])], gives=BOOLEAN)
_IS_MISSING = primitive(
    "is-missing",
    lambda value: value is MISSING,
    inline=[Inline("False", [ONE_VALUE]), Inline("a is MISSING", [ANY])],
    gives=BOOLEAN,
)
_LEFT_OUT = primitive("left-out", _left_out, gives=())
_NOT_ONE = primitive("not-one", _not_one, gives=())


def if_irregular(temporaries: Sequence[str], then: Node, otherwise: Node) -> Node:
    """Chooses `otherwise` if each of the temporaries holds exactly one value."""
    emissions = [nodes.Reference(name) for name in temporaries]
    if len(emissions) == 1:
        return nodes.If(emissions[0], then, otherwise, _IRREGULAR)
    test = nodes.Call(nodes.Constant(_IRREGULAR.function), emissions)
    return nodes.If(test, then, otherwise, HOLDS)


def require_one(temporary: str, name: str, form: Form, lowering: Lowering) -> Node:
    """Fails unless the temporary, which is for the variable `name`, holds exactly one value."""
    failure = lowering.call(_NOT_ONE, [nodes.Constant(name), nodes.Reference(temporary)])
    failure.form = form
    return if_irregular([temporary], failure, nodes.Constant(None))


def is_parameter(name: str, lowering: Lowering) -> bool:
    return name in notes_of(lowering).parameters and lowering.is_local(name)


def require_given(parameter: Form, then: Node, lowering: Lowering) -> Node:
    """Fails if the parameter's argument was left out."""
    failure = lowering.call(_LEFT_OUT, [nodes.Constant(parameter.value)])
    failure.form = parameter
    return nodes.If(nodes.Reference(parameter.value, form=parameter), failure, then, _IS_MISSING)
