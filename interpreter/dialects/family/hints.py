"""The shapes of other Lisps that are mistakes in mal and zLisp."""

import re
from collections.abc import Sequence

from interpreter.data.values import Keyword
from interpreter.dialects.family.forms import Spelling
from interpreter.errors import UnboundName
from interpreter.language.hints import Hint, Mistake
from interpreter.language.mistakes import warn
from interpreter.language.quoting import VECTOR
from interpreter.library.advice import lookalikes, shapes
from interpreter.library.advice.shapes import failed_call, malformed, written
from interpreter.spans import Span
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

_COMMA_AS_UNQUOTE = re.compile(r"[\s(\[],")


def hints_for(spelling: Spelling) -> list[Hint]:
    fn = spelling.function

    def dispatch_mark(mistake: Mistake) -> str | None:
        """#(* % 2), #{1 2} and #'f"""
        error, span = mistake.error, mistake.error.span
        if not (isinstance(error, UnboundName) and error.name == "#" and span):
            return None
        return {
            "(": f"There is no #(...). A function is ({fn} (x) (* x 2)), and a vector is [1 2].",
            "{": "There are no sets. Use a map's keys, or a list with distinct.",
            "'": "A function's name is its value, so leave out the #'.",
            '"': "There are no regular expressions. See split, replace and includes?.",
        }.get(span.source.text[span.end : span.end + 1])

    def data_as_function(mistake: Mistake) -> str | None:
        """(:a m), (m :a), (v 0), (map :a ms) and (1 2 3)"""
        if not (call := failed_call(mistake)) or len(call.children) < 2:
            return None
        (first, second, *more), shown = call.children, mistake.error.message.split()[0]
        if type(first.value) is Keyword:
            return f"A keyword cannot be called. Write (get {written([second, first, *more])})"
        if shown.startswith(":"):
            return f"A keyword cannot be called. Write ({fn} (m) (get m {shown}))"
        if shown[0] in "{[" and not more:
            getter = "get" if shown[0] == "{" else "nth"
            return f"A collection cannot be called. Write ({getter} {written(call.children)})"
        if first.kind == CONSTANT:
            return f"Brackets mean a call. For a list, write (list {written(call.children)})"
        return None

    def parameters(mistake: Mistake) -> str | None:
        """(fn name (x) ...), (fn ([a b]) ...) and (defn f ([x] ...) ([x y] ...))"""
        if not (form := malformed(mistake, fn, "defn", "defun")):
            return None
        if form.head != fn and not all(name.is_atom for name in form.children[1:2]):
            return None
        match form.children[1 if form.head == fn else 2 :]:
            case [name, names, _, *_] if form.head == fn and name.is_atom and names.children:
                return f"{fn} takes no name. To name a function, use defn or {spelling.let}."
            case [first, *_] if first.kind == SYMBOL:
                return f"The parameters go in a list of their own, as in ({fn} (x) (* x 2))."
            case [first, second, *_] if all(map(_starts_with_group, (first, second))):
                return "A function has one list of parameters. A name after & takes any further."
            case [first, *_] if mistake.forms[0] in first.children and mistake.forms[0].children:
                return "There is no destructuring: name the whole, and take its parts with nth."
        return None

    return [
        _cond_clauses,
        dispatch_mark,
        shapes.infix,
        shapes.name_before_bracket,
        shapes.assignment(f"({spelling.define} {{}} {{}})"),
        data_as_function,
        shapes.needless_brackets,
        shapes.bindings(spelling.let),
        parameters,
        shapes.function_header("defn", "defun", spelling.define),
        shapes.function_header(spelling.defmacro),
        shapes.branches,
    ]


def _starts_with_group(form: Form) -> bool:
    return form.kind == LIST and bool(form.children) and not form.children[0].is_atom


def _cond_clauses(mistake: Mistake) -> str | None:
    """(cond ((< n 0) -1) (else 1))"""
    for form in mistake.forms[:3]:
        clauses = form.children[1:]
        if form.head != "cond" or not all(each.kind == LIST and each.children for each in clauses):
            continue
        tests = [each.children[0] for each in clauses]
        last_resorts = [each for each in tests if written([each]) in ("else", ":else", "t", "true")]
        if (last_resorts or any(map(_starts_with_group, clauses))) and (
            failed_call(mistake) in clauses or mistake.forms[0] in (form, *last_resorts)
        ):
            pairs = [
                f"{':else' if test in last_resorts else written([test])} {written(results)}"
                for test, *results in (each.children for each in clauses)
            ]
            return f"A test and its result have no brackets around them: (cond {' '.join(pairs)})"
    return None


def warn_of_lookalikes(form: Form, spelling: Spelling) -> None:
    if len(form.children) < 2:
        return
    if form.head in ("quote", "quasiquote"):
        lookalikes.warn_of_dotted_pairs(form.children[1])
    if form.head == "quasiquote" and (source := form.source):
        for start in sorted({each.start for each in form.children[1].walk()}):
            if start >= form.start + 2 and _COMMA_AS_UNQUOTE.match(source.text, start - 2, start):
                message = "a comma is whitespace; to unquote write ~, and to splice ~@"
                warn(message, Span(source, start - 1, start))
    elif form.head == "cond":
        _warn_of_square_clauses(form)
    elif form.head == spelling.function:
        lookalikes.warn_of_parameter_marks(form.children[1].children)
    elif form.head == spelling.defmacro and len(form.children) > 3:
        lookalikes.warn_of_parameter_marks(form.children[2].children)


def review(forms: Sequence[Form]) -> None:
    lookalikes.warn_of_idle_operators(forms)
    for form in forms:  # at the top level, a macro's call is expanded before it is lowered
        if form.head == "cond":
            _warn_of_square_clauses(form)


def _warn_of_square_clauses(cond: Form) -> None:
    clauses = cond.children[1:]
    if clauses and all(each.kind == VECTOR and len(each.children) > 1 for each in clauses):
        advice = "a test and its result have no brackets around them"
        warn(f"this vector is a test, and always holds; {advice}", clauses[0].span)
