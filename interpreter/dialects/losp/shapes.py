"""Losp's kinds of form, and the shapes that they must have. All are checked as they are read."""

from collections.abc import Iterable, Sequence

from interpreter.errors import ReadError
from interpreter.language.quoting import VECTOR
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

OBJECT = "object"
KEYED = "keyed"
#: `NAME(operand ...)`. The name is the first child, as it is in a call.
SPECIAL = "special"
#: `#(...) % #(...)`
FILTERS = "filters"

SIGNATURES = {
    "=": "=(name expr)",
    "IF": "IF(cond then else?)",
    "FN": "FN([params] body...)",
    "FOR": "FOR(cond {do body...})",
    "FORI": "FORI({{ {idx name} {from start} {before end} {emit flag}? }} body...)",
    "++": "++(x)",
    "--": "--(x)",
    "WAIT": "WAIT(ms expr)",
    "#": "#(OP args...)",
}
_COUNTING_KEYS = ("idx", "from", "before")


def special_name(form: Form) -> str | None:
    return str(form.children[0].value) if form.kind == SPECIAL else None


def how_to_write(name: str) -> str:
    return f"{name} is a special operator, and its ( comes straight after it: {SIGNATURES[name]}"


def is_tag(form: Form) -> bool:
    return form.kind == SYMBOL and form.value.startswith("#") and len(form.value) > 1


def key_of(keyed: Form) -> str:
    return str(keyed.children[0].value)


def checked(form: Form) -> Form:
    """The group, if it has the shape of its kind. Its children are taken to have theirs."""
    name, children = special_name(form), form.children
    if form.kind == LIST:
        return form.rewritten(LIST, form.value, _with_operator_name(form, children))
    if name == "#" and len(children) > 1:
        operands = _with_operator_name(form, children[1:])
        return form.rewritten(SPECIAL, form.value, [children[0], *operands])
    if name in SIGNATURES:
        _check_special(form)
    elif form.kind == OBJECT:
        _check_object(form)
    elif form.kind == KEYED:
        _check_keyed(form)
    elif not name:
        _refuse_keyed(children)
    return form


def _with_operator_name(whole: Form, parts: Sequence[Form]) -> Sequence[Form]:
    """The parts of a call. `1` and `0` are operators' names when they come first."""
    if parts and parts[0].kind == SYMBOL:
        return parts
    if parts and type(parts[0].value) is int and parts[0].value in (0, 1):
        return [parts[0].rewritten(SYMBOL, str(parts[0].value)), *parts[1:]]
    reason = "an operator's name must come first in parentheses"
    if parts and parts[0].kind in (LIST, SPECIAL, FILTERS):
        reason += "; to call a lambda, bind it to a name with =(name ...)"
    elif parts:
        reason += "; a list is written in square brackets"
    raise ReadError(reason, (parts[0] if parts else whole).span)


def _refuse_keyed(forms: Iterable[Form]) -> None:
    for form in forms:
        if form.kind == KEYED:
            raise misplaced_key(form)


def misplaced_key(form: Form) -> ReadError:
    return ReadError("a keyed value belongs in an object literal or an operator call", form.span)


def _check_object(form: Form) -> None:
    for child in form.children:
        if child.kind != KEYED and not is_tag(child):
            raise ReadError("an object literal holds only tags and keyed values", child.span)
    _check_tags_come_first(form.children)


def _check_keyed(form: Form) -> None:
    key = form.children[0] if form.children else form
    if not _is_name(key):
        raise ReadError("a keyed value must start with its key, a symbol or a string", key.span)
    _check_tags_come_first(form.children[1:])


def _check_tags_come_first(forms: Iterable[Form]) -> None:
    after_key = False
    for form in forms:
        if after_key and is_tag(form):
            raise ReadError(f"the tag {form.value} must come before the keyed values", form.span)
        after_key |= form.kind == KEYED


def _check_special(form: Form) -> None:
    match special_name(form), form.children[1:]:
        case "=", [name, _]:
            _check_symbols(form, [name])
        case ("IF", [_, _] | [_, _, _]) | ("++" | "--", [_]) | ("WAIT", [_, _]):
            pass
        case "FN", [Form(kind=kind, children=parameters), _, *_] if kind == VECTOR:
            _check_symbols(form, parameters)
        case "FOR", [test, body] if body.kind == KEYED and key_of(body) == "do":
            _refuse_keyed([test, *body.children])
            return
        case "FORI", [settings, _, *_] if settings.kind == OBJECT:
            _check_counting(form, settings)
        case _:
            raise _malformed(form, form)
    _refuse_keyed(form.children)


def _check_symbols(whole: Form, names: Iterable[Form]) -> None:
    for name in names:
        if name.kind != SYMBOL:
            raise _malformed(whole, name, "a variable's name must be a symbol")


def _check_counting(whole: Form, settings: Form) -> None:
    entries = [each for each in settings.children if each.kind == KEYED]
    for entry in entries:
        key, values = key_of(entry), entry.children[1:]
        if key not in (*_COUNTING_KEYS, "emit"):
            raise _malformed(whole, entry, f"there is no setting named {key}")
        if len(values) != 1 and (values or key != "emit"):
            raise _malformed(whole, entry, f"{key} takes one value")
        if key == "idx" and not _is_name(values[0]):
            raise _malformed(whole, values[0], "idx takes a variable's name")
        _refuse_keyed(values)
    for key in _COUNTING_KEYS:
        if key not in map(key_of, entries):
            raise _malformed(whole, settings, f"{key} is missing")


def _is_name(form: Form) -> bool:
    return form.kind == SYMBOL or (form.kind == CONSTANT and type(form.value) is str)


def _malformed(whole: Form, at: Form, reason: str = "") -> ReadError:
    name = whole.children[0].value
    return ReadError(
        f"malformed {name}: {reason and reason + '; '}expected {SIGNATURES[name]}", at.span
    )
