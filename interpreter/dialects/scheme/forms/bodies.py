"""Bodies, whose definitions all see one another, and the procedures that have them."""

from collections.abc import Callable, Iterator, Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.values import Macro
from interpreter.dialects.scheme.code import split
from interpreter.dialects.scheme.forms.variables import (
    bind,
    formals_in,
    new_scope,
    parameters,
    procedure_formals,
)
from interpreter.language.lowering import Lowering
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form


def lower_body(forms: Sequence[Form], whole: Form, lowering: Lowering) -> tuple[Node, list[str]]:
    """The body's code in the innermost scope, and the variables that it adds to that."""
    scope = lowering.current_scope
    assert scope is not None
    if not forms:
        raise lowering.malformed(whole, "it has no body")
    lowering.review(forms)
    given = set(scope.names)
    expanded = [(form, _declare(form, lowering)) for form in forms]
    steps = []
    for written, (form, macros) in expanded:
        steps.append(node := lowering.lower(form))
        node.written = written
        for macro in filter(None, macros):
            lowering.notes.note_expansion(macro, node)
    added = [name for name, macro in scope.names.items() if not (macro or name in given)]
    code = steps[0] if len(steps) == 1 else nodes.Sequence(steps)
    return code, [scope.renamed.get(name, name) for name in added]


def _declare(form: Form, lowering: Lowering) -> tuple[Form, list[Macro | None]]:
    """Expand a form until it is known what it defines, and put those names in the scope."""
    macros = [lowering.macro(form.head)] if form.head else []
    form = lowering.expand(form)
    special = lowering.special_form(form)
    kind = special.name if special else None
    if kind == "begin":
        parts = [_declare(each, lowering) for each in form.children[1:]]
        macros += [macro for _, inner in parts for macro in inner]
        if any(new is not old for (new, _), old in zip(parts, form.children[1:], strict=True)):
            form = form.rewritten(LIST, "(", [form.children[0], *(new for new, _ in parts)])
    elif kind in ("define-syntax", "define-macro"):
        assert special is not None
        special.rule(form, lowering)  # which binds the macro, and gives no code
        form = form.rewritten(CONSTANT, None)
    else:
        _bind_definitions(form, lowering)
    return form, macros


def _bind_definitions(form: Form, lowering: Lowering) -> None:
    if special := lowering.special_form(form):
        for name in _defined_by(special.name, form.children[1:]):
            if name.kind == SYMBOL:
                bind(name.value, lowering)


def _defined_by(kind: str, operands: Sequence[Form]) -> Iterator[Form]:
    match kind, operands:
        case "define", [target, *_]:
            while target.kind == LIST and target.children:
                target = target.children[0]
            yield target
        case "define-values", [formals, *_]:
            yield from formals_in(formals)[0]
        case "define-record-type", [name, constructor, predicate, *fields]:
            yield from ((each.children or [each])[0] for each in (name, constructor, predicate))
            if constructor.value is True:
                yield default_constructor(name)
            yield from (each for field in fields for each in split(field)[0][1:])


def default_constructor(label: Form) -> Form:
    """The name that `#t` stands for in a `define-record-type`."""
    return label.rewritten(SYMBOL, f"make-{record_name(label)}")


def record_name(label: Form) -> str:
    name = str((label.children or [label])[0].value)
    return name.removeprefix("<").removesuffix(">") or name


def lower_sequence(forms: Sequence[Form], lowering: Lowering) -> Node:
    """A clause's forms. Its definitions join the body around it, and see one another."""
    if lowering.current_scope:
        for form in forms:
            _bind_definitions(form, lowering)
    return lowering.body(forms)


def lower_procedure(
    formals: Form, body: Sequence[Form], whole: Form, lowering: Lowering, name: str | None = None
) -> nodes.Lambda:
    names, has_rest, required = procedure_formals(formals)
    documented = len(body) > 1 and body[0].kind == CONSTANT and type(body[0].value) is str
    reserved: list[str] = []

    def code() -> Node:
        node, reserved[:] = lower_body(body[documented:], whole, lowering)
        return node

    with new_scope(names, whole, lowering) as bound:
        docstring = body[0].value if documented else None
        declared = parameters(bound, has_rest, required)
        node = lowering.lambda_(declared, code, name and str(name), docstring)
    node.reserved, node.form = frozenset(reserved), whole
    return node


def lower_block(forms: Sequence[Form], whole: Form, lowering: Lowering) -> Node:
    """A body with no variables but those that it defines. Without any, it needs no frame."""
    with lowering.scope(()):
        body, reserved = lower_body(forms, whole, lowering)
    return nodes.Let((), body, parallel=True, reserved=frozenset(reserved)) if reserved else body


def thunk(body: Callable[[], Node], lowering: Lowering) -> nodes.Lambda:
    """A procedure that only delays some of a form."""
    with lowering.scope(()):
        return lowering.lambda_(nodes.Parameters(()), body)
