"""Whether what has been typed is ready to run, and if not, where the next line starts."""

from __future__ import annotations

import codeop
import warnings
from collections.abc import Mapping
from typing import Literal, NamedTuple

from interpreter import Interpreter, LispError
from interpreter.errors import UnfinishedInput
from interpreter.syntax.lexer import UNCLOSED
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.brackets import Group, Nesting, tokens_of
from lisp_kernel.cells import help_topic
from lisp_kernel.editing.regions import regions
from lisp_kernel.names.entries import FUNCTION, entry_for
from lisp_kernel.session import Session
from lisp_kernel.tables import width

_BODY_INDENT = 2


class Readiness(NamedTuple):
    status: Literal["complete", "incomplete", "invalid"]
    indent: str = ""


def readiness(session: Session, text: str) -> Readiness:
    """A cell magic's body may have many forms, so it goes on until a blank line."""
    *earlier, last = regions(text, session.lisp.dialect, session.dialect)
    code = text[last.start :]
    if last.dialect is None:
        state = _python_readiness(code)
    elif help_topic(code) is not None:
        state = Readiness("complete")
    else:
        state = _lisp_readiness(session.interpreter_of(last.dialect), code)
    in_body = any(region.magic and region.magic.takes_body for region in earlier)
    if in_body and state.status == "complete" and text.rpartition("\n")[2].strip():
        return Readiness("incomplete", state.indent)
    return state


def _lisp_readiness(lisp: Interpreter, code: str) -> Readiness:
    try:
        lisp.parse(code)
    except UnfinishedInput:
        return Readiness("incomplete", " " * _next_column(lisp, code))
    except LispError:
        return Readiness("invalid")
    return Readiness("complete")


def _next_column(lisp: Interpreter, code: str) -> int:
    """Arguments line up, and so do items of data. A special form's body steps in."""
    syntax = lisp.dialect.syntax
    tokens = tokens_of(code, syntax)
    groups = Nesting(syntax, tokens).open
    if not groups or tokens[-1].kind in UNCLOSED:
        return 0
    if (body_after := lisp.dialect.body_after) is not None:
        return _as_emacs_does(groups[-1], body_after)
    opener, items = groups[-1].opener, groups[-1].items
    if name := groups[-1].name_outside(lisp.dialect):
        return _column(name) + _BODY_INDENT
    calls = opener.datum == syntax.brackets[0].opener
    if not (calls and items and items[0].category is Category.IDENTIFIER):
        return _column(items[0]) if items else _column(opener) + len(opener.value)
    entry = entry_for(lisp, items[0].value)
    has_body = entry and entry.kind != FUNCTION and entry.is_operator
    if not has_body and len(items) > 1 and items[1].span.line == opener.span.line:
        return _column(items[1])
    return _column(opener) + _BODY_INDENT


def _as_emacs_does(group: Group, body_after: Mapping[str, int]) -> int:
    """Operands before a body step in twice, and the body once. All else lines up."""
    opener = group.opener
    marked = zip([opener, *group.items], group.items, strict=False)
    items = [item for before, item in marked if before.category is not Category.PUNCTUATION]
    if not items:
        return _column(opener) + len(opener.value)
    is_call = len(opener.value) == 1 and items[0].category is Category.IDENTIFIER
    head, *operands = items
    if is_call and (count := body_after.get(head.value)) is not None:
        is_named = head.value == "let" and operands and operands[0].category is Category.IDENTIFIER
        if len(operands) >= count + bool(is_named):
            return _column(opener) + _BODY_INDENT
        if not operands:
            return _column(opener) + 2 * _BODY_INDENT
    lined_up = operands if is_call and operands else items
    return _column(next(each for each in lined_up if each.span.line == items[-1].span.line))


def _column(token: Token) -> int:
    span = token.span
    return width(span.source.line_text(span.line)[: span.column - 1].expandtabs())


def _python_readiness(code: str) -> Readiness:
    line = code.rpartition("\n")[2]
    indent = line[: len(line) - len(line.lstrip())] + "    " * line.rstrip().endswith(":")
    try:
        with warnings.catch_warnings(action="ignore"):
            whole = codeop.compile_command(code + "\n", symbol="exec")
    except (SyntaxError, ValueError, OverflowError):
        return Readiness("invalid")
    return Readiness("complete" if whole else "incomplete", indent)
