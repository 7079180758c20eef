"""Sorting, by a merge sort that a continuation may come back into."""

from functools import partial
from typing import Any

from interpreter.data.pairs import NIL, make_pairs, unchain
from interpreter.dialects.scheme.checks import as_procedure
from interpreter.dialects.scheme.library.data.equivalence import TEXTS
from interpreter.dialects.scheme.library.data.walking import (
    Finish,
    name_of_builtin,
    pairs_of,
    resumption,
)
from interpreter.dialects.scheme.tower import REAL_TYPES
from interpreter.limits import charge
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import direct_caller
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()


@BUILTINS.add(
    "(sort sequence less?)",
    "A sorted copy of a list or vector. Items that are level keep their order.",
    "(sort '(3 1 2) <) → (1 2 3)",
)
def sort(_hops: int, sequence: object, less: object) -> object:
    return _sort("sort", sequence, less)


@BUILTINS.add(
    "(merge-sort sequence less?)", "The same as `sort`.", "(merge-sort #(3 1 2) <) → #(1 2 3)"
)
def merge_sort(_hops: int, sequence: object, less: object) -> object:
    return _sort("merge-sort", sequence, less)


@BUILTINS.add(
    "(list-sort less? list)",
    "As `sort`, with the arguments the other way round.",
    "(list-sort > '(3 1 2)) → (3 2 1)",
)
def list_sort(_hops: int, less: object, items: object) -> object:
    return _sort("list-sort", items, less)


@BUILTINS.add(
    "(sort! sequence less?)",
    "Sorts a list or vector in place, and gives it.",
    "(define v (vector 3 1 2)) (sort! v <) v → #(1 2 3)",
)
def sort_in_place(_hops: int, sequence: object, less: object) -> object:
    def put_back(items: list[Any]) -> object:
        if type(sequence) is list:
            sequence[:] = items
        else:
            for pair, item in zip(pairs_of("sort!", sequence), items, strict=False):
                pair.car = item
        return sequence

    return _sort("sort!", sequence, less, put_back)


def _sort(who: str, sequence: Any, less: object, finish: Finish | None = None) -> object:
    items, tail = (sequence.copy(), NIL) if type(sequence) is list else unchain(sequence)
    if tail is not NIL:
        raise wrong_type(who, "a list or a vector", sequence)
    finish = finish or (list if type(sequence) is list else make_pairs)
    try:
        result = _by_python(items, as_procedure(who, less)) or _in_order(less, items)
    except Capture as capture:
        capture.add(Then(finish))
        raise
    return finish(result)


def _by_python(items: list[Any], less: object) -> list[Any] | None:
    """By Python's own sort, if that must give the same result."""
    name, kinds = name_of_builtin(less), set(map(type, items))
    if name in ("<", ">") and kinds.issubset(REAL_TYPES) and all(item == item for item in items):
        key = None
    elif name in ("string<?", "string>?") and kinds.issubset(TEXTS):
        key = partial(as_string, "sort")
    else:
        return None
    charge(len(items) * len(items).bit_length())
    return sorted(items, key=key, reverse=">" in name)


def _in_order(less: object, items: list[Any], left: list[Any] | None = None) -> list[Any]:
    """`left` is the first half in order, if that is known already."""
    middle = len(items) // 2
    if not middle:
        return items
    try:
        left = left or _in_order(less, items[:middle])
        right = _in_order(less, items[middle:])
    except Capture as capture:
        go_on = partial(_merged, less, left) if left else partial(_in_order, less, items)
        capture.add(Then(go_on))
        raise
    return _merged(less, left, right)


def _merged(
    less: object, left: list[Any], right: list[Any], taken: list[Any] | None = None, i: int = 0
) -> list[Any]:
    """`taken` are the items that are merged already, of which `i` came from the left."""
    call, taken = direct_caller(less, 2), taken or []
    j, left_end, right_end = len(taken) - i, len(left), len(right)
    try:
        while i < left_end and j < right_end:
            if call(0, right[j], left[i]) is False:
                taken.append(left[i])
                i += 1
            else:
                taken.append(right[j])
                j += 1
    except Capture as capture:
        capture.add(resumption(partial(_after_verdict, less, left, right, i), taken))
        raise
    return taken + left[i:] + right[j:]


def _after_verdict(
    less: object, left: list[Any], right: list[Any], i: int, taken: list[Any]
) -> list[Any]:
    """The last of `taken` is what `less` gave, which the item that it chose now replaces."""
    from_left = taken.pop() is False
    taken.append(left[i] if from_left else right[len(taken) - i])
    return _merged(less, left, right, taken, i + from_left)
