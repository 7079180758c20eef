"""Python and JSON, coloured by Pygments in the styles of the other pictures."""

from typing import Any

from pygments import token
from pygments.lexer import Lexer

from lisp_kernel.views.shared.drawing.text import Run, Style

_STYLES: dict[Any, Style] = {
    token.Keyword.Constant: Style.CONSTANT,
    token.Keyword: Style.KEYWORD,
    token.Operator.Word: Style.KEYWORD,
    token.Name.Function: Style.FUNCTION,
    token.Name.Tag: Style.FUNCTION,
    token.Number: Style.NUMBER,
    token.String: Style.STRING,
    token.Comment: Style.MUTED,
}


def highlighted(text: str, lexer: Lexer) -> list[list[Run]]:
    lines: list[list[Run]] = [[]]
    for _, kind, word in lexer.get_tokens_unprocessed(text):
        style = next((style for family, style in _STYLES.items() if kind in family), Style.PLAIN)
        first, *others = word.split("\n")
        lines[-1].append(Run(first, style))
        lines += [[Run(each, style)] for each in others]
    return lines
