"""The words of a program."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from interpreter.spans import Source, Span


class Category(StrEnum):
    """The few classes of token that the reader tells apart. A token's kind is finer."""

    WHITESPACE = "WhiteSpace"
    COMMENT = "Comment"
    CONSTANT = "Constant"
    IDENTIFIER = "Identifier"
    GROUPING = "Grouping"
    PUNCTUATION = "Punctuation"
    INVALID = "Invalid"
    END = "EndOfFile"


#: What the reader skips.
TRIVIA = frozenset([Category.WHITESPACE, Category.COMMENT])


class Meaning(NamedTuple):
    """What a piece of text is, wherever it stands."""

    kind: str
    category: Category
    #: A constant's value, an identifier's name, or the reason why the text is invalid.
    datum: object = None


@dataclass(slots=True)
class Token:
    kind: str
    category: Category
    datum: object
    source: Source
    start: int
    end: int

    @property
    def value(self) -> str:
        """The token as it was written."""
        return self.source.text[self.start : self.end]

    @property
    def span(self) -> Span:
        return Span(self.source, self.start, self.end)

    def __repr__(self) -> str:
        return f"{{{self.kind}: {self.value}}}"
