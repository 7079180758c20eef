"""Record types. Their procedures are builtins, so the compiler does their work in place."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.scheme.forms.bodies import default_constructor, record_name
from interpreter.dialects.scheme.forms.several import define_each
from interpreter.dialects.scheme.forms.variables import items_in, name_in
from interpreter.dialects.scheme.values import Record, RecordType
from interpreter.language.lowering import Lowering, special_form
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.inline import OPERANDS
from interpreter.syntax.tree import CONSTANT, SYMBOL, Form

#: Makes one of a record type's procedures.
Maker = Callable[[type[Record]], Builtin]


@dataclass(frozen=True)
class _Plan:
    name: str
    fields: Sequence[str]
    makers: Sequence[Maker]


def _make_type(plan: _Plan) -> list[object]:
    fields = {name: f"field{index}" for index, name in enumerate(plan.fields)}
    members = {"__slots__": tuple(fields.values()), "__module__": Record.__module__}
    kind = type("Record", (Record,), {**members, "type_name": plan.name, "fields": fields})
    return [RecordType(kind), *(make(kind).function for make in plan.makers)]


_MAKE_TYPE = primitive("record-type", _make_type)


def _procedure(
    usage: Sequence[str], description: str, kind: type[Record], body: str, **knowledge: Any
) -> Builtin:
    """`body` is Python whose parameters are `x0`, `x1` and so on."""
    name = str(usage[0])

    def refuse(value: object) -> None:
        raise wrong_type(name, f"a record of type {kind.type_name}", value)

    namespace: dict[str, Any] = {"record_type": kind, "refuse": refuse}
    parameters = ", ".join(f"x{index}" for index in range(len(usage) - 1))
    exec(f"def procedure({parameters}):\n {body}", namespace)
    return Builtin(
        name, f"({' '.join(usage)})", description, "", namespace["procedure"], **knowledge
    )


def _constructor(name: str, given: Sequence[str]) -> Maker:
    def make(kind: type[Record]) -> Builtin:
        def code(operands: Sequence[str]) -> str:
            values = dict(zip(given, operands, strict=False))
            steps = [f"record.{slot} = {values.get(f, False)}; " for f, slot in kind.fields.items()]
            return f"record = record_type(); {''.join(steps)}"

        rules = [Inline(code(OPERANDS) + "record", [ANY] * len(given))] * (
            len(given) <= len(OPERANDS)
        )
        body = code([f"x{index}" for index in range(len(given))]) + "return record"
        description = f"A new {kind.type_name}."
        return _procedure([name, *given], description, kind, body, inline=rules, gives=(kind,))

    return make


def _predicate(name: str) -> Maker:
    rules = [Inline("type(a) is record_type", [ANY])]
    return lambda kind: _procedure(
        [name, "value"],
        f"Whether the value is a {kind.type_name}.",
        kind,
        "return type(x0) is record_type",
        inline=rules,
        gives=BOOLEAN,
        recognises=(kind,),
    )


def _accessor(name: str, field: str) -> Maker:
    return lambda kind: _procedure(
        [name, kind.type_name],
        f"The {field} of a {kind.type_name}.",
        kind,
        f"return x0.{kind.fields[field]} if type(x0) is record_type else refuse(x0)",
        inline=[Inline(f"a.{kind.fields[field]}", [(kind,)])],
        takes=(kind,),
    )


def _modifier(name: str, field: str) -> Maker:
    return lambda kind: _procedure(
        [name, kind.type_name, "value"],
        f"Changes the {field} of a {kind.type_name}.",
        kind,
        f"(x0 if type(x0) is record_type else refuse(x0)).{kind.fields[field]} = x1",
        inline=[Inline(f"a.{kind.fields[field]} = b; None", [(kind,), ANY])],
    )


@special_form(
    "(define-record-type name (constructor field ...) predicate (field accessor modifier?) ...)",
    "Defines a new kind of value with these fields, and the procedures that work on it.",
    "(define-record-type point (make-point x y) point? (x px) (y py)) (py (make-point 1 2)) → 2",
)
def define_record_type(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 4:
        raise lowering.malformed(form)
    _, label, constructor, predicate, *specifications = form.children

    def names_in(part: Form) -> list[str]:
        items = [part] if part.kind == SYMBOL else items_in(part, form, lowering)
        return [name_in(each, form, lowering) for each in items]

    fields: dict[str, list[str]] = {}
    for each in specifications:
        names = names_in(each)
        if not 1 <= len(names) <= 3 or names[0] in fields:
            raise lowering.malformed(form, "each field stands once, with its procedures", at=each)
        fields[names[0]] = names[1:]
    makers: dict[str, Maker] = {}
    if constructor.value is True:
        constructor = default_constructor(label)
    if not _is_left_out(constructor):
        if not (names := names_in(constructor)):
            raise lowering.malformed(form, "the constructor needs a name", at=constructor)
        name, *given = [*names, *fields] if constructor.kind == SYMBOL else names
        if unknown := [each for each in given if each not in fields]:
            raise lowering.malformed(form, f"{unknown[0]} is not a field", at=constructor)
        makers[name] = _constructor(name, given)
    if not _is_left_out(predicate):
        name = name_in(predicate, form, lowering)
        makers[name] = _predicate(name)
    for field, procedures in fields.items():
        for name, maker in zip(procedures, (_accessor, _modifier), strict=False):
            makers[name] = maker(name, field)
    type_name = name_in((label.children or [label])[0], form, lowering)
    plan = nodes.Constant(_Plan(record_name(label), list(fields), list(makers.values())))
    return define_each([type_name, *makers], lowering.call(_MAKE_TYPE, [plan]), lowering)


def _is_left_out(form: Form) -> bool:
    return form.kind == CONSTANT and form.value is False


FORMS = [define_record_type]
