"""Which of Pygments' token types each piece of a cell has."""

from collections.abc import Iterator

from pygments.token import Comment, Error, Keyword, Name, Number, Punctuation, String, Text
from pygments.token import _TokenType as TokenType

from interpreter import dialects
from interpreter.language.dialect import Dialect
from interpreter.syntax.lexer import DATUM_COMMENT, UNCLOSED_COMMENT
from lisp_kernel.editing.regions import regions
from lisp_kernel.editing.styles import styled_tokens

_TOKEN_TYPES = {
    "space": Text.Whitespace,
    "comment": Comment.Single,
    "bracket": Punctuation,
    "prefix": Name.Decorator,
    "invalid": Error,
    "string": String,
    "number": Number,
    "constant": Keyword.Constant,
    "atom": String.Symbol,
    "keyword": Keyword,
    "builtin": Name.Builtin,
    "name": Name,
}
#: Where Pygments tells more apart than the editor does, by style and kind.
_FINER_TYPES = {
    ("comment", "BlockComment"): Comment.Multiline,
    ("comment", UNCLOSED_COMMENT): Comment.Multiline,
    ("comment", DATUM_COMMENT): Comment.Special,
    ("string", "CharacterLiteral"): String.Char,
}


def colour_cell(text: str, dialect: Dialect) -> Iterator[tuple[int, TokenType, str]]:
    for start, end, language, magic in regions(text, dialect, dialects.load):
        code = text[start:end]
        if magic:
            yield start, Comment.Preproc, code
        elif language:
            for token, style in styled_tokens(code, language):
                token_type = _FINER_TYPES.get((style, token.kind), _TOKEN_TYPES[style])
                yield start + token.start, token_type, token.value
        else:
            from pygments.lexers.python import PythonLexer

            for offset, token_type, piece in PythonLexer().get_tokens_unprocessed(code):
                yield start + offset, token_type, piece
