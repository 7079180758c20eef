"""Tokens to a syntax tree. The reader keeps its own stack, so depth costs it no recursion."""

import gc
from collections.abc import Iterable

from interpreter.errors import ReadError, UnfinishedInput
from interpreter.syntax.lexer import UNCLOSED_STRING, tokenize
from interpreter.syntax.spans import Source, Span
from interpreter.syntax.table import Bracket, Prefix, Syntax
from interpreter.syntax.tokens import Category, Token
from interpreter.syntax.tree import CONSTANT, LIST, ROOT, SYMBOL, Form

MAX_SOURCE_LENGTH = 16 * 2**20
MAX_NESTING = 100_000

_LONG_SOURCE = 100_000

#: A group that has begun: its first token, its table entry, and the forms before it.
_Open = tuple[Token, Bracket | Prefix, list[Form]]


def read(source: Source, syntax: Syntax) -> Form:
    """The root of a source's tree, whose children are the top-level forms."""
    check_length(source)
    # A tree has no cycles, yet the collector's searches for them would take half of the time.
    if len(source.text) < _LONG_SOURCE or not gc.isenabled():
        return _read(source, syntax)
    try:
        gc.disable()
        return _read(source, syntax)
    finally:
        gc.enable()


def _read(source: Source, syntax: Syntax) -> Form:
    forms = syntax.parse(source) if syntax.parse else read_tokens(tokenize(source, syntax), syntax)
    root = Form(ROOT, None, tuple(forms), source, 0, len(source.text))
    return syntax.finish(root) if syntax.finish else root


def check_length(source: Source) -> None:
    if len(source.text) > MAX_SOURCE_LENGTH:
        raise ReadError(
            f"the source is too long: {len(source.text):,} characters, "
            f"and the limit is {MAX_SOURCE_LENGTH:,}",
            Span(source, 0, 0),
        )


def read_tokens(tokens: Iterable[Token], syntax: Syntax) -> list[Form]:
    openers: dict[object, Bracket | Prefix] = {each.opener: each for each in syntax.brackets}
    openers |= {each.mark: each for each in syntax.prefixes}
    stack: list[_Open] = []
    forms: list[Form] = []  # the innermost open group's, so far
    identifier, constant = Category.IDENTIFIER, Category.CONSTANT
    grouping, punctuation, finish = Category.GROUPING, Category.PUNCTUATION, syntax.finish
    for token in tokens:
        category = token.category
        if category is identifier:
            form = Form(SYMBOL, token.datum, (), token.source, token.start, token.end)
        elif category is constant:
            form = Form(CONSTANT, token.datum, (), token.source, token.start, token.end)
        elif category is grouping or category is punctuation:
            if token.datum in openers:
                if len(stack) == MAX_NESTING:
                    raise ReadError(f"nesting is deeper than {MAX_NESTING:,} levels", token.span)
                stack.append((token, openers[token.datum], forms))
                forms = []
                continue
            form = _close(stack, forms, token)
            form = finish(form) if finish else form
            forms = stack.pop()[2]
        elif category is Category.INVALID:
            raise _invalid(token)
        else:
            continue
        forms.append(form)
        while stack and type(entry := stack[-1][1]) is Prefix and len(forms) == entry.operands:
            mark, _, outer = stack.pop()
            outer.append(_apply_prefix(entry, mark, forms))
            forms = outer
    if stack:
        raise _unfinished(*stack[-1][:2])
    return forms


def _close(stack: list[_Open], forms: list[Form], closer: Token) -> Form:
    if not stack:
        raise ReadError(f"unexpected '{closer.value}': there is nothing to close", closer.span)
    opener, entry, _ = stack[-1]
    if isinstance(entry, Prefix):
        raise ReadError(f"unexpected '{closer.value}': {entry.mark} needs a form", closer.span)
    if entry.closer != closer.datum:
        raise ReadError(
            f"unexpected '{closer.value}': expected '{entry.closer}' to close the "
            f"'{entry.opener}' at line {opener.span.line}, column {opener.span.column}",
            closer.span,
        )
    return Form(entry.kind, entry.opener, tuple(forms), opener.source, opener.start, closer.end)


def _apply_prefix(prefix: Prefix, mark: Token, operands: list[Form]) -> Form:
    symbol = Form(SYMBOL, prefix.symbol, (), mark.source, mark.start, mark.end)
    children = (symbol, *reversed(operands))
    return Form(LIST, prefix.mark, children, mark.source, mark.start, operands[-1].end)


def _invalid(token: Token) -> ReadError:
    if token.kind == UNCLOSED_STRING:
        return UnfinishedInput(f"unexpected end of input: {token.datum}", token.span)
    return ReadError(str(token.datum or f"unexpected '{token.value}'"), token.span)


def _unfinished(token: Token, entry: Bracket | Prefix) -> UnfinishedInput:
    if isinstance(entry, Prefix):
        return UnfinishedInput(f"unexpected end of input: {entry.mark} needs a form", token.span)
    return UnfinishedInput(
        f"unexpected end of input: this '{entry.opener}' is never closed by '{entry.closer}'",
        token.span,
    )
