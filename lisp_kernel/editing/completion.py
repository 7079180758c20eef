"""What could be typed next."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from interpreter import Interpreter
from interpreter.syntax.lexer import UNCLOSED, UNCLOSED_STRING
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.brackets import tokens_of
from lisp_kernel.cells import COMMAND, help_topic
from lisp_kernel.editing import python_names
from lisp_kernel.editing.regions import region_at
from lisp_kernel.magics.lookup import all_magics
from lisp_kernel.names.entries import entry_for, global_names
from lisp_kernel.names.scope import locals_at
from lisp_kernel.session import Session

#: A match's kind and signature.
Describe = Callable[[str], tuple[str, str]]

_MAGIC_SO_FAR = re.compile(r"[^\S\n]*(%%?)")
_WORD_CATEGORIES = (Category.IDENTIFIER, Category.CONSTANT, Category.INVALID)


class Completions(NamedTuple):
    #: The text before the cursor that a match replaces.
    prefix: str
    matches: list[str]
    #: Asked only about the matches that will be seen.
    describe: Describe = lambda _: ("", "")


def complete(session: Session, text: str, cursor: int) -> Completions:
    region = region_at(text, cursor, session.lisp.dialect, session.dialect)
    before, after = text[region.start : cursor], text[cursor : region.end]
    if region.dialect is None:
        return _python(session, before)
    lisp = session.interpreter_of(region.dialect)
    if region.magic:
        return _magic_line(session, lisp, before)
    if percent := _MAGIC_SO_FAR.fullmatch(before):
        return _magics(session, percent[1])
    if (topic := help_topic(before)) is not None and before.endswith(topic) and not after.strip():
        return _topics(session, lisp, topic)
    return _code(lisp, before, after)


def _starting_with(prefix: str, names: list[str]) -> list[str]:
    """If no name starts so, case is ignored: `any-` finds `ANY-IN`."""
    folded = prefix.casefold()
    exact = [name for name in names if name.startswith(prefix)]
    return sorted(exact or [name for name in names if name.casefold().startswith(folded)])


def _code(lisp: Interpreter, before: str, after: str) -> Completions:
    syntax = lisp.dialect.syntax
    tokens = tokens_of(before, syntax)
    last = tokens[-1] if tokens else None
    if last and last.kind == UNCLOSED_STRING:
        return _string(lisp, tokens)
    if last and (last.category is Category.COMMENT or last.kind in UNCLOSED):
        return Completions("", [])
    if last and last.value[0] in syntax.quotes:
        return Completions("", [])
    prefix = last.value if last and last.category in _WORD_CATEGORIES else ""
    local = locals_at(lisp, before.removesuffix(prefix), after)
    return _names(lisp, prefix, local)


def _names(lisp: Interpreter, prefix: str, local: list[str]) -> Completions:
    def describe(name: str) -> tuple[str, str]:
        entry = None if name in local else entry_for(lisp, name)
        return (entry.kind, entry.signature) if entry else ("local", "")

    matches = _starting_with(prefix, local + global_names(lisp))
    if first := set(local).intersection(matches):
        matches = sorted(first) + [name for name in matches if name not in first]
    return Completions(prefix, matches, describe)


def _string(lisp: Interpreter, tokens: list[Token]) -> Completions:
    typed = tokens[-1].value[1:]
    if python_names.names_a_module(tokens):
        return Completions(typed, python_names.modules(typed), lambda _: ("module", ""))
    owners = python_names.owner_of_string(lisp, tokens)
    if not owners:
        return _paths(typed)
    return _attributes(owners[0], typed)


def _attributes(owner: object, dotted: str) -> Completions:
    path, _, prefix = dotted.rpartition(".")
    for found in python_names.follow(owner, path):
        matches = _starting_with(prefix, python_names.attributes(found, prefix))
        return Completions(prefix, matches, partial(python_names.describe, found))
    return Completions(prefix, [])


def _python(session: Session, before: str) -> Completions:
    dotted = python_names.dotted_name(before, len(before))
    return _attributes(python_names.cell_globals(session), dotted)


def _paths(typed: str) -> Completions:
    folder, prefix = os.path.split(typed)
    try:
        with os.scandir(os.path.expanduser(folder) or ".") as listing:
            names = [each.name + "/" * each.is_dir() for each in listing]
    except (OSError, ValueError):
        names = []
    visible = [name for name in names if prefix or not name.startswith(".")]
    return Completions(prefix, _starting_with(prefix, visible), lambda _: ("path", ""))


def _magics(session: Session, prefix: str) -> Completions:
    """One `%` finds cell magics too."""
    magics = all_magics(session)
    matches = [name for name in sorted(magics) if name.startswith((prefix, f"%{prefix}"))]
    return Completions(prefix, matches, lambda name: ("magic", magics[name].usage))


def _topics(session: Session, lisp: Interpreter, prefix: str) -> Completions:
    return _magics(session, prefix) if prefix.startswith("%") else _names(lisp, prefix, [])


def _magic_line(session: Session, lisp: Interpreter, before: str) -> Completions:
    name, space, typed = before.partition(" ")
    if name.startswith(COMMAND):
        return _paths(typed.rpartition(" ")[2]) if space else _names(lisp, name, [])
    typed = typed.lstrip()
    if not space:
        return _magics(session, name)
    if name == "%load":
        return _paths(typed.lstrip("\"'"))
    if name == "%help":
        return _topics(session, lisp, typed)
    if name == "%dialect":
        matches = _starting_with(typed, session.dialect_names())
        return Completions(typed, matches, lambda _: ("dialect", ""))
    magic, word = all_magics(session).get(name), typed.rpartition(" ")[2]
    options = re.findall(r"--[\w-]+", magic.usage) if magic else []
    return Completions(word, _starting_with(word, options), lambda _: ("option", ""))
