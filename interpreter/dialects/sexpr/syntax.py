"""The toolkit's syntax options, and the table that they give the shared lexer and reader."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from interpreter.dialects.sexpr.doubles import LITERALS
from interpreter.syntax import table

_BRACKET_NAMES = {"(": "Parenthesis", "[": "Bracket", "{": "Brace", "<": "Angle"}


@dataclass(frozen=True, kw_only=True)
class Syntax:
    #: Pairs of an opener and its closer.
    scopes: Sequence[Sequence[str]] = (("(", ")"),)
    #: The character around a string.
    string: str = '"'
    #: The characters between tokens, or a compiled pattern that matches one of them.
    whitespace: str | re.Pattern[str] = re.compile(r"[\s,]")
    #: What starts a comment, which runs to the end of its line. None for no comments.
    comment: str | None = ";"

    def __post_init__(self) -> None:
        for scope in self.scopes:
            if len(scope) != 2 or not all(scope) or scope[0] == scope[1]:
                raise ValueError(f"a scope is an opener and a different closer, not {scope!r}")
        if len(self.string) != 1:
            raise ValueError(f"the string delimiter is one character, not {self.string!r}")
        if self.string in (self.comment, *(mark for scope in self.scopes for mark in scope)):
            raise ValueError(f"the string delimiter {self.string!r} has another use too")
        if re.fullmatch(self._space, ""):
            raise ValueError("whitespace must match at least one character")

    @property
    def _space(self) -> str:
        if isinstance(self.whitespace, str):
            return "|".join(map(re.escape, self.whitespace))
        return self.whitespace.pattern

    @cached_property
    def table(self) -> table.Syntax:
        """The same syntax as a `Dialect` takes it."""
        return table.Syntax(
            brackets=[
                table.Bracket(opener, closer, name=_BRACKET_NAMES.get(opener, "Scope"))
                for opener, closer in self.scopes
            ],
            quotes=self.string,
            comment=self.comment,
            whitespace=self._space,
            literals=LITERALS,
        )


DEFAULT = Syntax()
