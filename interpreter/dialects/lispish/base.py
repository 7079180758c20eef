"""The dialect that has only the core symbols. Every language of the family derives from it."""

from collections.abc import Iterator, Mapping
from functools import partial

from interpreter.core.nodes import Node
from interpreter.core.whereabouts import current_span
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.lispish.application import lower_application
from interpreter.dialects.lispish.binding import lower_lambda, lower_let
from interpreter.dialects.lispish.grammar import Grammar, Pronoun
from interpreter.dialects.lispish.notation import printer_for, syntax_for
from interpreter.dialects.lispish.symbols import UNKNOWN
from interpreter.errors import ReadError
from interpreter.host.conversion import ListBridge
from interpreter.language.dialect import Dialect
from interpreter.language.evaluator import active_evaluator
from interpreter.language.hints import hint_for_word
from interpreter.language.lowering import Lowering, special_form
from interpreter.language.rules import lower_quote
from interpreter.library.advice.lookalikes import warn_of_dotted_pairs
from interpreter.runtime.builtins import Inline, primitive
from interpreter.syntax.tree import LIST, SYMBOL, Form


def is_true(value: object) -> bool:
    return value is not False and value is not None and value is not UNKNOWN


_TRUTH = primitive(
    "is-true",
    is_true,
    inline=[
        Inline("a", [BOOLEAN]),
        Inline("a is not False and a is not None and a is not UNKNOWN", [ANY]),
    ],
    gives=BOOLEAN,
)


def base_dialect(grammar: Grammar, constants: Mapping[str, object]) -> Dialect:
    core = grammar.core
    quote = special_form(
        f"{core.quote}form",
        "The form as data.",
        f"{core.quote}(1 + 2) → (1 + 2)",
        name=core.quote,
    )
    let = grammar.operator(
        core.let,
        f"({core.let} ((name value) ...) & body)",
        "Binds the names in order in a new scope, and evaluates the body there.",
        f"({core.let} ((a 1) (b a)) b) → 1",
    )
    lambda_ = grammar.operator(
        core.lambda_,
        f"(formals {core.lambda_} body)",
        "A function. The formals are one name or a list of names; a last one in parentheses "
        "takes the remaining arguments.",
        f"(((a (more)) {core.lambda_} more) 1 2 3) → (2 3)",
    )
    return Dialect(
        name="lispish-core",
        equality="==",
        syntax=syntax_for(core, constants),
        printer=printer_for(core, constants),
        forms=[quote(lower_quote), let(lower_let), lambda_(lower_lambda), *_pronouns(grammar)],
        lower=partial(_lower, grammar),
        truth=_TRUTH,
        unbound=_warn_of_undefined,
        bridge=ListBridge(),
    )


def _pronouns(grammar: Grammar) -> Iterator[Pronoun]:
    core = grammar.core

    def rule(form: Form, lowering: Lowering) -> Node:
        return lower_application(form, grammar, lowering)

    if name := core.this:
        example = f"(f = (() {core.lambda_} {name})) ((f) == f) → true"
        yield Pronoun(name, name, "The running function.", example, rule, redefinable=True)
    if name := core.params:
        example = f"((a {core.lambda_} {name}) 1 2) → (1 2)"
        description = "All of the running function's arguments, as a list."
        yield Pronoun(name, name, description, example, rule, redefinable=True)


def _lower(grammar: Grammar, form: Form, lowering: Lowering) -> Node | None:
    special = lowering.dialect.special_forms.get(form.value) if form.kind == SYMBOL else None
    if special and not isinstance(special, Pronoun):
        raise ReadError(
            f"{special.name} is an operator, and must stand first or second in parentheses "
            f"of its own: {special.signature}",
            form.span,
        )
    if form.kind != LIST or not form.children:
        return None
    if form.head == grammar.core.quote:
        warn_of_dotted_pairs(form.children[-1])
    if operation := grammar.operation(form, lowering):
        return operation.lower()
    return None if lowering.macro(form.head or "") else lower_application(form, grammar, lowering)


def _warn_of_undefined(name: str) -> object:
    evaluator = active_evaluator()
    hint = hint_for_word(name, evaluator.dialect.title, evaluator.dialect.habits)
    place = f"{span}: " if (span := current_span()) else ""
    evaluator.warnings(f"warning: {place}'{name}' is not defined{f'. {hint}' if hint else ''}\n")
    return UNKNOWN
