"""Source text, coloured and marked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from interpreter import Interpreter
from interpreter.spans import Source, Span
from interpreter.syntax.lexer import tokenize
from lisp_kernel.views.shared.drawing.text import Line, Mark, Run, shortened_line
from lisp_kernel.views.shared.notation import words

_LINE_END = re.compile(r"\r\n?|\n")
_LONGEST_LINE = 400
#: Of a long source, only the lines this near to the start of a marked form are kept.
_REACH = 60

#: A line and a column.
_Place = tuple[int, int]


class Listing:
    def __init__(self, lisp: Interpreter, source: Source, visited: Iterable[Span]) -> None:
        self.source = source
        starts = {span.line for span in visited}
        near = {line + step for line in starts for step in range(-_REACH, _REACH + 1)}
        text = source.text
        first = source.locate(len(text) - len(text.lstrip()))[0]  # blank lines stand for a magic
        last = source.locate(len(text.rstrip()))[0]
        self._runs: dict[int, list[Run]] = {
            number: [] for number in sorted(near) if first <= number <= last
        }
        number = 1
        for token in tokenize(source, lisp.dialect.syntax, trivia=True):
            for index, piece in enumerate(_LINE_END.split(text[token.start : token.end])):
                number += index > 0
                if piece and number in self._runs:
                    self._runs[number].append(Run(piece, words.token_style(lisp, token)))

    def lines(self) -> dict[int, Line]:
        """By number."""
        return {number: _tidied(runs) for number, runs in self._runs.items()}

    def marked(self, spans: Sequence[Span], mark: Mark) -> dict[int, Line]:
        """The lines that the spans touch."""
        ends = [(self.source.locate(s.start), self.source.locate(s.end)) for s in spans]
        return {
            number: _tidied(_marked(runs, number, ends, mark))
            for number, runs in self._runs.items()
            if any(start[0] <= number <= end[0] for start, end in ends)
        }


def listings(lisp: Interpreter, spans: Iterable[Span]) -> dict[Source, Listing]:
    """One for each source that the spans are in."""
    visited: dict[Source, set[Span]] = {}
    for span in spans:
        visited.setdefault(span.source, set()).add(span)
    return {source: Listing(lisp, source, each) for source, each in visited.items()}


def _marked(
    runs: Line, number: int, ends: Sequence[tuple[_Place, _Place]], mark: Mark
) -> Iterator[Run]:
    """A form begins and ends with a token, so no run needs parting."""
    column = 1
    for run in runs:
        is_indent = column == 1 and run.text.isspace()
        inside = any(start <= (number, column) < end for start, end in ends)
        yield run._replace(mark=mark) if inside and not is_indent else run
        column += len(run.text)


def _tidied(runs: Iterable[Run]) -> Line:
    line = [run._replace(text=run.text.replace("\t", "    ")) for run in runs]
    return shortened_line(line, _LONGEST_LINE)
