"""Forms of MIT Scheme that are short for the report's."""

from interpreter.dialects.scheme.code import joined, split
from interpreter.dialects.scheme.forms.binding import let
from interpreter.dialects.scheme.forms.conditionals import and_
from interpreter.dialects.scheme.forms.primitive import define
from interpreter.dialects.scheme.forms.variables import standard_form
from interpreter.errors import ReadError
from interpreter.language.expander import Expander, rewriting
from interpreter.syntax.tree import SYMBOL, Form


@rewriting(
    "(define-integrable (name formal ...) body ...)",
    "The same as `define`. Small procedures are put in place of their calls anyway.",
    "(define-integrable (double n) (* 2 n)) (double 4) → 8",
)
def define_integrable(form: Form, _: Expander) -> Form:
    return standard_form(form, define, *form.children[1:])


@rewriting(
    "(and-let* (clause ...) body ...)",
    "As `and`, but a clause `(name test)` binds the test's value for what follows. A clause may "
    "also be `(test)`, or a name.",
    "(and-let* ((entry (assv 1 '((1 . 5)))) ((odd? (cdr entry)))) (* 2 (cdr entry))) → 10",
)
def and_let(form: Form, _: Expander) -> Form:
    if len(form.children) < 2 or split(form.children[1])[1]:
        raise ReadError("malformed and-let*: expected (and-let* (clause ...) body ...)", form.span)
    clauses, body = form.children[1].children, form.children[2:]
    rest = [standard_form(form, let, joined(form, []), *body)] if body else []
    for clause in reversed(clauses):
        match clause.children:
            case [] if clause.kind == SYMBOL:
                rest = [clause, *rest]
            case [test]:
                rest = [test, *rest]
            case [name, _] if name.kind == SYMBOL:
                tests = standard_form(form, and_, name, *rest)
                rest = [standard_form(form, let, joined(form, [clause]), tests)]
            case _:
                reason = "a clause is (name test), (test) or a name"
                raise ReadError(f"malformed and-let*: {reason}", clause.span)
    return standard_form(form, and_, *rest)


MACROS = [define_integrable, and_let]
