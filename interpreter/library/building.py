"""Making whole sequences: by joining, extending or cutting others, or by counting."""

from collections.abc import Sequence
from itertools import islice
from typing import Any

from interpreter.data.maps import Map
from interpreter.data.sequences import (
    EMPTY,
    SHORT,
    List,
    Sequential,
    Vector,
    VectorTail,
    array_list,
    reversed_list,
    skipped,
)
from interpreter.data.types import ANY, LIST, VECTOR
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.language.constructors import new_cell
from interpreter.library.sequences import all_items, as_list, items_of
from interpreter.limits import charge, paced, reserve, running_meter
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_integer, as_number, wrong_type
from interpreter.runtime.inline import to_array

BUILTINS = Library()

_APPEND = f"""
size = a.size
if size > {SHORT}: new = Vector(); new.items = a.items.append(b); new.size = size + 1
else: new = a.appended(b)
new
"""


@BUILTINS.add(
    "(concat & sequences)", "One list of all their items.", "(concat [1] '(2)) → (1 2)", gives=LIST
)
def concat(*sequences: object) -> List:
    if not sequences:
        return EMPTY
    return array_list(all_items("concat", sequences[:-1]), as_list("concat", sequences[-1]))


@BUILTINS.add(
    "(conj collection & items)",
    "Adds items where it is cheap to: at a list's front, a vector's end, or as a map's entries.",
    "(conj [1] 2 3) → [1 2 3]",
    inline=[Inline(_APPEND, [VECTOR, ANY]), Inline(new_cell("b", "a"), [LIST, ANY])],
    infer=lambda operands: VECTOR if operands[0] == VECTOR else None,
)
def conjoin(collection: object, *items: object) -> object:
    if type(collection) is Vector:
        return collection.extended(items) if items else collection
    if collection is None or isinstance(collection, List):
        return reversed_list(items, collection or EMPTY)
    if type(collection) is not Map:
        raise wrong_type("conj", "a collection", collection)
    for item in items:
        for entry in items_of("conj", item) if type(item) is Map else [item]:
            if not isinstance(entry, Sequential) or len(entry) != 2:
                raise wrong_type("conj", "a [key value] pair", entry)
            collection = collection.set(*entry)
    return collection


@BUILTINS.add(
    "(into collection items)", "Adds each item as `conj` does.", "(into {} [[:a 1]]) → {:a 1}"
)
def into(collection: object, items: object) -> object:
    return conjoin(collection, *items_of("into", items))


@BUILTINS.add("(reverse items)", "The items, last first.", "(reverse [1 2]) → (2 1)", gives=LIST)
def reverse(items: object) -> List:
    return array_list([*items_of("reverse", items)][::-1])


@BUILTINS.add("(take n items)", "The first n items.", "(take 2 [1 2 3]) → (1 2)", gives=LIST)
def take(number: object, items: object) -> List:
    cells = items if type(items) is VectorTail else as_list("take", items)
    size = number if type(number) is int else as_integer("take", number)
    size = 0 if size < 0 else size if size < cells.size else cells.size
    charge(size)
    if type(cells) is VectorTail and size <= cells.size - cells.after.size:
        return array_list([*cells.array[cells.start : cells.start + size]])
    return array_list([*islice(cells, size)])


@BUILTINS.add("(drop n items)", "All but the first n items.", "(drop 2 [1 2 3]) → (3)", gives=LIST)
def drop(number: object, items: object) -> List:
    wanted = number if type(number) is int else as_integer("drop", number)
    return skipped(items if type(items) is VectorTail else as_list("drop", items), wanted)


@BUILTINS.add(
    "(range start? end step?)",
    "The numbers from start, or 0, up to but not including end.",
    "(range 1 7 2) → (1 3 5)",
    on_arrays=to_array("numbers_in", 1, 2, 3),
    gives=LIST,
)
def number_range(start: Any, end: Any = UNBOUND, step: Any = 1) -> List:
    return array_list(numbers_in(start, end, step))


def numbers_in(start: Any, end: Any = UNBOUND, step: Any = 1) -> Sequence[object]:
    if end is UNBOUND:
        start, end = 0, start
    if type(start) is type(end) is type(step) is int and step == 1 and not running_meter.get():
        reserve(end - start)
        return range(start, end)
    exact = {type(as_number("range", each)) for each in (start, end, step)} == {int}
    if step == 0:
        raise LispError("range: the step is zero")
    size = max(-((start - end) // step), 0)
    if size != size:
        raise LispError("range: the bounds must be finite")
    reserve(size := int(size))
    if exact:
        return range(start, end, step)
    return [start + index * step for index in paced(range(size))]


@BUILTINS.add(
    "(repeat n item)", "A list of the item, n times.", "(repeat 2 :a) → (:a :a)", gives=LIST
)
def repeat(number: object, item: object) -> List:
    size = max(as_integer("repeat", number), 0)
    reserve(size)
    return array_list([item] * size)


@BUILTINS.add(
    "(distinct items)", "The items without repeats.", "(distinct [1 2 1]) → (1 2)", gives=LIST
)
def distinct(items: object) -> List:
    seen = Map.of((item, None) for item in items_of("distinct", items))
    return array_list([item for item, _ in seen.items()])
