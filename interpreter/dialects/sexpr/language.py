"""The toolkit's example language, as a dialect."""

import math
from collections.abc import Sequence
from dataclasses import replace
from types import NoneType

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.dialects.sexpr.builtins import BUILTINS, TRUTH
from interpreter.dialects.sexpr.doubles import for_python, show_double, to_double
from interpreter.dialects.sexpr.habits import HABITS, HINTS
from interpreter.dialects.sexpr.syntax import DEFAULT
from interpreter.errors import ReadError
from interpreter.host.conversion import Bridge
from interpreter.language import rules
from interpreter.language.dialect import Dialect
from interpreter.language.lowering import Lowering, special_form
from interpreter.library.advice.lookalikes import warn_of_idle_operators, warn_of_parameter_marks
from interpreter.runtime.printer import Printer
from interpreter.syntax.tree import LIST, Form


def _function(whole: Form, names: Form, body: Sequence[Form], lowering: Lowering) -> nodes.Lambda:
    """As in JavaScript, a function ignores the arguments that it has no names for."""
    warn_of_parameter_marks(names.children)
    parameters = replace(rules.parameters_of(names, whole, lowering), too_many="ignore")
    function = lowering.function(parameters, body)
    function.form = whole
    return function


@special_form(
    "(fn (parameters) & body)", "A function that has no name.", "((fn (x) (* x x)) 5) → 25"
)
def _lower_fn(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, names, *body]:
            return _function(form, names, body, lowering)
    raise lowering.malformed(form)


@special_form(
    "(defn name (parameters) & body)",
    "Binds the name to a function in the current scope, and gives the function.",
    "(defn madd (a b c) (+ (* a b) c)) (madd 3 5 10) → 25",
)
def _lower_defn(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, target, names, *body]:
            name = rules.name_of(target, form, lowering)
            lowering.declare(name)
            return nodes.Define(name, replace(_function(form, names, body, lowering), name=name))
    raise lowering.malformed(form)


_FORMS = [
    special_form(
        "(def name value)",
        "Binds the name in the current scope, and gives the value.",
        "(def magic 42) → 42",
    )(rules.lower_define),
    _lower_defn,
    _lower_fn,
    special_form(
        "(let (name value ...) & body)",
        "Binds the names in order in a new scope, and evaluates the body there.",
        "(let (a 1 b 2) (+ a b)) → 3",
    )(rules.lower_let),
    special_form(
        "(if test then else?)",
        'Evaluates `then` unless the test is false, 0, "" or undefined; otherwise `else`.',
        '(if 0 "yes" "no") → "no"',
    )(rules.lower_if),
]


def _refuse_empty(form: Form, _: Lowering) -> None:
    if form.kind == LIST and not form.children:
        raise ReadError("this expression is empty: there is no function to call", form.span)


class _DoubleBridge(Bridge):
    def atom_to_lisp(self, value: object) -> object:
        converted = super().atom_to_lisp(value)
        return to_double(converted) if type(converted) is int else converted

    def atom_to_python(self, value: object) -> object:
        return for_python(value) if type(value) is float else super().atom_to_python(value)


DIALECT = Dialect(
    name="sexpr",
    extensions=(".sexpr",),
    syntax=replace(DEFAULT.table, constants={"true": True, "false": False, "NaN": math.nan}),
    forms=_FORMS,
    builtins=BUILTINS,
    printer=Printer({float: show_double, NoneType: lambda _: "undefined"}),
    truth=TRUTH,
    lower=_refuse_empty,
    review=warn_of_idle_operators,
    bridge=_DoubleBridge(),
    habits=HABITS,
    hints=HINTS,
)
