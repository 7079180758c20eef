"""The primitive expressions, and definitions."""

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.pairs import Pair
from interpreter.data.values import Macro
from interpreter.dialects.scheme.code import joined, split
from interpreter.dialects.scheme.forms import variables
from interpreter.dialects.scheme.forms.bodies import lower_procedure
from interpreter.dialects.scheme.forms.variables import name_in
from interpreter.dialects.scheme.syntax import has_labels
from interpreter.errors import LispError, ReadError
from interpreter.language import rules
from interpreter.language.lowering import Lowering, SpecialForm, named, special_form
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form


def lower_expression(form: Form, lowering: Lowering) -> Node | None:
    """What the usual rules would get wrong. They are left with calls and special forms."""
    if form.kind == SYMBOL:
        return _variable(form, lowering)
    if form.kind == CONSTANT:
        if type(form.value) is Pair and has_labels(form):
            raise ReadError("circular code cannot be evaluated; as data, quote it", form.span)
        return None
    if form.kind != LIST or not form.children:
        return nodes.Constant(lowering.quoter.to_data(form))
    if split(form)[1] and not (form.head and lowering.macro(form.head)):
        raise ReadError("a dotted list cannot be evaluated; to use it as data, quote it", form.span)
    return None


def _variable(form: Form, lowering: Lowering) -> Node:
    """A keyword is refused only when it is read, since a definition may yet take its name."""
    node = variables.reference(form, lowering)
    if type(lowering.meaning(form.value)) not in (SpecialForm, Macro):
        return node
    return lowering.call(_NO_KEYWORD, [node, nodes.Constant(str(form.value))])


def _no_keyword(value: object, name: str) -> object:
    if type(value) in (SpecialForm, Macro):
        raise LispError(f"{name} is syntax, and has no value; to pass it on, use it in a lambda")
    return value


_NO_KEYWORD = primitive("variable", _no_keyword)

QUOTE = special_form(
    "(quote datum)", "The datum itself. `'x` is short for this.", "'(+ 1 2) → (+ 1 2)"
)(rules.lower_quote)
IF = special_form(
    "(if test consequent alternate?)",
    "Evaluates the consequent unless the test is #f, and otherwise the alternate.",
    "(if '() 'yes 'no) → yes",
)(rules.lower_if)
BEGIN = SpecialForm(
    "begin",
    "(begin form ...)",
    "Evaluates the forms in order, and gives the last.",
    "(begin 1 2) → 2",
    rules.lower_do,
    splices=True,
)


@special_form(
    "(lambda formals body ...)",
    "A procedure. A name after a dot, or in place of the list, takes the remaining arguments. "
    "The names after `#!optional` may go without.",
    "((lambda (a . more) more) 1 2 3) → (2 3)",
)
def lambda_(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, formals, *body]:
            return lower_procedure(formals, body, form, lowering)
    raise lowering.malformed(form)


@special_form(
    "(named-lambda (name formal ...) body ...)",
    "A procedure that prints with this name.",
    "((named-lambda (double n) (* 2 n)) 4) → 8",
)
def named_lambda(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, Form(children=[name, *_]) as header, *body]:
            name_text = name_in(name, form, lowering)
            return lower_procedure(_formals_of(header), body, form, lowering, name_text)
    raise lowering.malformed(form)


def _formals_of(header: Form) -> Form:
    items, tail = split(header)
    return joined(header, items[1:], tail)


@special_form("(set! name value)", "Changes a variable.", "(define n 1) (set! n (+ n 1)) n → 2")
def assign(form: Form, lowering: Lowering) -> Node:
    match form.children:
        case [_, target, value]:
            name_in(target, form, lowering)
            return variables.assignment(target, lowering.lower(value), lowering)
    raise lowering.malformed(form)


@special_form(
    "(define name value)",
    "Binds a name. `(define (name formal ...) body ...)` binds a procedure, and the name may be "
    "such a list itself, for a procedure that gives one.",
    "(define (double n) (* 2 n)) (double 21) → 42",
)
def define(form: Form, lowering: Lowering) -> Node:
    if len(form.children) < 2:
        raise lowering.malformed(form)
    target, *body = form.children[1:]
    while target.kind == LIST and target.children and target.children[0].kind == LIST:
        inner = variables.standard_form(form, lambda_, _formals_of(target), *body)
        target, body = target.children[0], [inner]
    is_procedure = target.kind == LIST and bool(target.children)
    name = name_in(target.children[0] if is_procedure else target, form, lowering)
    if len(body) > 1 and not is_procedure:
        raise lowering.malformed(form, f"{name} is given more than one value", at=body[1])
    if lowering.current_scope:
        variables.bind(name, lowering)
    with lowering.defining("" if lowering.current_scope else variables.global_name(name, lowering)):
        if is_procedure:
            value: Node = lower_procedure(_formals_of(target), body, form, lowering, name)
        else:
            value = named(name, lowering.body(body))
    return variables.definition(name, value, lowering)


def _auxiliary(word: str, where: str, example: str) -> SpecialForm:
    def misplaced(form: Form, lowering: Lowering) -> Node:
        raise ReadError(f"{word} has a meaning only {where.replace('`', '')}", form.span)

    return special_form(word, f"Has a meaning only {where}.", example)(misplaced)


ELSE = _auxiliary("else", "in a clause of `cond`, `case` or `guard`", "(cond (#f 1) (else 2)) → 2")

FORMS = [
    QUOTE,
    lambda_,
    named_lambda,
    IF,
    assign,
    define,
    BEGIN,
    ELSE,
    _auxiliary("=>", "in a clause of `cond`, `case` or `guard`", "(cond ('(1 2) => car)) → 1"),
    _auxiliary("unquote", "inside a quasiquote, as `,x`", "`(1 ,(+ 1 1)) → (1 2)"),
    _auxiliary("unquote-splicing", "inside a quasiquote, as `,@x`", "`(1 ,@'(2 3)) → (1 2 3)"),
    _auxiliary(
        "...",
        "in `syntax-rules`",
        "(let-syntax ((m (syntax-rules () ((_ a ...) '(a ...))))) (m 1 2)) → (1 2)",
    ),
    _auxiliary(
        "_", "in `syntax-rules`", "(let-syntax ((m (syntax-rules () ((_ _ a) a)))) (m 1 2)) → 2"
    ),
    _auxiliary(
        "syntax-rules",
        "where a macro is defined",
        "(let-syntax ((m (syntax-rules () ((_) 1)))) (m)) → 1",
    ),
]
