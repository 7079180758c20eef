"""The special forms of mal and zLisp, which differ only in their spelling."""

from dataclasses import dataclass, replace
from functools import partial
from types import FunctionType

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.values import Macro
from interpreter.dialects.family.quasiquote import lower_quasiquote, lower_quasiquoteexpand
from interpreter.language import rules
from interpreter.language.evaluator import active_evaluator
from interpreter.language.lowering import Lowering, SpecialForm, named, special_form
from interpreter.runtime.builtins import primitive
from interpreter.runtime.checks import wrong_type
from interpreter.syntax.tree import Form


@dataclass(frozen=True)
class Spelling:
    define: str
    let: str
    function: str
    defmacro: str
    try_: str
    catch: str


def special_forms(spelling: Spelling) -> list[SpecialForm]:
    define, let, fn, defmacro, try_, catch = vars(spelling).values()
    do = special_form(
        "(do & forms)", "Evaluates the forms in order, and gives the last.", "(do 1 2) → 2"
    )(rules.lower_do)
    macroexpand = special_form(
        "(macroexpand form)",
        "What a macro call becomes, as data.",
        "(macroexpand (when ok 1)) → (if ok 1)",
    )(_lower_macroexpand)
    quasiquoteexpand = special_form(
        "(quasiquoteexpand form)",
        "Code that builds what a quasiquote of the form would, as data.",
        "(quasiquoteexpand (a ~b ~@c)) → (cons (quote a) (cons b (concat c ())))",
    )(lower_quasiquoteexpand)
    return [
        special_form(
            f"({define} name value)",
            "Binds the name in the current scope, and gives the value.",
            f"({define} x 123) → 123",
        )(rules.lower_define),
        special_form(
            f"({let} (name value ...) & body)",
            "Binds the names in order in a new scope, and evaluates the body there.",
            f"({let} (x 2 y (* x x)) (+ x y)) → 6",
        )(rules.lower_let),
        special_form(
            f"({fn} (parameters) & body)",
            "A function. The name after `&` takes the remaining arguments as a list.",
            f"(({fn} (a & more) more) 1 2 3) → (2 3)",
        )(rules.lower_lambda),
        special_form(
            "(if test then else?)",
            "Evaluates `then` unless the test is nil or false; otherwise `else`, or nil.",
            "(if 0 :yes :no) → :yes",
        )(rules.lower_if),
        replace(do, splices=True),
        special_form(
            "(quote form)", "The form as data. `'x` is short for this.", "'(+ 1 2) → (+ 1 2)"
        )(rules.lower_quote),
        special_form(
            "(quasiquote form)",
            "Quotes a form, but evaluates each `~x` in it, and splices in each `~@items`.",
            "`(1 ~(+ 1 1) ~@[3 4]) → (1 2 3 4)",
        )(lower_quasiquote),
        special_form(
            f"({defmacro} name function)",
            "Defines a global macro: a function from code to code. Parameters and a body may "
            "stand in place of the function.",
            f"({defmacro} flip ({fn} (f a b) (list f b a))) (flip - 1 10) → 9",
        )(_lower_defmacro),
        replace(macroexpand, redefinable=True),
        replace(quasiquoteexpand, redefinable=True),
        special_form(
            f"({try_} form ({catch} name & handler)?)",
            "Evaluates the form. If it fails, binds the thrown value or the message to the name "
            "and evaluates the handler.",
            f"({try_} (throw 7) ({catch} e (+ e 1))) → 8",
        )(partial(_lower_try, catch)),
    ]


def _make_macro(function: object) -> Macro:
    if isinstance(function, Macro):
        return function
    if type(function) is not FunctionType:
        raise wrong_type("a macro's definition", "a function", function)
    return Macro(function, getattr(function, "meta", None))


def _expand(_hops: int, code: object) -> object:
    lowering = active_evaluator().lowering()
    return lowering.quoter.to_data(lowering.expand(lowering.quoter.to_form(code)))


_MAKE_MACRO = primitive("macro", _make_macro, gives=(Macro,))
_EXPAND = primitive("macroexpand", _expand)


def _lower_defmacro(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, target, definition]:
            function = lowering.lower(definition)
        case [_, target, parameters, *body]:
            function = lowering.function(rules.parameters_of(parameters, form, lowering), body)
            function.form = form
        case _:
            raise lowering.malformed(form)
    name = rules.name_of(target, form, lowering)
    macro = lowering.call(_MAKE_MACRO, [named(name, function)])
    macro.form = form
    return nodes.Define(name, macro, globally=True)


def _lower_macroexpand(form: Form, lowering: Lowering) -> Node:
    return lowering.call(_EXPAND, [rules.lower_quote(form, lowering)])


def _lower_try(catch: str, form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, *body, clause] if clause.head == catch:
            if len(clause.children) < 2:
                raise lowering.malformed(form, at=clause)
            name, attempt = rules.name_of(clause.children[1], form, lowering), lowering.body(body)
            with lowering.scope([name]):
                return nodes.Try(attempt, name, lowering.body(clause.children[2:]))
        case [_, *body] if body and all(each.head != catch for each in body):
            return lowering.body(body)
    raise lowering.malformed(form)
