"""MIT Scheme's `define-structure`: a record type whose procedures' names follow from its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from interpreter.dialects.scheme.code import joined
from interpreter.dialects.scheme.forms.conditionals import case
from interpreter.dialects.scheme.forms.primitive import BEGIN, ELSE, define
from interpreter.dialects.scheme.forms.records import define_record_type
from interpreter.dialects.scheme.forms.variables import procedure_formals, standard_form
from interpreter.dialects.scheme.values import DEFAULT
from interpreter.errors import ReadError
from interpreter.language.expander import Expander, rewriting
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

#: How many operands each option may have.
_OPTIONS = {"constructor": 2, "copier": 1, "predicate": 1, "conc-name": 1}

#: The operands of each use of each option.
Options = dict[str, list[Sequence[Form]]]


@dataclass(frozen=True)
class _Field:
    name: Form
    #: For a constructor that does not take this field.
    default: Form
    is_read_only: bool


def _malformed(reason: str, at: Form) -> ReadError:
    return ReadError(f"malformed define-structure: {reason}", at.span)


def _parts(form: Form) -> tuple[Form, Sequence[Form]]:
    """The name, and whatever follows it if it stands in a list."""
    name, *rest = form.children if form.kind == LIST and form.children else [form]
    if name.kind != SYMBOL:
        raise _malformed("a name is expected here", name)
    return name, rest


def _options(forms: Sequence[Form]) -> Options:
    options: Options = {}
    for form in forms:
        name, operands = _parts(form)
        if len(operands) > _OPTIONS.get(word := str(name.value), -1):
            usage = "(constructor name formals), (copier name), (predicate name)"
            raise _malformed(f"the options are {usage} and (conc-name prefix)", form)
        options.setdefault(word, []).append(operands)
    return options


def _field(form: Form) -> _Field:
    name, rest = _parts(form)
    default, *settings = rest or [form.rewritten(CONSTANT, False)]
    if settings and (len(settings) != 2 or str(settings[0].value) != "read-only"):
        raise _malformed("a field is a name, (name default) or (name default read-only #t)", form)
    return _Field(name, default, bool(settings) and settings[1].value is not False)


def _constructor(name: Form, formals: Form, fields: Sequence[_Field], full: Form) -> Form:
    names, _, required = procedure_formals(formals)
    given = [each.value for each in names]

    def value(field: _Field) -> Form:
        if field.name.value not in given:
            return field.default
        if required is None or given.index(field.name.value) < required:
            return field.name
        absent = joined(name, [joined(name, [name.rewritten(CONSTANT, DEFAULT)]), field.default])
        present = standard_form(name, ELSE, field.name)
        return standard_form(name, case, field.name, absent, present)

    body = joined(name, [full, *map(value, fields)])
    return standard_form(name, define, joined(name, [name], formals), body)


@rewriting(
    "(define-structure name field ...)",
    "Defines a record type, with `make-name`, `name?`, `name-field` and `set-name-field!`. In a "
    "list, the name may be followed by options, and a field by its default.",
    "(define-structure point x y) (point-y (make-point 1 2)) → 2",
)
def define_structure(form: Form, _: Expander) -> Form:
    if len(form.children) < 2:
        raise _malformed("expected (define-structure name field ...)", form)
    label, written = _parts(form.children[1])
    options, fields = _options(written), [_field(each) for each in form.children[2:]]

    def named(pattern: str, operands: Sequence[Form] = ()) -> Form:
        return operands[0] if operands else label.rewritten(SYMBOL, pattern.format(label.value))

    def chosen(option: str, pattern: str) -> Form:
        return named(pattern, options.get(option, [()])[-1])

    prefix = chosen("conc-name", "{}-").value or ""

    def procedures(field: _Field) -> list[Form]:
        getter = f"{prefix}{field.name.value}"
        names = [getter] if field.is_read_only else [getter, f"set-{getter}!"]
        return [field.name.rewritten(SYMBOL, each) for each in names]

    constructors = options.get("constructor", [()])
    is_plain = len(constructors) == 1 and len(constructors[0]) < 2
    full = chosen("constructor", "make-{}") if is_plain else named("%make-{}")
    specifications = [joined(each.name, [each.name, *procedures(each)]) for each in fields]
    header = named("<{}>"), full, chosen("predicate", "{}?")
    definitions = [standard_form(form, define_record_type, *header, *specifications)]
    for operands in () if is_plain else constructors:
        formals = operands[1] if operands[1:] else joined(form, [each.name for each in fields])
        definitions.append(_constructor(named("make-{}", operands), formals, fields, full))
    if "copier" in options and (copier := chosen("copier", "copy-{}")).value is not False:
        original = named("%{}")
        values = [joined(form, [procedures(each)[0], original]) for each in fields]
        copying = joined(form, [copier, original]), joined(form, [full, *values])
        definitions.append(standard_form(form, define, *copying))
    return standard_form(form, BEGIN, *definitions)


MACROS = [define_structure]
