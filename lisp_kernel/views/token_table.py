"""The tokens view."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from interpreter import Interpreter
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.reader import lexical_error
from interpreter.syntax.tokens import TRIVIA, Category, Token
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import line_html, preformatted, tag
from lisp_kernel.views.shared.drawing.tables import Row, table_html, table_text
from lisp_kernel.views.shared.drawing.text import Run, muted, shortened
from lisp_kernel.views.shared.framing import check_limit, left_out, picture
from lisp_kernel.views.shared.notation import words

_HEADER = ("#", "text", "kind", "category", "span", "line:column")
_CHIP = "background-color:rgba(128,128,128,0.14);border-radius:4px;padding:2px 4px;margin:0 1px"
_LONGEST_IN_TABLE = 32
_LONGEST_IN_SOURCE = 400


def tokens(
    lisp: Interpreter, code: str | Source, *, trivia: bool = False, limit: int = 100
) -> Picture:
    """The source coloured by token, and a table of them. `trivia` lists spaces and comments."""
    check_limit(limit)
    source = Source(code) if isinstance(code, str) else code
    # Offsets count from the code's first line, whatever blank lines stand for a cell's magic.
    origin = 0 if isinstance(code, str) else len(source.text) - len(source.text.lstrip("\n"))
    shown: list[Token] = []
    rows: list[Row] = []
    beyond, error = 0, None
    for token in tokenize(source, lisp.dialect.syntax, trivia=True):
        listed = token.end > origin and (trivia or token.category not in TRIVIA)
        if len(rows) < limit:
            shown.append(token)
            rows += [_row(lisp, len(rows) + 1, token, origin)] * listed
        else:
            beyond += listed
        if token.category is Category.INVALID:
            error = lexical_error(token)
            break
    html = _source_html(lisp, shown) + table_html(_HEADER, rows, right=[0])
    notes = [left_out(beyond, "token", limit)]
    return picture(table_text(_HEADER, rows, right=[0]), html, notes, error)


def _row(lisp: Interpreter, number: int, token: Token, origin: int) -> Row:
    start = max(token.start, origin)
    text = token.source.text[start : token.end]
    text = text.replace(" ", "·") if token.category is Category.WHITESPACE else text
    line, column = token.source.locate(start)
    cells = [
        muted(str(number)),
        Run(shortened(text, _LONGEST_IN_TABLE), words.token_style(lisp, token)),
        Run(token.kind),
        muted(str(token.category)),
        Run(f"{start - origin}..{token.end - origin}"),
        muted(f"{line}:{column}"),
    ]
    return [[[cell]] for cell in cells]


def _source_html(lisp: Interpreter, shown: Sequence[Token]) -> str:
    source = "".join(piece for token in shown for piece in _chips(lisp, token)).strip("\n")
    style = "font-size:16px;line-height:1.9;white-space:pre-wrap;margin:0 0 8px"
    return preformatted(source, style)


def _chips(lisp: Interpreter, token: Token) -> Iterator[str]:
    text = shortened(token.value, _LONGEST_IN_SOURCE).expandtabs(4)
    for index, line in enumerate(re.split(r"\r\n?|\n", text)):
        yield "\n" * (index > 0)
        html = line_html([Run(line, words.token_style(lisp, token))]) if line else ""
        yield html if token.category in TRIVIA or not line else tag("span", html, _CHIP)
