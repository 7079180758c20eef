"""What a dialect's tables say about a word, and so how it is coloured."""

import re
from numbers import Number
from types import FunctionType

from interpreter import Interpreter
from interpreter.core.nodes import Parameters
from interpreter.data.pairs import EmptyList, make_pairs
from interpreter.data.text import Char, MutableString
from interpreter.data.values import Keyword, Macro, Marker, Symbol
from interpreter.syntax.table import Bracket
from interpreter.syntax.tokens import Category, Token
from interpreter.syntax.tree import LIST, SYMBOL, Form
from lisp_kernel.views.shared.drawing.text import Style

_LISTS_NAMES = re.compile(r"\((\(?name|parameters)|formals")


def is_macro(lisp: Interpreter, name: str | None) -> bool:
    return isinstance(lisp.environment.get(str(name or "")), Macro)


def is_temporary(name: str) -> bool:
    """Whether a lowering made it up, for a variable of its own."""
    return name.startswith("temporary ")


def name_style(lisp: Interpreter, name: str) -> Style:
    if str(name) in lisp.dialect.special_forms or is_macro(lisp, name):
        return Style.KEYWORD
    return Style.PLAIN


def operator_style(lisp: Interpreter, name: str) -> Style:
    """For a name that stands where an operator does."""
    style = name_style(lisp, name)
    return Style.FUNCTION if style is Style.PLAIN else style


def value_style(value: object) -> Style:
    if value is None or isinstance(value, bool | Keyword | Marker):
        return Style.CONSTANT
    if isinstance(value, Number):
        return Style.NUMBER
    if isinstance(value, FunctionType | Macro):
        return Style.FUNCTION
    if isinstance(value, Symbol | EmptyList):
        return Style.PLAIN
    return Style.STRING if isinstance(value, str | MutableString | Char) else Style.CONSTANT


def token_style(lisp: Interpreter, token: Token) -> Style:
    match token.category:
        case Category.CONSTANT:
            return value_style(token.datum)
        case Category.IDENTIFIER if callable(lisp.environment.get(token.value)):
            return operator_style(lisp, token.value)
        case Category.IDENTIFIER:
            return name_style(lisp, token.value)
        case Category.PUNCTUATION:
            return Style.KEYWORD
        case Category.GROUPING:
            return Style.PLAIN
        case Category.INVALID:
            return Style.ERROR
    return Style.MUTED


def operator_place(lisp: Interpreter, form: Form) -> int | None:
    """Which of a list's items names its operator. A signature such as `(a + b)` means infix."""
    if not form.children:
        return None
    if form.kind != LIST:  # it may have a name in front of its bracket
        first = form.children[0]
        return 0 if first.kind == SYMBOL and str(form.value).startswith(first.value) else None
    if len(form.children) > 2 and form.children[1].kind == SYMBOL:
        declared = lisp.dialect.declarations.get(form.children[1].value)
        if declared and declared.signature.split()[1:2] == [declared.name]:
            return 1
    return 0 if form.head is not None else None


def names_operand(lisp: Interpreter, form: Form) -> Form | None:
    """The operand of a special form that lists names, such as `(parameters)` in its signature."""
    place = operator_place(lisp, form)
    name = "" if place is None else str(form.children[place].value)
    declared = lisp.dialect.declarations.get(name)
    if not declared or name_style(lisp, name) is not Style.KEYWORD:
        return None
    groups = (each for each in form.children[:-1] if not each.is_atom)
    return next(groups, None) if _LISTS_NAMES.search(declared.signature) else None


def binds_pairs(lisp: Interpreter, form: Form) -> bool:
    """Whether a form with a list of names has a value after each, as in `(let (a 1 b 2) ...)`."""
    declared = lisp.dialect.declarations.get(str(form.head))
    return declared is not None and " (name value " in declared.signature


def parameter_words(parameters: Parameters) -> list[str]:
    """The one that takes the remaining arguments follows a dot where lists are made of pairs."""
    return parameters.words("." if parameters.gather is make_pairs else "&")


def bracket_for(lisp: Interpreter, kind: str, opener: object = None) -> Bracket:
    """The brackets to write a group in, with a space inside any that is a word."""
    brackets = lisp.dialect.syntax.brackets
    choices = [
        *(each for each in brackets if each.opener == opener),
        *(each for each in brackets if each.kind == kind),
        *brackets,
        Bracket("(", ")"),
    ]
    left, right = choices[0].opener, choices[0].closer
    return Bracket(left + " " * left.isalnum(), " " * right.isalnum() + right, kind)
