"""How a function is shown when it is a result: its name and parameters, and its source."""

from __future__ import annotations

import re
from types import FunctionType

from interpreter import Interpreter
from interpreter.core.frames import lambda_of
from interpreter.core.nodes import Lambda
from interpreter.data.values import Macro
from interpreter.runtime.functions import name_of
from interpreter.spans import Source, Span
from interpreter.syntax.lexer import tokenize
from lisp_kernel.views.picture import Picture
from lisp_kernel.views.shared.drawing.html import CODE, code_html, fold, line_html, tag
from lisp_kernel.views.shared.drawing.text import Block, Run, Style, joined, muted, plain_lines
from lisp_kernel.views.shared.framing import picture
from lisp_kernel.views.shared.notation import words
from lisp_kernel.views.shared.notation.code import CodeWriter
from lisp_kernel.views.shared.notation.documents import lay_out
from lisp_kernel.views.shared.notation.values import brief_line

_LONGEST_SOURCE = 4000
_COLUMNS = 88
_MOST_UNFOLDED_LINES = 2


def function_sheet(lisp: Interpreter, value: FunctionType | Macro) -> Picture:
    kind = "macro" if isinstance(value, Macro) else "function"
    whole = value.function if isinstance(value, Macro) else value
    function, given = getattr(whole, "partial", (whole, ()))
    name, node = name_of(function), lambda_of(function)
    builtin = getattr(function, "builtin", None)
    title = [muted(f"{kind} "), *[Run(f"{name} ", Style.FUNCTION)] * bool(name)]
    source: Block = []
    note = ""
    if node:
        names = words.parameter_words(node.parameters)[len(given) :]
        title += [muted("of "), Run(" ".join(names)) if names else muted("no parameters")]
        source, note = _source(lisp, node)
    elif builtin and builtin.signature:
        title, note = [muted(f"builtin {kind} "), Run(builtin.signature)], builtin.description
    if given:
        title += [muted(", given "), *joined((brief_line(lisp, each) for each in given), Run(" "))]
    block = [title, *source]
    html = code_html(block)
    if len(source) > _MOST_UNFOLDED_LINES:  # it would repeat the cell that has just defined it
        html = tag("div", fold(line_html(title), code_html(source), opened=False), CODE)
    return picture("\n".join(plain_lines(block)), html, [note])


def _source(lisp: Interpreter, node: Lambda) -> tuple[Block, str]:
    """As it was typed, or else as it would be, and a note if that is cut short."""
    if node.form is None:
        return [], ""
    if (span := node.form.span) is None:
        return lay_out(CodeWriter(lisp).write(node.form), _COLUMNS), ""
    beyond = span.end - span.start - _LONGEST_SOURCE
    return _highlighted(lisp, span), f"{beyond:,} more characters left out." * (beyond > 0)


def _highlighted(lisp: Interpreter, span: Span) -> Block:
    margin = rf"(?:\r\n?|\n) {{0,{span.column - 1}}}"
    text = re.sub(margin, "\n", span.text[:_LONGEST_SOURCE].expandtabs(4))
    lines: list[list[Run]] = [[]]
    for token in tokenize(Source(text), lisp.dialect.syntax, trivia=True):
        style = words.token_style(lisp, token)
        first, *others = token.value.split("\n")
        lines[-1].append(Run(first, style))
        lines += [[Run(each, style)] for each in others]
    return lines
