"""Which brackets are open at a place in code that may be unfinished."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from interpreter.language.dialect import Dialect
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import TRIVIA, Category, Token

_NOT_CODE = TRIVIA | {Category.END}


@dataclass
class Group:
    """An open bracket."""

    opener: Token
    closer: str
    #: The token just before it, with no space between.
    attached: Token | None
    #: The first token of each item in it so far.
    items: list[Token] = field(default_factory=list)

    def name_outside(self, dialect: Dialect) -> Token | None:
        """The name of a special form that is written before its bracket, as `IF(` is."""
        name = self.attached
        special = dialect.special_forms.get(name.value) if name else None
        return name if special and special.signature.startswith(special.name) else None


class Nesting:
    """Follows tokens in and out of brackets. It never complains: the reader does that."""

    def __init__(self, syntax: Syntax, tokens: Iterable[Token] = ()) -> None:
        self._closers: dict[object, str] = {each.opener: each.closer for each in syntax.brackets}
        #: Outermost first.
        self.open: list[Group] = []
        #: The first token of each item outside all brackets.
        self.top_level: list[Token] = []
        for token in tokens:
            self.feed(token)

    def feed(self, token: Token) -> None:
        if token.category in _NOT_CODE:
            return
        grouping = token.category is Category.GROUPING
        if grouping and token.datum not in self._closers:
            del self.open[-1:]
            return
        items = self.open[-1].items if self.open else self.top_level
        if grouping:
            attached = items[-1] if items and items[-1].end == token.start else None
            self.open.append(Group(token, self._closers[token.datum], attached))
        items.append(token)


def tokens_of(text: str, syntax: Syntax) -> list[Token]:
    """Tokens that cover the text exactly."""
    return list(tokenize(Source(text), syntax, trivia=True))[:-1]
