"""Pygments lexers, which run the dialects' real lexer.

Pygments loads every plugin to look for one name, so this module is cheap to import, and a
dialect is loaded only when there is text to colour.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any

from pygments.lexer import Lexer
from pygments.token import _TokenType as TokenType

from lisp_kernel.editing import USERS_PREFIX


class DialectLexer(Lexer):
    dialect_name = ""

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, TokenType, str]]:
        from lisp_kernel.editing.colours import colour_cell
        from lisp_kernel.references import installed_dialect

        return colour_cell(text, installed_dialect(self.dialect_name))


@cache
def lexer_class(name: str, alias: str, *filenames: str) -> type[DialectLexer]:
    attributes = {"name": name, "dialect_name": name, "aliases": [alias], "filenames": filenames}
    attributes["__doc__"] = f"For the {name} dialect of lisp-kernel, with its magics."
    return type(f"{name.title()}Lexer", (DialectLexer,), attributes)


ZlispLexer = lexer_class("zlisp", "zlisp", "*.zlisp", "*.zl")
MalLexer = lexer_class("mal", "mal", "*.mal")
InkyLexer = lexer_class("inky", "inky", "*.inky")
LospLexer = lexer_class("losp", "losp", "*.losp")
SexprLexer = lexer_class("sexpr", "sexpr", "*.sexpr")
LispishLexer = lexer_class("lispish", "lispish", "*.lispish")


class _UsersAliases(list[str]):
    """Holds the lexer name of every user's dialect, and remembers the last one asked about."""

    last = ""

    def __contains__(self, alias: object) -> bool:
        if not (isinstance(alias, str) and alias.startswith(USERS_PREFIX)):
            return False
        from lisp_kernel.references import installed_dialect

        try:
            installed_dialect(alias.removeprefix(USERS_PREFIX))
        except Exception:  # not installed here, or broken: Pygments' callers fall back to text
            return False
        self.last = alias
        return True


class UsersLexer(DialectLexer):
    """Stands for the lexers of all users' dialects, which have no entry points of their own.

    Pygments asks whether a name is among `aliases` and then calls the class, without the name.
    """

    name = "lisp-kernel"
    aliases = _UsersAliases()

    def __new__(cls, **options: Any) -> Any:
        alias = cls.aliases.last
        return lexer_class(alias.removeprefix(USERS_PREFIX), alias)(**options)
