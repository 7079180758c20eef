"""A dialect as JupyterLab's editor needs it: `Table` in `browser/editor/src/table.ts`."""

from collections.abc import Callable

from interpreter.language.dialect import Dialect
from interpreter.syntax.lexer import FIXED_MEANINGS, lexer_for, token_rules
from interpreter.syntax.table import Literal
from interpreter.syntax.tokens import Category
from lisp_kernel.editing.js_patterns import to_javascript
from lisp_kernel.editing.layout import DEFINER, call_openers, quote_marks, shapes
from lisp_kernel.editing.styles import style_of, styles_of_names

#: The editor ignores a table of any other format, such as a newer kernel's on another machine.
FORMAT = 1


def editor_table(dialect: Dialect) -> dict[str, object]:
    syntax, lexer, names = dialect.syntax, lexer_for(dialect.syntax), styles_of_names(dialect)
    return {
        "format": FORMAT,
        "name": dialect.name,
        "title": dialect.title,
        "extensions": list(dialect.extensions),
        "rules": [
            _rule(name, each, lexer.tokens.get(name)) for name, each in token_rules(syntax).items()
        ],
        "words": {word: style_of(each.kind, each.category) for word, each in lexer.words.items()},
        "literals": [_rule(each.kind, each.pattern, each) for each in syntax.literals],
        "brackets": {each.opener: each.closer for each in syntax.brackets},
        "prefixes": {each.mark: each.operands for each in syntax.prefixes},
        "quotes": syntax.quotes,
        "comment": syntax.comment,
        "blockComment": syntax.block_comment,
        "datumComment": syntax.datum_comment,
        "keywords": sorted(name for name in names if names[name] == "keyword"),
        "builtins": sorted(name for name in names if names[name] == "builtin"),
        "shapes": {name: shape._asdict() for name, shape in sorted(shapes(dialect).items())},
        "definer": to_javascript(DEFINER.pattern),
        "callOpeners": call_openers(dialect),
        "quoteMarks": quote_marks(dialect),
    }


def _rule(name: str, pattern: str, literal: Literal | None) -> dict[str, str]:
    meaning = literal or FIXED_MEANINGS.get(name)
    # The editor looks further into what has no one meaning: a word, or a block comment.
    kind, category = (meaning.kind, meaning.category) if meaning else (name, Category.INVALID)
    return {
        "name": name,
        "pattern": to_javascript(pattern),
        "style": style_of(kind, category),
        "reader": _full_name(literal.read) if literal else "",
    }


def _full_name(function: Callable[[str], object]) -> str:
    """By this the editor finds its own copy of a function that refuses some tokens."""
    return f"{getattr(function, '__module__', '')}.{getattr(function, '__name__', '')}"
