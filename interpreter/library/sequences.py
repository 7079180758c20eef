"""Taking sequences apart, and making them item by item. Nil counts as an empty one."""

from collections.abc import Iterable, Sequence
from typing import Any

from interpreter.data.equality import Collection
from interpreter.data.maps import Map
from interpreter.data.sequences import (
    EMPTY,
    LONG,
    SHORT,
    List,
    Sequential,
    Vector,
    VectorTail,
    array_list,
    cons,
    gathered,
    make_list,
    make_vector,
    skipped,
)
from interpreter.data.types import ANY, BOOLEAN, INTEGER, LIST, MAP, STRING, VECTOR
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.language.constructors import LIST_OF, VECTOR_OF, new_cell
from interpreter.limits import charge, paced, reserve, running_meter
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_integer, wrong_type
from interpreter.runtime.context import brief
from interpreter.runtime.inline import on_array

BUILTINS = Library()

_ORDERED = (Sequential, str)
_COUNTED = (Collection, str)
_AT_INDEX = """
try: item = a.items[b] if b >= 0 else nth(a, b)
except IndexError: item = nth(a, b)
item
"""


def items_of(who: str, value: object) -> Iterable[Any]:
    """A sequence's items, a string's characters, or a map's entries as vectors."""
    if not running_meter.get():
        if type(value) is VectorTail and value.after is EMPTY:
            if not value.start:
                return value.array
            return value.array[value.start :] if value.size <= SHORT else value.in_array()
        if type(value) is Vector:
            return value.items  # type: ignore[no-any-return]
        if type(value) is List or type(value) is VectorTail:
            return gathered(value, []) if value.size <= SHORT else value
    if isinstance(value, _ORDERED):
        if meter := running_meter.get():
            meter.charge(len(value))
            return paced(value) if len(value) > LONG else value
        return value
    if value is None:
        return ()
    if type(value) is Map:
        charge(len(value))
        return [make_vector(entry) for entry in paced(value.items())]
    raise wrong_type(who, "a sequence", value)


def all_items(who: str, sequences: Sequence[object]) -> list[object]:
    """The items of each sequence in turn."""
    size = 0
    for each in sequences:
        if type(each) is VectorTail or type(each) is List:
            size += each.size
        elif isinstance(each, _COUNTED):
            size += len(each)
    if size > LONG or running_meter.get():
        reserve(size)
    items: list[object] = []
    for each in sequences:
        if size <= LONG and (type(each) is VectorTail or type(each) is List):
            gathered(each, items)
        else:
            items += items_of(who, each)
    return items


def as_list(who: str, value: object) -> List:
    if type(value) is List or type(value) is VectorTail:
        return value
    if value is None:
        return EMPTY
    return value.as_list() if type(value) is Vector else array_list([*items_of(who, value)])


@BUILTINS.add(
    "(list & items)",
    "A list of the items.",
    "(list 1 2) → (1 2)",
    inline=LIST_OF.inline,
    inline_for=LIST_OF.inline_for,
    gives=LIST,
)
def list_of(*items: object) -> List:
    return make_list(items)


@BUILTINS.add(
    "(vector & items)",
    "A vector of the items.",
    "(vector 1 2) → [1 2]",
    inline=VECTOR_OF.inline,
    inline_for=VECTOR_OF.inline_for,
    gives=VECTOR,
)
def vector_of(*items: object) -> Vector:
    return make_vector(items)


@BUILTINS.add(
    "(vec items)",
    "A sequence as a vector.",
    "(vec '(1 2)) → [1 2]",
    on_arrays=[on_array("make_vector(a)")],
    gives=VECTOR,
)
def to_vector(items: object) -> Vector:
    if isinstance(items, Vector):
        plain = Vector()  # without the metadata
        plain.items, plain.size = items.items, items.size
        return plain
    return make_vector(items_of("vec", items))


@BUILTINS.add(
    "(seq items)", "A sequence as a list, or nil if it is empty.", '(seq "ab") → ("a" "b")'
)
def to_sequence(items: object) -> List | None:
    cells = as_list("seq", items)
    return cells if cells.size else None


@BUILTINS.add(
    "(cons item items)",
    "A list of the item and then the items.",
    "(cons 1 [2 3]) → (1 2 3)",
    inline=[Inline(new_cell("a", "b"), [ANY, LIST])],
    gives=(List,),
)
def prepend(item: object, items: object) -> List:
    return cons(item, as_list("cons", items))


@BUILTINS.add(
    "(first items)",
    "The first item, or nil if there is none.",
    "(first [1 2]) → 1",
    inline=[Inline("a.first", [LIST]), Inline("a.items[0] if a.size else None", [VECTOR])],
)
def first(items: object) -> object:
    return items[:1] or None if type(items) is str else as_list("first", items).first


@BUILTINS.add(
    "(rest items)",
    "A list of all but the first item.",
    "(rest [1 2 3]) → (2 3)",
    inline=[Inline("a.rest", [LIST]), Inline("a.as_list(1)", [VECTOR])],
    gives=LIST,
)
def rest(items: object) -> List:
    return as_list("rest", items).rest


@BUILTINS.add(
    "(second items)",
    "The second item, or nil if there is none.",
    "(second [1 2]) → 2",
    inline=[Inline("a.rest.first", [LIST]), Inline("a.items[1] if a.size > 1 else None", [VECTOR])],
)
def second(items: object) -> object:
    return as_list("second", items).rest.first


@BUILTINS.add("(last items)", "The last item, or nil if there is none.", "(last [1 2]) → 2")
def last(items: object) -> object:
    if type(items) is Vector:
        return items.items[-1] if items.size else None
    cells = as_list("last", items)
    return skipped(cells, cells.size - 1).first


@BUILTINS.add(
    "(nth items index default?)",
    "The item at an index, counted from 0. Past the end: the default, or else an error.",
    "(nth [4 5] 1) → 5",
    inline=[
        Inline(_AT_INDEX, [VECTOR, INTEGER]),
        *(
            Inline(f"a{'.rest' * n}.first if a.size > {n} else nth(a, b)", [LIST, INTEGER], n)
            for n in range(4)
        ),
    ],
)
def nth(items: object, index: object, default: object = UNBOUND) -> object:
    if type(index) is int and index >= 0:
        if type(items) is str and index < len(items):
            return items[index]
        if type(items) is Vector and index < items.size:
            return items.items[index]
        if type(items) is VectorTail and index < items.size - items.after.size:
            return items.array[items.start + index]
        if (type(items) is List or type(items) is VectorTail) and index < items.size:
            return skipped(items, index).first
    if not (items is None or isinstance(items, _ORDERED)):
        raise wrong_type("nth", "a sequence", items)
    as_integer("nth", index)
    if default is UNBOUND:
        size = len(items or ())
        raise LispError(f"nth: index out of range: {brief(index)}, and the count is {size}")
    return default


@BUILTINS.add(
    "(count items)",
    "How many items, entries or characters there are.",
    '(count "abc") → 3',
    inline=[
        Inline("a.size", [LIST + VECTOR]),
        Inline("len(a)", [STRING]),
        Inline("len(a.entries)", [MAP]),
    ],
    on_arrays=[on_array("len(a)")],
    gives=INTEGER,
)
def count(items: object) -> int:
    if isinstance(items, _COUNTED):
        return len(items)
    return len(as_list("count", items))


@BUILTINS.add(
    "(empty? items)",
    "Whether there are no items.",
    "(empty? []) → true",
    inline=[Inline("not a.size", [LIST]), Inline("not a.size", [VECTOR])],
    on_arrays=[on_array("not a")],
    gives=BOOLEAN,
)
def is_empty(items: object) -> bool:
    return items is None or not (items if isinstance(items, _COUNTED) else as_list("empty?", items))
