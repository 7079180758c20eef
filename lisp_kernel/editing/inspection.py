"""Help on the name at the cursor."""

from __future__ import annotations

from collections.abc import Iterator

from interpreter import Interpreter
from interpreter.syntax.lexer import UNCLOSED_STRING
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.brackets import Nesting, tokens_of
from lisp_kernel.editing import python_names
from lisp_kernel.editing.regions import region_at
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.lookup import all_magics, help_on
from lisp_kernel.names.descriptions import describe, describe_python
from lisp_kernel.names.entries import entry_for
from lisp_kernel.names.scope import locals_at
from lisp_kernel.session import Session


def help_at(session: Session, text: str, cursor: int) -> Output | None:
    """On the name at the cursor; failing that, on the function that is being called there."""
    region = region_at(text, cursor, session.lisp.dialect, session.dialect)
    text, cursor = text[region.start : region.end], cursor - region.start
    if region.magic:
        known = region.magic.name in all_magics(session)
        return help_on(session, region.magic.name) if known else None
    if region.dialect is None:
        return _python_help(session, text, cursor)
    lisp = session.interpreter_of(region.dialect)
    tokens = tokens_of(text, lisp.dialect.syntax)
    before = [token for token in tokens if token.start < cursor]
    if before and (attribute := _attribute_help(lisp, before)):
        return attribute
    word = next((t for t in tokens if t.start <= cursor <= t.end and _is_name(t)), None)
    start, end = (word.start, word.end) if word else (cursor, cursor)
    local = locals_at(lisp, text[:start], text[end:])
    for token in (*filter(None, [word]), *_operators(lisp, before)):
        entry = None if token.value in local else entry_for(lisp, token.value)
        if entry and (token is word or entry.is_operator):
            return plain(describe(lisp, entry))
    return None


def _is_name(token: Token) -> bool:
    return token.category is Category.IDENTIFIER


def _operators(lisp: Interpreter, before: list[Token]) -> Iterator[Token]:
    """The names that may be what is called at the end of these tokens, likeliest first.

    Dialects put it first in a bracket, or second, or just before it, or first on the line.
    """
    nesting = Nesting(lisp.dialect.syntax, before)
    for group in reversed(nesting.open):
        outside = group.name_outside(lisp.dialect)
        yield from filter(_is_name, [*filter(None, [outside]), *group.items[:2]])
    if items := nesting.top_level:
        last = items[-1] if nesting.open else before[-1]
        line_start = last.source.text.rfind("\n", 0, last.end) + 1
        yield from filter(_is_name, [item for item in items if item.start >= line_start][:1])


def _attribute_help(lisp: Interpreter, before: list[Token]) -> Output | None:
    """On the Python attribute that the string at the cursor names."""
    last = before[-1]
    name = last.value[1:] if last.kind == UNCLOSED_STRING else last.datum
    if last.value[0] in lisp.dialect.syntax.quotes and isinstance(name, str) and name:
        for owner in python_names.owner_of_string(lisp, before):
            for value in python_names.follow(owner, name):
                return plain(describe_python(name, value))
    return None


def _python_help(session: Session, text: str, cursor: int) -> Output | None:
    while text[cursor : cursor + 1].isalnum() or text[cursor : cursor + 1] == "_":
        cursor += 1
    for end in (cursor, max(text.rfind("(", 0, cursor), 0)):
        if name := python_names.dotted_name(text, end):
            for value in python_names.follow(python_names.cell_globals(session), name):
                return plain(describe_python(name, value))
    return None
