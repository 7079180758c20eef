"""Telling a cell's magics from its code."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from interpreter.spans import Source, Span
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.table import Syntax
from interpreter.syntax.tokens import Category
from lisp_kernel.brackets import Nesting

#: The name of the magic that runs a shell's command.
COMMAND = "!"

_MAGIC_LINE = re.compile(
    r"^[^\S\n]*(?P<name>%%?[^\W\d]\S*|!(?=[^\W\d]|[./~]))(?P<arguments>.*)\n?", re.MULTILINE
)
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


def first_magic(
    text: str, syntax: Syntax, is_defined: Callable[[str], bool] = lambda _: False
) -> MagicLine | None:
    """The first line that starts with `%` or `!` and a letter, outside all brackets and strings.

    A word such as `!x` is code if it is defined, or if the code before it may define it.
    """
    lines = {match.start("name"): match for match in _MAGIC_LINE.finditer(text)}
    if not lines:
        return None
    nesting, last, seen = Nesting(syntax), max(lines), set()
    for token in tokenize(Source(text), syntax, trivia=True):
        if token.start > last:
            break
        line = None if nesting.open else lines.get(token.start)
        if line and line["name"] == COMMAND:
            is_code = token.value == COMMAND or is_defined(token.value) or token.value in seen
            line = None if is_code else line
        if line:
            if token.category is not Category.COMMENT:  # a dialect's comments may start with %
                return MagicLine(line["name"], line["arguments"].strip(), token.start, line.end())
        else:
            nesting.feed(token)
            seen.add(token.value)
    return None


def help_topic(text: str) -> str | None:
    """The name in a cell that is `?name`, or IPython's `??name`. It is empty for `?` alone."""
    question = _QUESTION.fullmatch(text)
    return question[1] if question else None
