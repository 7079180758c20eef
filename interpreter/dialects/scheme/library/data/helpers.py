"""What the `.scm` files here need of Python. No program can name these.

`who` is a symbol: the name of the procedure that the program called.
"""

from typing import NoReturn

from interpreter.data.pairs import NIL, Pair, make_pairs
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.checks import as_count, list_items
from interpreter.dialects.scheme.library.data.keys import equal_token, eqv_token
from interpreter.dialects.scheme.library.data.lists import is_list
from interpreter.dialects.scheme.library.data.sicp import table_named
from interpreter.dialects.scheme.library.data.walking import columns_of
from interpreter.dialects.scheme.primitives import PAIR
from interpreter.errors import LispError
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import brief


def _wrong_type(who: Symbol, expected: str, value: object) -> NoReturn:
    raise wrong_type(who.name, expected, value)


def _checked_list(who: Symbol, items: object) -> object:
    if not is_list(items):
        raise wrong_type(who.name, "a list", items)
    return items


def _rows(who: Symbol, items: object, more: object) -> object:
    """A list of the lists' first items, a list of their second items, and so on."""
    columns = columns_of(who.name, [items, *list_items(who.name, more)])
    return make_pairs([make_pairs(row) for row in zip(*columns, strict=True)])


def _list_ends(who: Symbol, rest: object, whole: object) -> bool:
    if rest is not NIL and type(rest) is not Pair:
        raise wrong_type(who.name, "a list", whole)
    return rest is NIL


def _stream_ends(who: Symbol, rest: object) -> bool:
    if rest is not NIL and type(rest) is not Pair:
        raise wrong_type(who.name, "a stream", rest)
    return rest is NIL


def _stream_ran_out(who: Symbol, rest: object, index: int, length: int) -> NoReturn:
    _stream_ends(who, rest)
    raise LispError(f"{who.name}: index out of range: {brief(index)}, and the length is {length}")


def _distinct(items: object) -> object:
    firsts: dict[object, object] = {}
    for item in list_items("delete-duplicates", items):
        firsts.setdefault(equal_token(item), item)
    return make_pairs(list(firsts.values()))


PRIMITIVES = [
    primitive("wrong-type", _wrong_type),
    primitive("association-table", lambda: table_named("associations", eqv_token)),
    primitive("checked-list", _checked_list),
    primitive("checked-count", lambda who, count: as_count(who.name, count), gives=INTEGER),
    primitive("rows", _rows),
    primitive("list-ends?", _list_ends, inline=[Inline("False", [ANY, PAIR, ANY])], gives=BOOLEAN),
    primitive("stream-ends?", _stream_ends, inline=[Inline("False", [ANY, PAIR])], gives=BOOLEAN),
    primitive("stream-ran-out", _stream_ran_out),
    primitive("distinct", _distinct),
]
