"""How mal and zLisp are read and printed."""

import math

from interpreter.data.values import Keyword
from interpreter.errors import ReadError
from interpreter.language.quoting import MAP, VECTOR
from interpreter.runtime.printer import Printer
from interpreter.syntax.table import FLOAT, INTEGER, Bracket, Literal, Prefix, Syntax
from interpreter.syntax.tree import Form

_NOT_FINITE = {"##Inf": math.inf, "##-Inf": -math.inf, "##NaN": math.nan}


def _check_map(form: Form) -> Form:
    if form.kind == MAP and len(form.children) % 2:
        raise ReadError("this key has no value: a map is made of pairs", form.children[-1].span)
    return form


def _show_float(number: float) -> str:
    if math.isfinite(number):
        return repr(number)
    return next(word for word, value in _NOT_FINITE.items() if repr(value) == repr(number))


SYNTAX = Syntax(
    brackets=[
        Bracket("(", ")"),
        Bracket("[", "]", VECTOR, "Bracket"),
        Bracket("{", "}", MAP, "Brace"),
    ],
    prefixes=[
        Prefix("'", "quote"),
        Prefix("`", "quasiquote", "Quasiquote"),
        Prefix("~", "unquote", "Unquote", in_names=True),
        Prefix("~@", "splice-unquote", "SpliceUnquote", in_names=True),
        Prefix("@", "deref", "Deref", in_names=True),
        Prefix("^", "with-meta", "Meta", operands=2, in_names=True),
    ],
    whitespace=r"[\s,]",
    literals=[INTEGER, FLOAT, Literal("Keyword", ":.*", lambda word: Keyword(word[1:]))],
    constants={"nil": None, "true": True, "false": False, **_NOT_FINITE},
    finish=_check_map,
)

PRINTER = Printer({float: _show_float})
