"""What sort of thing each token is, as far as its colour goes.

`browser/editor/src/lexer.ts` and `tree.ts` do the same, and tests compare the two.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from interpreter.language.dialect import Dialect
from interpreter.syntax.lexer import DATUM_COMMENT, UNCLOSED_COMMENT, UNCLOSED_NAME, UNCLOSED_STRING
from interpreter.syntax.tokens import Category, Token
from lisp_kernel.brackets import tokens_of
from lisp_kernel.editing.items import Items

_BY_CATEGORY = {
    Category.WHITESPACE: "space",
    Category.COMMENT: "comment",
    Category.IDENTIFIER: "name",
    Category.GROUPING: "bracket",
    Category.PUNCTUATION: "prefix",
    Category.INVALID: "invalid",
}
_BY_KIND = {
    UNCLOSED_STRING: "string",
    UNCLOSED_COMMENT: "comment",
    UNCLOSED_NAME: "name",
    DATUM_COMMENT: "comment",
    "BooleanLiteral": "constant",
    "NullLiteral": "constant",
    "Literal": "constant",
}
_BY_WORD_IN_KIND = {"Integer|Float|Number": "number", "String|Char": "string"}
_STARTS_AS_NUMBER = re.compile(r"[-+]?\.?[0-9]")


def style_of(kind: str, category: Category) -> str:
    """A browser cannot ask for a constant's value, so this goes by the name of its kind."""
    if style := _BY_KIND.get(kind) or _BY_CATEGORY.get(category):
        return style
    return next((s for words, s in _BY_WORD_IN_KIND.items() if re.search(words, kind)), "atom")


@lru_cache(maxsize=16)
def styles_of_names(dialect: Dialect) -> dict[str, str]:
    keywords = [*dialect.special_forms, *(macro.name for macro in dialect.macros)]
    return dict.fromkeys(dialect.declarations, "builtin") | dict.fromkeys(keywords, "keyword")


def styled_tokens(code: str, dialect: Dialect) -> Iterator[tuple[Token, str]]:
    items, names = Items(dialect.syntax), styles_of_names(dialect)
    for token in tokens_of(code, dialect.syntax):
        style = style_of(token.kind, token.category)
        if items.feed(token) and style != "space":
            style = "comment"
        elif style == "name":
            style = names.get(str(token.datum), style)
        elif style == "atom" and _STARTS_AS_NUMBER.match(token.value):
            style = "number"
        yield token, style
