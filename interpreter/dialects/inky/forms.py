"""The forms whose operands are not all evaluated."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.inky.capture import assigned_names
from interpreter.dialects.inky.expressions import lower_code
from interpreter.dialects.inky.syntax import in_tail
from interpreter.language import rules
from interpreter.language.lowering import Lowering, named, special_form
from interpreter.library.advice.lookalikes import warn_of_parameter_marks
from interpreter.syntax.tree import CONSTANT, Form


def _lower_if(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, test, *branches] if 1 <= len(branches) <= 2:
            condition = lowering.lower(test)
            then, *otherwise = [lower_code(each, lowering, in_tail(form)) for each in branches]
            return lowering.if_(condition, then, (*otherwise, nodes.Constant(None))[0])
    raise lowering.malformed(form)


def _lower_lambda(form: Form, lowering: Lowering) -> Node:
    return _function(form, form.children[1], lowering)


def _lower_defun(form: Form, lowering: Lowering) -> Node:
    header = form.children[1]
    match rules.items_of(header, form, lowering):
        case [target, *formals]:
            name = rules.name_of(target, form, lowering)
            function = _function(form, header.rewritten(header.kind, "(", formals), lowering)
            return nodes.Define(name, named(name, function), globally=True)
    raise lowering.malformed(form, "the function needs a name", at=header)


def _function(form: Form, formals: Form, lowering: Lowering) -> nodes.Lambda:
    match form.children[2:]:
        case [body]:
            docstring = None
        case [Form(kind=kind, value=str(docstring)), body] if kind == CONSTANT:
            pass
        case _:
            raise lowering.malformed(form)
    warn_of_parameter_marks(formals.children)
    parameters = rules.parameters_of(formals, form, lowering)
    if len(parameters.names) > 1:  # a call has one argument at least
        parameters = replace(parameters, too_few="curry")
    with lowering.scope([*parameters.all_names, *assigned_names(body)]):
        code = lower_code(body, lowering, tail=True)
    return nodes.Lambda(parameters, code, None, docstring, form=form)


def _lower_binding(form: Form, lowering: Lowering, *, local: bool) -> Node:
    _, targets, *operands = form.children
    names = [
        rules.name_of(each, form, lowering)
        for each in ([targets] if targets.is_atom else targets.children)
    ]
    if len(names) != len(operands):
        counts = f"{_counted(names, 'name')} but {_counted(operands, 'value')}"
        raise lowering.malformed(form, f"there {'is' if len(names) == 1 else 'are'} {counts}")
    values = [named(*pair) for pair in zip(names, lowering.lower_all(operands), strict=True)]
    # All are evaluated before any is bound, so that `def (a b) b a` swaps.
    held = [(lowering.temporary(), value) for value in values] if len(values) > 1 else []
    values = [nodes.Reference(temporary) for temporary, _ in held] or values
    definitions = [
        nodes.Define(name, value, globally=not (local and lowering.is_local(name)))
        for name, value in zip(names, values, strict=True)
    ]
    steps = nodes.Sequence([*definitions, nodes.Constant(None)])
    return nodes.Let(held, steps, hidden=True) if held else steps


def _counted(items: Sequence[object], noun: str) -> str:
    return f"{len(items)} {noun}{'' if len(items) == 1 else 's'}"


_FORMS = [
    special_form(
        "(lambda (formals) body)",
        "A function. The formal after `&` takes the remaining arguments as a list.",
        "(lambda (x & more) (more)) 1 2 3 → [2 3]",
    )(_lower_lambda),
    special_form("(\\ (formals) body)", "Short for `lambda`.", "(\\ (x) (* x x)) 5 → 25")(
        _lower_lambda
    ),
    special_form(
        "(defun (name formals) body)",
        "Defines a global function, and gives it. A string before the body documents it.",
        "(defun (add x y) (+ x y)) 2 3 → 5",
    )(_lower_defun),
    special_form(
        "(def (names) & values)",
        "Binds each name to its value, globally. One name needs no brackets.",
        "(def (a b) 1 2) (+ a b) → 3",
    )(partial(_lower_binding, local=False)),
    special_form("(define (names) & values)", "The same as `def`.", "(define x 7) x → 7")(
        partial(_lower_binding, local=False)
    ),
    special_form(
        "(= (names) & values)",
        "Binds as `def` does, but in the function that it stands in.",
        "(\\ (x) ((= y 1) (+ x y))) 10 → 11",
    )(partial(_lower_binding, local=True)),
    special_form(
        "(if test then else?)",
        "The test must be a number. Runs `then` unless it is 0; otherwise `else`.",
        "if (< 1 2) (+ 1 1) [0] → 2",
    )(_lower_if),
]

# Inky has no reserved words: these are builtins, and a program may take their names.
FORMS = [replace(each, redefinable=True) for each in _FORMS]
