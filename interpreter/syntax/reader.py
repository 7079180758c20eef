"""Tokens to a syntax tree. The reader keeps its own stack, so depth costs it no recursion."""

import gc
from collections.abc import Iterable
from functools import lru_cache

from interpreter.errors import ReadError, UnfinishedInput
from interpreter.spans import Source, Span
from interpreter.syntax.balance import blame_by_indentation
from interpreter.syntax.lexer import DATUM_COMMENT, UNCLOSED, Lexeme, lexemes
from interpreter.syntax.table import Bracket, Prefix, Syntax
from interpreter.syntax.tokens import Category, Meaning, Token
from interpreter.syntax.tree import CONSTANT, LIST, ROOT, SYMBOL, Form

MAX_SOURCE_LENGTH = 16 * 2**20
MAX_NESTING = 100_000

_LONG_SOURCE = 100_000

#: A group that has begun: its table entry, its mark's start and end, and the forms before it.
_Open = tuple[Bracket | Prefix, int, int, list[Form]]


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
    if syntax.parse:
        forms = syntax.parse(source)
    else:
        try:
            forms = _forms(lexemes(source.text, syntax), source, syntax)
        except ReadError as error:
            blame_by_indentation(error, source, syntax)
            raise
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
    """The top-level forms in some of one source's tokens."""
    given = list(tokens)
    found = [
        (Meaning(each.kind, each.category, each.datum), each.start, each.end) for each in given
    ]
    return _forms(found, given[0].source, syntax) if given else []


def read_first(found: Iterable[Lexeme], source: Source, syntax: Syntax) -> Form | None:
    """The first form, if there is one. Nothing after it is taken from `found`."""
    forms = _forms(found, source, syntax, just_one=True)
    return forms[0] if forms else None


@lru_cache(maxsize=64)
def _openers(syntax: Syntax) -> dict[object, Bracket | Prefix]:
    openers: dict[object, Bracket | Prefix] = {each.opener: each for each in syntax.brackets}
    if mark := syntax.datum_comment:
        openers[mark] = Prefix(mark, "", DATUM_COMMENT)
    return openers | {each.mark: each for each in syntax.prefixes}


def _forms(
    found: Iterable[Lexeme], source: Source, syntax: Syntax, just_one: bool = False
) -> list[Form]:
    openers = _openers(syntax)
    stack: list[_Open] = []
    forms: list[Form] = []  # the innermost open group's, so far
    identifier, constant = Category.IDENTIFIER, Category.CONSTANT
    grouping, punctuation, finish = Category.GROUPING, Category.PUNCTUATION, syntax.finish
    for (kind, category, datum), start, end in found:
        if category is identifier:
            forms.append(Form(SYMBOL, datum, (), source, start, end))
        elif category is constant:
            forms.append(Form(CONSTANT, datum, (), source, start, end))
        elif category is grouping or category is punctuation:
            if opener := (datum if type(datum) is Prefix else openers.get(datum)):
                if len(stack) == MAX_NESTING:
                    reason = f"nesting is deeper than {MAX_NESTING:,} levels"
                    raise ReadError(reason, Span(source, start, end))
                stack.append((opener, start, end, forms))
                forms = []
                continue
            entry = stack[-1][0] if stack else None
            if not isinstance(entry, Bracket) or entry.closer != datum:
                raise _unexpected(Span(source, start, end), stack)
            _, opened_at, _, outer = stack.pop()
            group = Form(entry.kind, entry.opener, tuple(forms), source, opened_at, end)
            forms = outer
            forms.append(finish(group) if finish else group)
        elif category is Category.INVALID:
            raise lexical_error(Token(kind, category, datum, source, start, end))
        while stack and type(entry := stack[-1][0]) is Prefix and len(forms) == entry.operands:
            _, start, end, outer = stack.pop()
            if syntax.dot and forms[-1].value is syntax.dot:
                raise _formless(entry, Span(source, forms[-1].start, forms[-1].end))
            if entry.kind != DATUM_COMMENT:
                children = (Form(SYMBOL, entry.symbol, (), source, start, end), *reversed(forms))
                outer.append(Form(LIST, entry.mark, children, source, start, forms[-1].end))
            forms = outer
        if just_one and forms and not stack:
            break
    if stack:
        entry, start, end, _ = stack[-1]
        raise _unfinished(entry, Span(source, start, end))
    return forms


def _unexpected(closer: Span, stack: list[_Open]) -> ReadError:
    if not stack:
        return ReadError(f"unexpected '{closer.text}': there is nothing to close", closer)
    entry, opened_at, _, _ = stack[-1]
    if isinstance(entry, Prefix):
        return _formless(entry, closer)
    line, column = closer.source.locate(opened_at)
    return ReadError(
        f"unexpected '{closer.text}': expected '{entry.closer}' to close the "
        f"'{entry.opener}' at line {line}, column {column}",
        closer,
    )


def _formless(prefix: Prefix, found: Span) -> ReadError:
    return ReadError(f"unexpected '{found.text}': {prefix.mark} needs a form", found)


def lexical_error(invalid: Token) -> ReadError:
    """Why an invalid token cannot be read."""
    reason, span = invalid.datum, invalid.span
    if invalid.kind in UNCLOSED:
        return UnfinishedInput(f"unexpected end of input: {reason}", span)
    return ReadError(str(reason or f"unexpected '{span.text}'"), span)


def _unfinished(entry: Bracket | Prefix, span: Span) -> UnfinishedInput:
    if isinstance(entry, Prefix):
        return UnfinishedInput(f"unexpected end of input: {entry.mark} needs a form", span)
    return UnfinishedInput(
        f"unexpected end of input: this '{entry.opener}' is never closed by '{entry.closer}'", span
    )
