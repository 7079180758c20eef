"""The forms that bind macros."""

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.values import Macro
from interpreter.dialects.scheme.code import joined, split
from interpreter.dialects.scheme.forms import variables
from interpreter.dialects.scheme.forms.binding import bindings_in
from interpreter.dialects.scheme.forms.bodies import lower_block, lower_procedure
from interpreter.dialects.scheme.forms.syntax_rules import SyntaxRules
from interpreter.dialects.scheme.forms.variables import name_in, shown, starts_with
from interpreter.errors import ReadError
from interpreter.language.evaluator import active_evaluator
from interpreter.language.expander import form_macro
from interpreter.language.hygiene import Scope
from interpreter.language.lowering import Lowering, SpecialForm, named, special_form
from interpreter.runtime.builtins import Declaration
from interpreter.runtime.functions import takes_hops
from interpreter.syntax.tree import CONSTANT, SYMBOL, Form


def _macro(name: str, written: Form, scope: Scope | None, whole: Form, lowering: Lowering) -> Macro:
    """The macro that a `syntax-rules` form makes, or that another name has."""
    form = lowering.expand(written)
    if form.kind == SYMBOL and (macro := lowering.macro(form.value)):
        return macro
    if not starts_with(form, "syntax-rules", lowering):
        raise lowering.malformed(
            whole, f"{shown(form, lowering)} is not a syntax-rules form", at=form
        )
    rules = SyntaxRules.of(form, scope, lowering)

    keyword = form.rewritten(SYMBOL, name)
    usages = [shown(joined(form, [keyword], pattern), lowering) for pattern, _ in rules.rules]
    signature, *others = usages or [f"({name})"]
    description = f"Also {', '.join(others)}." if others else ""
    return form_macro(Declaration(str(name), signature, description, ""), rules)


def _bind_macro(name: str, macro: Macro, lowering: Lowering) -> Node:
    if lowering.current_scope:
        lowering.declare(name, macro)
        return nodes.Constant(None)
    return variables.definition(name, nodes.Constant(macro), lowering)


@special_form(
    "(define-syntax name (syntax-rules (literal ...) (pattern template) ...))",
    "Defines a macro. A use of it becomes the template of the first pattern that it fits. The "
    "template's names never clash with the program's.",
    "(define-syntax twice (syntax-rules () ((_ e) (list e e)))) (twice 1) → (1 1)",
)
def define_syntax(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 3:
        raise lowering.malformed(form)
    _, target, rules = form.children
    name, scope = name_in(target, form, lowering), lowering.current_scope
    if (
        not scope
        and rules.kind == SYMBOL
        and type(keyword := lowering.meaning(rules.value)) is SpecialForm
    ):
        return variables.definition(name, nodes.Constant(keyword), lowering)
    return _bind_macro(name, _macro(name, rules, scope, form, lowering), lowering)


def _with_macros(form: Form, lowering: Lowering, *, recursive: bool) -> Node:
    pairs, body = bindings_in(form, lowering)
    outer = lowering.current_scope
    with lowering.scope(()):
        scope = lowering.current_scope if recursive else outer
        names = [name_in(name, form, lowering) for name, _ in pairs]
        macros = [_macro(str(name.value), rules, scope, form, lowering) for name, rules in pairs]
        for name, macro in zip(names, macros, strict=True):
            lowering.declare(name, macro)
        return lower_block(body, form, lowering)


@special_form(
    "(let-syntax ((name rules) ...) body ...)",
    "Binds macros for the body.",
    "(let-syntax ((one (syntax-rules () ((_) 1)))) (one)) → 1",
)
def let_syntax(form: Form, lowering: Lowering) -> Node:
    return _with_macros(form, lowering, recursive=False)


@special_form(
    "(letrec-syntax ((name rules) ...) body ...)",
    "Binds macros for the body, which may expand into uses of one another.",
    "(letrec-syntax ((end (syntax-rules () ((_ a) a) ((_ a . b) (end . b))))) (end 1 2)) → 2",
)
def letrec_syntax(form: Form, lowering: Lowering) -> Node:
    return _with_macros(form, lowering, recursive=True)


@special_form(
    "(define-macro (name formal ...) body ...)",
    "Defines a macro as a procedure from code to code. It is not hygienic, and sees only globals.",
    "(define-macro (flip f a b) (list f b a)) (flip - 1 10) → 9",
)
def define_macro(form: Form, lowering: Lowering) -> Node:
    evaluator = active_evaluator()
    apart = evaluator.lowering(lowering.environment)
    match form.children:
        case [_, Form(kind="list", children=[target, *_]) as header, *body]:
            items, tail = split(header)
            code: Node = apart.finished(
                lower_procedure(joined(header, items[1:], tail), body, form, apart)
            )
        case [_, target, value]:
            code = apart.top_level(value)
        case _:
            raise lowering.malformed(form)
    name = name_in(target, form, lowering)
    function = evaluator.prepare(named(name, code), lowering.environment)()
    if not takes_hops(function):
        raise lowering.malformed(form, f"{name} is not given a procedure")
    return _bind_macro(name, Macro(function), lowering)


@special_form(
    "(syntax-error message irritant ...)",
    "An error when the code is expanded, for a macro to say how it was misused.",
    '(syntax-error "expected a name, not" 1)',
)
def syntax_error(form: Form, lowering: Lowering) -> Node:
    words = [
        each.value if each.kind == CONSTANT and type(each.value) is str else shown(each, lowering)
        for each in form.children[1:]
    ]
    raise ReadError(" ".join(words) or "syntax-error", form.span)


FORMS = [define_syntax, let_syntax, letrec_syntax, define_macro, syntax_error]
