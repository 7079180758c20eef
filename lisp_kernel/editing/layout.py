"""The column at which a line starts, by the rules of Emacs and DrRacket.

`browser/editor/src/layout.ts` does the same, and `tests/lisp_kernel/editing/layouts.txt` holds
both to one set of cases.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from interpreter.language.dialect import Dialect
from interpreter.runtime.builtins import Declaration
from interpreter.syntax.lexer import UNCLOSED
from interpreter.syntax.tokens import Category, Token
from interpreter.syntax.tree import LIST
from lisp_kernel.brackets import tokens_of
from lisp_kernel.editing.items import Items, Level
from lisp_kernel.editing.styles import styles_of_names
from lisp_kernel.tables import width

_STEP = 2
_TAB_STOP = 4
#: What a signature calls the first operand of a body.
_BODY = re.compile(r"(body|forms?|then)\b")
#: A first operand like this is a row of names, which only looks like a call.
_NAMES = re.compile(r"\S+ \((\w+ value|parameters)\b")
#: Forms that Emacs knows to have a body after one operand, though no signature says so.
_BY_CUSTOM = ("catch", "catch*", "unless")
#: The names that a programmer's own macros have, when they take a body.
DEFINER = re.compile("def(?!ault|er|lat)|with-")


class Shape(NamedTuple):
    """How a special form or a macro is laid out."""

    #: `before` its operands, `outside` its bracket as in `IF(`, or `between` two operands.
    place: str = "before"
    #: How many operands come before the body. None for a definition, which is all body.
    heading: int | None = 0
    #: Whether its first operand is a row of names or bindings.
    binds: bool = False


@lru_cache(maxsize=16)
def shapes(dialect: Dialect) -> dict[str, Shape]:
    """From the dialect's own table if it has one, and otherwise from its signatures."""
    if dialect.body_after is not None:
        return {name: Shape(heading=count) for name, count in dialect.body_after.items()}
    forms = (*dialect.macros, *dialect.forms)
    declared = {each.name: shape for each in forms if (shape := _shape(each))}
    names = styles_of_names(dialect)
    return declared | {
        name: Shape(heading=1) for name in _BY_CUSTOM if names.get(name) != "builtin"
    }


def _shape(form: Declaration) -> Shape | None:
    signature = form.signature
    if signature.startswith(f"{form.name}("):
        return Shape("outside")
    if " " not in signature or signature.startswith(form.name):  # a word such as `else`
        return None
    if not signature.split()[0].endswith(form.name):
        return Shape("between")
    if DEFINER.match(form.name):
        return Shape(heading=None)
    operands, groups = signature[1:-1].replace("& ", ""), 1
    while groups:
        operands, groups = re.subn(r"[(\[][^()\[\]]*[)\]]", "group", operands)
    bodies = (index for index, word in enumerate(operands.split()[1:]) if _BODY.match(word))
    return Shape(heading=next(bodies, 0), binds=bool(_NAMES.match(signature)))


def call_openers(dialect: Dialect) -> list[str]:
    """Brackets that hold code, even if it is put off. The others hold data."""
    return [each.opener for each in dialect.syntax.brackets if each.kind in (LIST, "quoted")]


def quote_marks(dialect: Dialect) -> list[str]:
    return [each.mark for each in dialect.syntax.prefixes if each.symbol == "quote"]


def next_column(code: str, dialect: Dialect) -> int:
    """Where a line starts that comes after this code."""
    tokens = tokens_of(code, dialect.syntax)
    *outer, level = Items(dialect.syntax, tokens).levels
    if not level.opener or tokens[-1].kind in UNCLOSED:
        return 0
    opener, items, known = level.opener, level.items, shapes(dialect)
    if level.attached and known.get(_name(level.attached), Shape()).place == "outside":
        return _column(level.attached) + _STEP
    if not items:
        return _column(opener) + width(opener.value)
    is_data = _is_data(level, outer[-1], dialect)
    name = "" if is_data else _name(items[0])
    if not is_data and len(items) > 1 and known.get(_name(items[1]), Shape()).place == "between":
        return _column(opener) + _STEP
    shape = known.get(name)
    if not shape and name not in styles_of_names(dialect) and DEFINER.match(name):
        shape = Shape(heading=None)
    if shape and shape.heading != 0:
        in_heading = len(items) <= (shape.heading or 0)
        return _column(opener) + _STEP * (2 if in_heading else 1)
    if above := next((each for each in items[:0:-1] if not _before(each).strip()), None):
        return _column(above)  # where the programmer has put it
    if name and len(items) > 1 and items[1].span.line == items[0].span.line:
        return _column(items[1])
    return _column(opener) + _STEP if shape and shape.place == "before" else _column(items[0])


def _is_data(level: Level, parent: Level, dialect: Dialect) -> bool:
    if not level.opener or level.opener.value not in call_openers(dialect):
        return True
    if level.attached and level.attached.value in quote_marks(dialect):
        return True
    is_first_operand = parent.opener and parent.items[1:] == [level.opener]
    return bool(is_first_operand) and shapes(dialect).get(_name(parent.items[0]), Shape()).binds


def _name(token: Token) -> str:
    return str(token.datum) if token.category is Category.IDENTIFIER else ""


def _before(token: Token) -> str:
    span = token.span
    return span.source.line_text(span.line)[: span.column - 1]


def _column(token: Token) -> int:
    return width(_before(token).expandtabs(_TAB_STOP))
