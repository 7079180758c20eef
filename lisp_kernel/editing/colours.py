"""Which of Pygments' token types each piece of a cell has."""

from collections.abc import Iterator
from functools import lru_cache

from pygments.token import Comment, Error, Keyword, Name, Number, Punctuation, String, Text
from pygments.token import _TokenType as TokenType

from interpreter import dialects
from interpreter.language.dialect import Dialect
from interpreter.syntax.lexer import DATUM_COMMENT, UNCLOSED_COMMENT, UNCLOSED_NAME, UNCLOSED_STRING
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.brackets import tokens_of
from lisp_kernel.editing.regions import regions

_BY_KIND = {
    UNCLOSED_STRING: String,
    UNCLOSED_NAME: Name,
    UNCLOSED_COMMENT: Comment.Multiline,
    "BlockComment": Comment.Multiline,
    DATUM_COMMENT: Comment.Special,
    "BooleanLiteral": Keyword.Constant,
    "CharacterLiteral": String.Char,
    "NumberLiteral": Number,
}
_BY_CATEGORY = {
    Category.WHITESPACE: Text.Whitespace,
    Category.COMMENT: Comment.Single,
    Category.GROUPING: Punctuation,
    Category.PUNCTUATION: Name.Decorator,
    Category.INVALID: Error,
}


def colour_cell(text: str, dialect: Dialect) -> Iterator[tuple[int, TokenType, str]]:
    for start, end, language, magic in regions(text, dialect, dialects.load):
        code = text[start:end]
        if magic:
            yield start, Comment.Preproc, code
        elif language:
            for token in tokens_of(code, language.syntax):
                yield start + token.start, _token_type(token, language), token.value
        else:
            from pygments.lexers.python import PythonLexer

            for offset, token_type, piece in PythonLexer().get_tokens_unprocessed(code):
                yield start + offset, token_type, piece


def _token_type(token: Token, dialect: Dialect) -> TokenType:
    if token.kind in _BY_KIND:
        return _BY_KIND[token.kind]
    if token.category is Category.IDENTIFIER:
        if token.datum in dialect.special_forms or token.datum in _macro_names(dialect):
            return Keyword
        return Name.Builtin if token.datum in dialect.declarations else Name
    if token.category is not Category.CONSTANT:
        return _BY_CATEGORY[token.category]
    if token.value in dialect.syntax.constants:
        return Keyword.Constant
    if isinstance(token.datum, int | float):
        return Number
    return String if isinstance(token.datum, str) else String.Symbol


@lru_cache(maxsize=16)
def _macro_names(dialect: Dialect) -> frozenset[str]:
    return frozenset(macro.name for macro in dialect.macros)
