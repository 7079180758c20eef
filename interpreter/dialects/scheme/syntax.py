"""How Scheme is read."""

from interpreter.dialects.scheme.code import DOT, joined, split
from interpreter.language.quoting import VECTOR
from interpreter.syntax.table import FLOAT, INTEGER, Bracket, Prefix, Syntax
from interpreter.syntax.tree import LIST, SYMBOL, Form


def _finish(form: Form) -> Form:
    items = form.children
    if form.kind == LIST and len(items) > 2 and items[-2].kind == SYMBOL and items[-2].value == ".":
        items[-2].value = DOT
        return joined(form, *split(form))
    return form


SYNTAX = Syntax(
    brackets=[
        Bracket("(", ")"),
        Bracket("[", "]", name="Bracket"),
        Bracket("#(", ")", VECTOR, "Vector"),
    ],
    prefixes=[
        Prefix("'", "quote"),
        Prefix("`", "quasiquote", "Quasiquote"),
        Prefix(",", "unquote", "Unquote"),
        Prefix(",@", "unquote-splicing", "UnquoteSplicing"),
    ],
    literals=[INTEGER, FLOAT],
    constants={"#t": True, "#f": False, "#true": True, "#false": False},
    finish=_finish,
)
