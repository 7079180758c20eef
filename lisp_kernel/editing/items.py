"""The items of each open bracket, as the reader will count them.

`'x` is one item, and `#;x` is none. `browser/editor/src/items.ts` does the same.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field

from interpreter.syntax.lexer import DATUM_COMMENT
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import TRIVIA, Category, Token


@dataclass
class Level:
    """An open bracket, or the top level."""

    opener: Token | None = None
    #: The token just before the opener, with no space between.
    attached: Token | None = None
    is_comment: bool = False
    #: The first token of each item.
    items: list[Token] = field(default_factory=list)
    #: A mark for each operand that is still awaited, the innermost last.
    waiting: list[Token] = field(default_factory=list)

    @property
    def in_comment(self) -> bool:
        return self.is_comment or any(mark.kind == DATUM_COMMENT for mark in self.waiting)

    def finish_item(self) -> None:
        """It may be the last operand of a prefix, whose item is then finished too."""
        while self.waiting:
            mark = self.waiting.pop()
            if mark.kind == DATUM_COMMENT or (self.waiting and self.waiting[-1] is mark):
                break


class Items:
    def __init__(self, syntax: Syntax, tokens: Iterable[Token] = ()) -> None:
        self._openers = {each.opener for each in syntax.brackets}
        self._operands = {each.mark: each.operands for each in syntax.prefixes}
        self._previous: Token | None = None
        #: Outermost first.
        self.levels = [Level()]
        for token in tokens:
            self.feed(token)

    def feed(self, token: Token) -> bool:
        """Says whether the token is part of a form that is commented out."""
        level, previous, self._previous = self.levels[-1], self._previous, token
        if token.category in TRIVIA:
            return False
        if token.category is Category.GROUPING and token.datum not in self._openers:
            if level.opener:
                self.levels.pop()
                self.levels[-1].finish_item()
            return level.is_comment
        if not level.waiting and token.kind != DATUM_COMMENT:
            level.items.append(token)
        in_comment = level.in_comment
        if token.category is Category.PUNCTUATION:
            level.waiting += [token] * self._operands.get(token.value, 1)
        elif token.category is Category.GROUPING:
            self.levels.append(Level(token, previous, in_comment))
        else:
            level.finish_item()
        return in_comment
