"""Help on a name: the one that was asked for, or the one at the cursor."""

from __future__ import annotations

import inspect
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from interpreter import Interpreter
from interpreter.core.nodes import Lambda
from interpreter.data.values import UNBOUND
from interpreter.errors import UnboundName
from interpreter.spans import Span
from interpreter.syntax.lexer import UNCLOSED_STRING
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.editing import python_names
from lisp_kernel.editing.brackets import Nesting, tokens_of
from lisp_kernel.editing.entries import Entry, entry_for, global_names, python_signature
from lisp_kernel.editing.regions import region_at
from lisp_kernel.editing.scope import locals_at
from lisp_kernel.frontend import Output, plain
from lisp_kernel.magics.lookup import all_magics, declared_magics, find_magic
from lisp_kernel.tables import aligned

if TYPE_CHECKING:
    from lisp_kernel.session import Session

_VALUE_LENGTH = 2_000
_WIDTH = 88


def help_on(session: Session, name: str) -> Output:
    if not name:
        return plain(_overview(session))
    if entry := entry_for(session.lisp, name):
        return plain(_describe(session.lisp, entry))
    magics = all_magics(session)
    spellings = [each for each in (name, f"%{name}", f"%%{name}") if each in magics]
    if not spellings and not name.startswith("%"):
        raise UnboundName(f"there is no help on '{name}': it is not defined", name)
    magic = find_magic(session, spellings[0] if spellings else name)
    return plain(_paragraphs(f"{magic.usage}   magic", magic.description))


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
            return plain(_describe(lisp, entry))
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


def _paragraphs(*paragraphs: str) -> str:
    return "\n\n".join(filter(None, paragraphs))


def _describe(lisp: Interpreter, entry: Entry) -> str:
    heading = f"{entry.signature or entry.name}   {entry.kind}"
    example = entry.example and f"Example:\n{textwrap.indent(entry.example, '  ')}"
    if entry.node:
        return _paragraphs(heading, entry.description, _source(entry.node))
    if entry.signature or entry.value is UNBOUND:
        return _paragraphs(heading, entry.description, example)
    shown = lisp.show(entry.value, limit=_VALUE_LENGTH)
    return _paragraphs(heading, shown, entry.description or _module_docstring(entry.value))


def _module_docstring(value: object) -> str:
    return (inspect.getdoc(value) or "") if inspect.ismodule(value) else ""


def _source(node: Lambda) -> str:
    """Whole lines, so that a definition shows its name too."""
    if not (span := node.span):
        return ""
    return f"Defined in {span.source.name}, line {span.line}:\n{_whole_lines(span)}"


def _whole_lines(span: Span) -> str:
    last, _ = span.source.locate(span.end)
    lines = [span.source.line_text(line) for line in range(span.line, last + 1)]
    text = "\n".join(lines)
    whole = text if len(text) < len(span.text) + _WIDTH else span.text
    return textwrap.indent(textwrap.dedent(whole), "  ")


def _describe_python(name: str, value: object) -> Output:
    heading = f"{name}{python_signature(value)}   Python {type(value).__name__}"
    shown = "" if callable(value) else repr(value)[:_VALUE_LENGTH]
    documented = callable(value) or inspect.ismodule(value)
    return plain(_paragraphs(heading, shown, (inspect.getdoc(value) or "") if documented else ""))


def _attribute_help(lisp: Interpreter, before: list[Token]) -> Output | None:
    """On the Python attribute that the string at the cursor names."""
    last = before[-1]
    name = last.value[1:] if last.kind == UNCLOSED_STRING else last.datum
    if last.value[0] in lisp.dialect.syntax.quotes and isinstance(name, str) and name:
        for owner in python_names.owner_of_string(lisp, before):
            for value in python_names.follow(owner, name):
                return _describe_python(name, value)
    return None


def _python_help(session: Session, text: str, cursor: int) -> Output | None:
    while text[cursor : cursor + 1].isalnum() or text[cursor : cursor + 1] == "_":
        cursor += 1
    for end in (cursor, max(text.rfind("(", 0, cursor), 0)):
        if name := python_names.dotted_name(text, end):
            for value in python_names.follow(python_names.cell_globals(session), name):
                return _describe_python(name, value)
    return None


def _overview(session: Session) -> str:
    lisp = session.lisp
    magics = [(magic.name, magic.description) for magic in declared_magics().values()]
    magics.append(("%%NAME", f"Runs the cell in one of {', '.join(session.dialect_names())}."))
    own = set(session.user_names())
    by_kind: dict[str, list[str]] = {}
    for name in sorted(global_names(lisp)):
        if name not in own and (entry := entry_for(lisp, name)):
            by_kind.setdefault(entry.kind, []).append(name)
    wrapper = textwrap.TextWrapper(_WIDTH, "  ", "  ", break_on_hyphens=False)
    lists = [
        f"{kind.capitalize()}s:\n{wrapper.fill('  '.join(names))}"
        for kind, names in sorted(by_kind.items())
    ]
    return _paragraphs(
        f"This is {lisp.dialect.title}. Tab completes a name, and ?name or ?%magic says more.",
        f"Magics:\n{textwrap.indent(aligned(magics), '  ')}",
        *lists,
    )
