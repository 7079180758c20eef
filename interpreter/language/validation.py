"""Finding the mistakes in a dialect's definition when it is made, not when a program trips."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from types import FunctionType, SimpleNamespace
from typing import Any

from interpreter.host.conversion import Bridge
from interpreter.runtime.builtins import Builtin, Declaration
from interpreter.runtime.printer import Printer
from interpreter.syntax.table import Bracket, Literal, Prefix, Syntax

_KERNEL_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]*")


def check_dialect(fields: Mapping[str, object]) -> None:
    """Raises `ValueError` for the first mistake. Each check counts on those before it."""
    dialect = SimpleNamespace(**fields)  # a field may hold anything, until it has been checked
    if mistake := next(_mistakes(dialect), None):
        raise ValueError(f"in the dialect {dialect.name!r}: {mistake}")


def _mistakes(dialect: SimpleNamespace) -> Iterator[str]:
    if not (isinstance(dialect.name, str) and _KERNEL_NAME.fullmatch(dialect.name)):
        yield "the name is also a kernel's, so use only ASCII letters, digits, '.', '_' and '-'"
    yield from _items("extensions", dialect.extensions, str, "a string")
    for extension in dialect.extensions:
        if not extension.startswith("."):
            yield f"an extension starts with a dot, as in '.{extension}'"
    yield from _value("syntax", dialect.syntax, Syntax, "a Syntax")
    yield from _syntax_mistakes(dialect.syntax)
    yield from _library_mistakes(dialect)
    yield from _value("values", dialect.values, Mapping, "a dict from names to values")
    yield from _items("values", list(dialect.values), str, "a name")
    yield from _value("prelude", dialect.prelude, str, "a program's text")
    yield from _value("printer", dialect.printer, Printer, "a Printer")
    for kind, layout in dialect.printer.layouts.items():
        if not (isinstance(kind, type) and callable(layout)):
            yield f"a printer maps classes to functions, not {kind!r} to {layout!r}"
    yield from _value("truth", dialect.truth, Builtin, "made by truth(function)")
    yield from _value("bridge", dialect.bridge, Bridge, "a Bridge")
    yield from _items("argument_names", dialect.argument_names, str, "a name")
    yield from _value("habits", dialect.habits, Mapping, "a dict from words to answers")
    yield from _items("habits", [*dialect.habits, *dialect.habits.values()], str, "a string")
    yield from _items("hints", dialect.hints, object, "a function")
    for hint in dialect.hints:
        if not callable(hint):
            yield f"hints has {_described(hint)}, but each item must be a function"
    yield from _hooks(dialect, "lower", "review", "unbound", "quoter")


def _library_mistakes(dialect: SimpleNamespace) -> Iterator[str]:
    yield from _items("forms", dialect.forms, Declaration, "declared with special_form(...)")
    for form in dialect.forms:
        if not callable(getattr(form, "rule", None)):
            yield f"{form.name} is in forms but has no rule; a function belongs in builtins"
    for table in ("builtins", "macros"):
        builtins = getattr(dialect, table)
        wanted = "declared with Library.add(...); a plain Python function belongs in values"
        yield from _items(table, builtins, Builtin, wanted)
        for builtin in builtins:
            if not isinstance(builtin.implementation, FunctionType):
                yield f"{builtin.name} must be written with def or lambda, or else go in values"
    for table in ("forms", "builtins", "macros"):
        for name in _repeated(each.name for each in getattr(dialect, table)):
            yield f"{table} has {name} twice"


def _syntax_mistakes(syntax: Syntax) -> Iterator[str]:
    yield from _items("brackets", syntax.brackets, Bracket, "a Bracket(opener, closer)")
    yield from _items("prefixes", syntax.prefixes, Prefix, "a Prefix(mark, symbol)")
    yield from _items("literals", syntax.literals, Literal, "a Literal(kind, pattern, read)")
    yield from _items("tokens", syntax.tokens, Literal, "a Literal(kind, pattern, read)")
    yield from _value("constants", syntax.constants, Mapping, "a dict from words to values")
    yield from _value("quotes", syntax.quotes, str, "a string of characters")
    yield from _hooks(syntax, "unquote", "scan", "finish", "parse")
    marks = [
        *(each.opener for each in syntax.brackets),
        *dict.fromkeys(each.closer for each in syntax.brackets),  # brackets may share a closer
        *(each.mark for each in syntax.prefixes),
        *syntax.quotes,
        *([] if syntax.comment is None else [syntax.comment]),
    ]
    for mark in (*marks, *syntax.constants):
        if not (isinstance(mark, str) and mark):
            yield f"a mark or a constant's word must be some text, not {mark!r}"
    for mark in _repeated(marks):
        yield f"the syntax gives {mark!r} two meanings"
    patterns = {
        f"the pattern of {each.kind}": each.pattern for each in (*syntax.literals, *syntax.tokens)
    }
    for role, pattern in {"whitespace": syntax.whitespace, **patterns}.items():
        try:
            if re.fullmatch(pattern, "") and role == "whitespace":
                yield f"whitespace must match one character, but {pattern!r} matches none too"
        except (re.error, TypeError) as error:
            yield f"{role}, {pattern!r}, is not a regular expression: {error}"


def _value(field: str, value: object, kind: type, wanted: str) -> Iterator[str]:
    if not isinstance(value, kind):
        yield f"{field} must be {wanted}, not {_described(value)}"


def _items(field: str, items: Any, kind: type, wanted: str) -> Iterator[str]:
    if not isinstance(items, list | tuple):
        yield f"{field} must be a list, not {_described(items)}"
    for item in items:
        if not isinstance(item, kind):
            yield f"{field} has {_described(item)}, but each item must be {wanted}"


def _hooks(owner: object, *fields: str) -> Iterator[str]:
    for field in fields:
        hook = getattr(owner, field)
        if hook is not None and not callable(hook):
            yield f"{field} must be a function, not {_described(hook)}"


def _repeated(names: Iterable[str]) -> list[str]:
    return [name for name, count in Counter(names).items() if count > 1]


def _described(value: object) -> str:
    if isinstance(value, Declaration):
        return f"the {'builtin' if isinstance(value, Builtin) else 'special form'} {value.name}"
    return f"the function {value.__name__}" if isinstance(value, FunctionType) else repr(value)
