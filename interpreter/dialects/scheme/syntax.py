"""How Scheme is read."""

import re
from typing import NoReturn

from interpreter.dialects.scheme.code import BYTEVECTOR, DOT, joined
from interpreter.dialects.scheme.labels import (
    is_labelled,
    read_label,
    read_reference,
    without_labels,
)
from interpreter.dialects.scheme.numerals import NUMBER_PATTERN, read_number
from interpreter.dialects.scheme.quoting import SchemeQuoter
from interpreter.dialects.scheme.spelling import DELIMITERS, read_character, unquote
from interpreter.dialects.scheme.values import DEFAULT, EOF, OPTIONAL, REST
from interpreter.errors import ReadError
from interpreter.language.quoting import VECTOR
from interpreter.syntax.table import Bracket, Literal, Prefix, Syntax
from interpreter.syntax.tokens import Category
from interpreter.syntax.tree import CONSTANT, LIST, ROOT, Form

_BOOLEANS = {"#t": True, "#f": False, "#true": True, "#false": False}
_LABEL = re.compile("#[0-9]+[=#]")


def _read_number(word: str) -> object:
    if (number := read_number(word)) is None:
        raise ValueError(f"{word} is not a number")
    return number


def _unknown(word: str) -> NoReturn:
    if re.match("#[bodxei]", word, re.IGNORECASE):
        raise ValueError(f"{word} is not a number, and no name starts with #")
    raise ValueError(
        f"{word} cannot be read: # starts #t, #f, a character such as #\\a, "
        "a vector such as #(1 2), or a number such as #xff"
    )


def has_labels(form: Form) -> bool:
    """A quick look at the text, which may take a string's contents for one."""
    return bool(form.source and _LABEL.search(form.source.text, form.start, form.end))


def check_not_dot(form: Form) -> None:
    if form.value is DOT:
        raise ReadError("unexpected '.': a dot belongs in a list, as in (a . b)", form.span)


def _finish(form: Form) -> Form:
    for item in form.children:
        if item.value is DOT:
            if form.kind != LIST:
                check_not_dot(item)
            return _dotted(form, item)
    if form.kind == BYTEVECTOR:
        _check_bytes(form)
    elif form.kind == ROOT and has_labels(form):
        to_data = SchemeQuoter().to_data
        forms = [without_labels(each, to_data, is_code=True) for each in form.children]
        return form.rewritten(ROOT, None, forms)
    return form


def _dotted(form: Form, dot: Form) -> Form:
    at = form.children.index(dot)
    before, after = form.children[:at], form.children[at + 1 :]
    if not before:
        raise ReadError("nothing comes before this dot; a pair is written (a . b)", dot.span)
    if len(after) != 1 or after[0].value is DOT:
        reason = "exactly one datum must come between a dot and the end of its list"
        raise ReadError(f"{reason}, as in (a b . c)", dot.span)
    return (
        joined(form, before, after[0])
        if after[0].kind == LIST and not is_labelled(after[0])
        else form
    )


def _check_bytes(form: Form) -> None:
    for item in form.children:
        if not (item.kind == CONSTANT and type(item.value) is int and 0 <= item.value <= 255):
            raise ReadError("a bytevector holds only exact integers from 0 to 255", item.span)


SYNTAX = Syntax(
    brackets=[
        Bracket("(", ")"),
        Bracket("[", "]", name="Bracket"),
        Bracket("#(", ")", VECTOR, "Vector"),
        Bracket("#u8(", ")", BYTEVECTOR, "Bytevector"),
        Bracket("#U8(", ")", BYTEVECTOR, "Bytevector"),
    ],
    prefixes=[
        Prefix("'", "quote"),
        Prefix("`", "quasiquote", "Quasiquote"),
        Prefix(",", "unquote", "Unquote"),
        Prefix(",@", "unquote-splicing", "UnquoteSplicing"),
    ],
    literals=[
        Literal("NumberLiteral", NUMBER_PATTERN, _read_number),
        Literal(
            "BooleanLiteral",
            "#(?:[tT](?:[rR][uU][eE])?|[fF](?:[aA][lL][sS][eE])?)",
            lambda word: _BOOLEANS[word.lower()],
        ),
        Literal("LabelReference", "#[0-9]+#", read_reference),
        Literal("Invalid", "#(?!%).*", _unknown, Category.INVALID),
    ],
    constants={
        **_BOOLEANS,
        "#!default": DEFAULT,
        "#!eof": EOF,
        "#!unspecific": None,
        "#!optional": OPTIONAL,
        "#!rest": REST,
    },
    block_comment=("#|", "|#"),
    datum_comment="#;",
    name_quote="|",
    unquote=unquote,
    tokens=[
        Literal(
            "CharacterLiteral", rf"#\\(?:[^{DELIMITERS}][^{DELIMITERS}#]*|[\s\S])", read_character
        ),
        Literal("Label", "#[0-9]+=", read_label, Category.PUNCTUATION),
        Literal("Comment", r"#lang[ \t][^\r\n]*|#!r[67]rs\b", str, Category.COMMENT),
    ],
    fold_case=("#!fold-case", "#!no-fold-case"),
    dot=DOT,
    finish=_finish,
)
