"""How Losp is read. The shared reader finds the brackets, and `_finish` does the rest."""

import math
from collections.abc import Sequence
from functools import lru_cache

from interpreter.dialects.losp import shapes
from interpreter.dialects.losp.operator_table import prepared
from interpreter.dialects.losp.shapes import FILTERS, KEYED, OBJECT, SIGNATURES, SPECIAL
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.language.quoting import VECTOR
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.table import Bracket, Syntax
from interpreter.syntax.tokens import Category
from interpreter.syntax.tree import LIST, ROOT, SYMBOL, Form, group


def _finish(form: Form) -> Form:
    """Only here, among its neighbours, can a parenthesis be told from a special operator's."""
    children = _with_filter_chains(form, _with_operators(form.children))
    form = form.rewritten(form.kind, form.value, children)
    return form if form.kind == LIST else shapes.checked(form)


def _with_operators(forms: Sequence[Form]) -> list[Form]:
    result: list[Form] = []
    for form in forms:
        if form.kind != LIST:
            result.append(form)
        elif result and _names_a_special(result[-1]) and result[-1].end == form.start:
            result.append(_special(result.pop(), form))
        else:
            result.append(_call(form, result[-1] if result else None))
    return result


def _names_a_special(form: Form) -> bool:
    return form.kind == SYMBOL and (form.value in SIGNATURES or form.value.startswith("$"))


def _call(form: Form, previous: Form | None) -> Form:
    try:
        return shapes.checked(form)
    except ReadError:
        if previous and previous.kind == SYMBOL and previous.value in SIGNATURES:
            raise ReadError(shapes.how_to_write(previous.value), previous.span) from None
        raise


def _special(name: Form, bracket: Form) -> Form:
    if name.value == "$":
        raise ReadError("a special operator needs a name after its $", name.span)
    children = (name, *bracket.children)
    form = Form(SPECIAL, f"{name.value}(", children, name.source, name.start, bracket.end)
    return shapes.checked(form) if name.value in SIGNATURES else prepared(form)


def _with_filter_chains(whole: Form, forms: Sequence[Form]) -> list[Form]:
    runs: list[list[Form]] = []
    remaining = iter(forms)
    for form in remaining:
        if not (runs and form.is_symbol("%") and shapes.special_name(runs[-1][0]) == "#"):
            runs.append([form])
        elif (following := next(remaining, None)) and shapes.special_name(following) == "#":
            runs[-1].append(following)
        elif whole.kind == ROOT and not following:
            raise UnfinishedInput("unexpected end of input: % needs another filter", form.span)
        else:
            raise ReadError("this % needs another filter after it", form.span)
    return [run[0] if len(run) == 1 else group(FILTERS, "%", run) for run in runs]


SYNTAX = Syntax(
    brackets=[
        Bracket("(", ")"),
        Bracket("[", "]", VECTOR, "Bracket"),
        Bracket("{{", "}}", OBJECT, "DoubleBrace"),
        Bracket("{", "}", KEYED, "Brace"),
    ],
    quotes='"`',
    comment="//",
    constants={
        "true": True,
        "false": False,
        "null": None,
        "Infinity": math.inf,
        "-Infinity": -math.inf,
        "NaN": math.nan,
    },
    finish=_finish,
)


@lru_cache(maxsize=1024)
def is_symbol(text: str) -> bool:
    """Whether the text reads as exactly one symbol."""
    token = next(tokenize(Source(text), SYNTAX))
    return token.category is Category.IDENTIFIER and token.value == text
