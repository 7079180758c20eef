"""Telling a cell's magics from its code."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from interpreter.spans import Source, Span
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import Category
from lisp_kernel.brackets import Nesting

_MAGIC_LINE = re.compile(r"^[^\S\n]*(?P<name>%%?[^\W\d]\S*)(?P<arguments>.*)\n?", re.MULTILINE)
_QUESTION = re.compile(r"\s*\?(?:\?(?=\S))?[^\S\n]*(\S*)\s*")


@dataclass(frozen=True)
class Code:
    """A cell, or some lines of one."""

    text: str
    #: What errors call the cell.
    name: str = "<input>"
    first_line: int = 1

    @property
    def padded(self) -> str:
        """The text after as many blank lines as make its line numbers true. Parse this."""
        return "\n" * (self.first_line - 1) + self.text

    def part(self, start: int, end: int | None = None) -> Code:
        first_line = self.first_line + self.text.count("\n", 0, start)
        return Code(self.text[start:end], self.name, first_line)

    def span(self, start: int, end: int) -> Span:
        padding = self.first_line - 1
        return Span(Source(self.padded, self.name), start + padding, end + padding)


class MagicLine(NamedTuple):
    name: str
    arguments: str
    #: The offsets of the name, and of the next line.
    start: int
    end: int

    @property
    def takes_body(self) -> bool:
        return self.name.startswith("%%")


def first_magic(text: str, syntax: Syntax) -> MagicLine | None:
    """The first line that starts with `%` and a letter, outside all brackets and strings."""
    lines = {match.start("name"): match for match in _MAGIC_LINE.finditer(text)}
    if not lines:
        return None
    nesting, last = Nesting(syntax), max(lines)
    for token in tokenize(Source(text), syntax, trivia=True):
        if token.start > last:
            break
        if (line := lines.get(token.start)) and not nesting.open:
            if token.category is not Category.COMMENT:  # a dialect's comments may start with %
                return MagicLine(line["name"], line["arguments"].strip(), token.start, line.end())
        else:
            nesting.feed(token)
    return None


def help_topic(text: str) -> str | None:
    """The name in a cell that is `?name`, or IPython's `??name`. It is empty for `?` alone."""
    question = _QUESTION.fullmatch(text)
    return question[1] if question else None
