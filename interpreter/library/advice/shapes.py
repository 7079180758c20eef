"""Hints for code that has another language's shape."""

from collections.abc import Iterable

from interpreter.errors import ReadError, UnboundName
from interpreter.language.hints import Hint, Mistake
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

OPERATORS = frozenset(["+", "-", "*", "/", "%", "<", "<=", ">", ">=", "=", "==", "!="])

_LONGEST_QUOTED = 40


def written(forms: Iterable[Form]) -> str:
    """The forms as they were typed, but for long ones."""
    texts = (form.span.text if form.span else "..." for form in forms)
    return " ".join("..." if len(t) > _LONGEST_QUOTED or "\n" in t else t for t in texts)


def is_operator(form: Form) -> bool:
    return form.kind == SYMBOL and form.value in OPERATORS


def failed_call(mistake: Mistake) -> Form | None:
    """The list, if the error is that its first value is no function."""
    form = mistake.forms[0]
    failed = mistake.error.message.endswith("is not a function")
    return form if failed and form.kind == LIST and form.children else None


def malformed(mistake: Mistake, *heads: str) -> Form | None:
    """The form with one of these heads that the error calls malformed."""
    if isinstance(mistake.error, ReadError):
        for form in mistake.forms:
            if form.head in heads and mistake.error.message.startswith(f"malformed {form.head}:"):
                return form
    return None


def in_prefix_order(form: Form) -> str | None:
    """How to write a list that has an operator in second place."""
    match form.children:
        case [left, operator, right, *more] if form.kind == LIST and is_operator(operator):
            if len(more) % 2 or not all(each.is_symbol(operator.value) for each in more[::2]):
                return "Each operator comes first, in brackets of its own, as in (+ 1 (* 2 3))"
            operands = [left, right, *more[1::2]]
            return f"The operator comes first: ({operator.value} {written(operands)})"
    return None


def infix(mistake: Mistake) -> str | None:
    """(1 + 2)"""
    if call := failed_call(mistake):
        return in_prefix_order(call)
    place, around, *_ = *mistake.forms, mistake.forms[0]
    if place in around.children[:2] and around.children[0].kind == CONSTANT:
        return in_prefix_order(around)
    return None


def name_before_bracket(mistake: Mistake) -> str | None:
    """f(x)"""
    for form, around in zip(mistake.forms[:2], mistake.forms[1:], strict=False):
        first = mistake.forms[0] in form.children[:1] and mistake.forms[0].kind == CONSTANT
        blamed = first or failed_call(mistake) is form
        before = [each for each in around.children if each.end == form.start]
        if blamed and form.kind == LIST and before and before[0].kind == SYMBOL:
            call = written([before[0], *form.children])
            return f"A function's name goes inside the brackets: ({call})"
    return None


def assignment(template: str) -> Hint:
    """x = 1. The template has a `{}` for the name and one for the value."""

    def hint(mistake: Mistake) -> str | None:
        if isinstance(mistake.error, UnboundName) and len(mistake.forms) > 1:
            name, siblings = mistake.forms[0], mistake.forms[1].children
            match siblings[siblings.index(name) :]:
                case [_, sign, value, *_] if sign.is_symbol("="):
                    return f"To define it, write: {template.format(name.value, written([value]))}"
        return None

    return hint


def needless_brackets(mistake: Mistake) -> str | None:
    """((f x))"""
    call = failed_call(mistake)
    if call and len(call.children) == 1:
        return f"Brackets always mean a call. For the value, write just {written(call.children)}"
    if call and all(each.kind == LIST for each in call.children):
        return "Brackets always mean a call, so they cannot group several forms."
    return None


def bindings(let: str) -> Hint:
    """(let ((a 1)) ...), (let [[a b] v] ...) and (let loop (...) ...)"""

    def hint(mistake: Mistake) -> str | None:
        form = malformed(mistake, let)
        if not form or len(form.children) < 2:
            return None
        items = form.children[1].children
        if form.children[1].kind == SYMBOL:
            return f"The names and values go in one list, as in ({let} (a 1 b 2) (+ a b))."
        if items and all(each.head and len(each.children) == 2 for each in items):
            flat = written(part for each in items for part in each.children)
            return f"A name and its value have no brackets of their own: ({let} ({flat}) ...)"
        if any(each.children for each in items[::2]):
            return "There is no destructuring: bind the whole value, and then each part by itself."
        return None

    return hint


def function_header(defn: str, *definers: str) -> Hint:
    """(defn (square x) ...) and (def square (x) ...), with `defn` or one of the other definers."""

    def hint(mistake: Mistake) -> str | None:
        form = malformed(mistake, defn, *definers)
        match form.children[1:] if form else ():
            case [header, *_] if header.head:
                name, *parameters = header.children
            case [name, names, _, *_] if form and form.head != defn and not names.is_atom:
                parameters = list(names.children)
            case _:
                return None
        return f"Write it as ({defn} {written([name])} ({written(parameters)}) ...)"

    return hint


def branches(mistake: Mistake) -> str | None:
    """(if test then a else b) and (if x < 0 a b)"""
    form = malformed(mistake, "if")
    if form and any(each.is_symbol("then") or each.is_symbol("else") for each in form.children):
        return "Leave out the words then and else: the branches are known by their places."
    match form.children[1:] if form else ():
        case [left, operator, right, *_] if is_operator(operator):
            test = written([operator, left, right])
            return f"A test has brackets of its own, and its operator first: (if ({test}) ...)"
    return None
