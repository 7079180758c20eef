"""Taking lists apart and putting them together."""

from interpreter.data.equality import Collection
from interpreter.data.sequences import EMPTY, List, Vector, cons, make_list, reversed_list
from interpreter.data.types import INTEGER, LIST
from interpreter.dialects.inky.values import is_nothing
from interpreter.errors import LispError
from interpreter.language.constructors import LIST_OF, new_cell
from interpreter.limits import charge, reserve
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()


_JOIN_TWO = f"""
if a.size == 1: {new_cell("a.first", "b").removesuffix("; cell")}
else: cell = join(a, b) if a.size else b
cell
"""


def as_list(who: str, value: object) -> List:
    if isinstance(value, List):
        return value
    if isinstance(value, Vector):
        return value.as_list()
    raise wrong_type(who, "a list", value)


def _not_empty(who: str, value: object) -> List:
    cells = as_list(who, value)
    if not cells.size:
        raise LispError(f"{who}: the list is empty")
    return cells


def collect(*values: object) -> object:
    """What an S-expression gives when its first value is not a function."""
    kept = [value for value in values if not is_nothing(value)]
    return make_list(kept) if len(kept) > 1 else kept[0] if kept else values[-1]


@BUILTINS.add(
    "(list & values)",
    "A list of the values.",
    "list 1 (+ 1 1) → [1 2]",
    inline=LIST_OF.inline,
    inline_for=LIST_OF.inline_for,
    gives=LIST,
)
def list_of(*values: object) -> List:
    return make_list(values)


@BUILTINS.add(
    "(head list)",
    "A list of the first item alone.",
    "head [7 8] → [7]",
    inline=[Inline("a.size or head(a); " + new_cell("a.first", "EMPTY"), [LIST])],
    gives=(List,),
)
def head(items: object) -> List:
    return cons(_not_empty("head", items).first, EMPTY)


@BUILTINS.add(
    "(tail list)",
    "All but the first item.",
    "tail [7 8 9] → [8 9]",
    inline=[Inline("a.rest if a.size else tail(a)", [LIST])],
    gives=LIST,
)
def tail(items: object) -> List:
    return _not_empty("tail", items).rest


@BUILTINS.add(
    "(join & lists)",
    "One list of all their items. The last list is shared, not copied.",
    "join [1] [2 3] → [1 2 3]",
    inline=[Inline(_JOIN_TWO, [LIST, LIST])],
    gives=LIST,
)
def join(*lists: object) -> List:
    *front, last = [as_list("join", each) for each in lists] or [EMPTY]
    reserve(sum(map(len, front)))
    return make_list([item for each in front for item in each], last)


@BUILTINS.add("(reverse list)", "The items, last first.", "reverse [1 2] → [2 1]", gives=LIST)
def reverse(items: object) -> List:
    cells = as_list("reverse", items)
    charge(cells.size)
    return reversed_list(cells)


@BUILTINS.add(
    "(count items)",
    "How many items or characters there are.",
    'count "abc" → 3',
    inline=[Inline("a.size", [LIST])],
    gives=INTEGER,
)
def count(items: object) -> int:
    if isinstance(items, Collection | str):
        return len(items)
    raise wrong_type("count", "a list or a string", items)
