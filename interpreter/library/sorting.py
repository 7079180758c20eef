"""Putting items in order. Every sort is stable."""

from collections.abc import Iterable
from functools import cmp_to_key
from itertools import zip_longest
from typing import Any

from interpreter.data.sequences import SHORT, List, Sequential, Vector, array_list
from interpreter.data.trees import fold
from interpreter.data.types import NUMBER
from interpreter.data.values import UNBOUND, Interned
from interpreter.library import numbers
from interpreter.library.sequences import items_of
from interpreter.limits import charge, reserve, running_meter
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import caller_for
from interpreter.runtime.checks import as_number, wrong_type
from interpreter.runtime.depth import through_c

BUILTINS = Library()

_KINDS: tuple[Any, ...] = (bool, (int, float), str, Interned, Sequential)


@BUILTINS.add(
    "(sort before? items)",
    "The items in order: numbers, strings, keywords or sequences of them. A comparison such "
    "as `>`, or one that gives a negative number, sets another order.",
    "(sort > [1 3 2]) → (3 2 1)",
)
def sort(_hops: int, first: object, second: object = UNBOUND) -> List:
    if second is UNBOUND:
        items = list(items_of("sort", first))
        return _sorted_by("sort", items, items)
    f, items = caller_for(first, 2), list(items_of("sort", second))
    # The quickest form of a builtin is given only when nothing is counting or watching its calls.
    ascending, descending = (numbers.BUILTINS[name].quickest(2) for name in "<>")
    if f in (ascending, descending) and all(type(x) in NUMBER and x == x for x in items):
        return array_list(sorted(items, reverse=f is descending))

    def compare(left: object, right: object) -> int:
        result = f(0, left, right)
        if result is None or type(result) is bool:
            return -1 if result else 0  # Python's sort asks only whether this is negative
        return -1 if as_number("sort", result) < 0 else 0

    with through_c():
        return array_list(sorted(items, key=cmp_to_key(compare)))


@BUILTINS.add(
    "(sort-by f items)", "The items in the order of f of each.", "(sort-by - [1 2]) → (2 1)"
)
def sort_by(_hops: int, function: object, items: object) -> List:
    f = caller_for(function, 1)
    values = list(items_of("sort-by", items))
    return _sorted_by("sort-by", values, [f(0, value) for value in values])


def _sorted_by(who: str, items: list[object], keys: list[Any]) -> List:
    charge(len(items) * len(items).bit_length() // 2)
    if not _have_plain_order(keys):
        like = keys[0]
        for key in keys:
            if _rank(who, key) != _rank(who, like):
                raise wrong_type(who, "items of one kind", array_list([like, key]))
        keys = _as_tuples(keys) or [_flat_key(who, key) for key in keys]
    if keys is items:
        return array_list(sorted(keys))
    return array_list([items[index] for index in sorted(range(len(items)), key=keys.__getitem__)])


def _as_tuples(keys: list[Any]) -> list[Any] | None:
    """Short vectors whose items, place by place, are all numbers or all strings compare so."""
    if running_meter.get() or not all(type(key) is Vector and key.size <= SHORT for key in keys):
        return None
    rows = [key.items for key in keys]
    columns = zip_longest(*rows, fillvalue=UNBOUND)
    alike = all(_have_plain_order(x for x in column if x is not UNBOUND) for column in columns)
    return rows if alike else None


def _have_plain_order(values: Iterable[object]) -> bool:
    kinds = set(map(type, values))
    return kinds <= {int, float} or kinds == {str}


def _rank(who: str, value: object) -> int:
    for rank, kind in enumerate(_KINDS, 1):
        if isinstance(value, kind):
            return rank
    raise wrong_type(who, "a value that has an order", value)


def _flat_key(who: str, value: object) -> list[tuple[int, object]]:
    """Nested sequences are spelt out flat, so that comparing two needs no recursion."""

    def leaf(atom: object) -> list[tuple[int, object]]:
        return [(_rank(who, atom), atom.name if isinstance(atom, Interned) else atom)]

    def join(whole: object, parts: list[list[tuple[int, object]]]) -> list[tuple[int, object]]:
        reserve(sum(map(len, parts)))
        return [(_rank(who, whole), 0), *(piece for part in parts for piece in part), (0, 0)]

    return fold(value, lambda each: each if isinstance(each, Sequential) else None, leaf, join)
