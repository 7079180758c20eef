"""The shapes of other languages, and the slips with brackets, that are mistakes in Scheme."""

from interpreter.errors import ReadError, UnboundName
from interpreter.language.hints import Hint, Mistake
from interpreter.library.advice import shapes
from interpreter.library.advice.shapes import failed_call, malformed, written
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

_LETS = ("let", "let*", "letrec", "letrec*", "fluid-let", "parameterize")
_CLAUSE = "A test and its result go in brackets of their own"


def _in_pairs(forms: tuple[Form, ...]) -> str:
    return " ".join(f"({written(forms[at : at + 2])})" for at in range(0, len(forms), 2))


def _flat_bindings(mistake: Mistake) -> str | None:
    """(let (x 1) ...) and (let loop (x 1) ...)"""
    if not (form := malformed(mistake, *_LETS)):
        return None
    for at, bindings in enumerate(form.children[1:3], 1):
        if not bindings.is_atom:
            items = bindings.children
            if len(items) % 2 or not all(each.kind == SYMBOL for each in items[::2]) or not items:
                return None
            mended = f"({written(form.children[:at])} ({_in_pairs(items)}) ...)"
            return f"Each name and its value have brackets of their own: {mended}"
    return None


def _flat_cond(mistake: Mistake) -> str | None:
    """(cond (< n 0) -1 else 1)"""
    form = malformed(mistake, "cond")
    if not form and "else" in mistake.error.message:
        form = next((each for each in mistake.forms[:3] if each.head == "cond"), None)
    operands = form.children[1:] if form else ()
    if not any(each.is_atom or each.value == "'" for each in operands):
        return None
    if len(operands) % 2:
        return f"{_CLAUSE}, as in (cond ((< n 0) 'less) (else 'more))."
    return f"{_CLAUSE}: (cond {_in_pairs(operands).replace('(:else ', '(else ')})"


def _needless_return(mistake: Mistake) -> str | None:
    """(define (f x) (return x))"""
    error, call = mistake.error, mistake.forms[:2][-1]
    is_return = isinstance(error, UnboundName) and call.head == error.name == "return"
    if (
        is_return
        and call.children[1:]
        and any(f.head in ("define", "lambda") for f in mistake.forms)
    ):
        return f"A procedure gives its last value, so write just {written(call.children[1:])}"
    return None


def _function_header(mistake: Mistake) -> str | None:
    """(define square (x) (* x x))"""
    form = malformed(mistake, "define")
    match form.children[1:] if form else ():
        case [name, names, _, *_] if name.kind == SYMBOL and not names.is_atom:
            if all(each.kind == SYMBOL for each in names.children):
                header = written([name, *names.children])
                return f"The name goes inside the brackets: (define ({header}) ...)"
    return None


def _data_as_call(mistake: Mistake) -> str | None:
    """(1 2 3), and [1 2 3]"""
    call = failed_call(mistake)
    if call and len(call.children) > 1 and call.children[0].kind == CONSTANT:
        return f"Brackets mean a call. For a list, write (list {written(call.children)})"
    return None


def _else_in_if(mistake: Mistake) -> str | None:
    """(if test a (else b))"""
    if isinstance(mistake.error, ReadError):
        for form, around in zip(mistake.forms[:2], mistake.forms[1:], strict=False):
            if around.head == "if" and "else" in (form.head, form.value):
                return "Leave out the word else: the branches of an if are known by their places."
    return None


def _long_if(mistake: Mistake) -> str | None:
    """(if test (display 1) (newline) (display 2))"""
    form = malformed(mistake, "if")
    if form and len(form.children) > 4 and form.children[2].kind == LIST:
        return "A branch is one expression. To do several things in one, put them in (begin ...)."
    return None


def _commas(mistake: Mistake) -> str | None:
    """(list 1, 2)"""
    has_comma = any(each.value == "," and each.kind == LIST for each in mistake.forms[:2])
    if has_comma and isinstance(mistake.error, ReadError) and "unquote" in mistake.error.message:
        return "Only spaces come between arguments, so leave out the commas."
    return None


HINTS: list[Hint] = [
    _flat_bindings,
    _flat_cond,
    _needless_return,
    _function_header,
    _commas,
    shapes.infix,
    shapes.name_before_bracket,
    shapes.assignment("(define {} {})"),
    _data_as_call,
    shapes.needless_brackets,
    shapes.branches,
    _else_in_if,
    _long_if,
]
