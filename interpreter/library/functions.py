"""Builtins that call functions.

Each loops in Python and calls as `f(0, x)`. Handing the function to Python's own `map` or
`sorted` would put Lisp's recursion on the C stack.
"""

from collections.abc import Iterable
from functools import cmp_to_key
from typing import Any

from interpreter.data.sequences import List, Sequential, array_list
from interpreter.data.trees import fold
from interpreter.data.values import UNBOUND, Interned, Macro
from interpreter.library.sequences import all_items, items_of
from interpreter.limits import charge, reserve
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import call, caller_for, partial, spreader, tail_call
from interpreter.runtime.checks import as_number, wrong_type
from interpreter.runtime.depth import through_c

BUILTINS = Library()


@BUILTINS.add(
    "(apply f & arguments items)",
    "Calls f with the arguments and then the last one's items. A macro gives its expansion.",
    "(apply + 1 [2 3]) → 6",
)
def apply(_hops: int, function: object, *arguments: object) -> object:
    spread = items_of("apply", arguments[-1]) if arguments else ()
    function = function.function if type(function) is Macro else function
    return tail_call(_hops, function, (*arguments[:-1], *spread))


@BUILTINS.add(
    "(map f items & more)",
    "A list of f of each item. With several sequences, f takes one item from each.",
    "(map + [1 2] [10 20]) → (11 22)",
)
def map_items(_hops: int, function: object, items: object, *more: object) -> List:
    f = caller_for(function, 1 + len(more))
    if not more:
        return array_list([f(0, item) for item in items_of("map", items)])
    if len(more) == 1:
        pairs = zip(items_of("map", items), items_of("map", more[0]))  # noqa: B905  (it is slower)
        return array_list([f(0, left, right) for left, right in pairs])
    rows = zip(*[items_of("map", each) for each in (items, *more)], strict=False)
    return array_list([spreader(len(row))(f, 0, row) for row in rows])


@BUILTINS.add(
    "(mapcat f items)",
    "Joins the sequences that f gives for the items.",
    "(mapcat range [1 2]) → (0 0 1)",
)
def map_and_join(_hops: int, function: object, items: object) -> List:
    f = caller_for(function, 1)
    results = [f(0, item) for item in items_of("mapcat", items)]
    return array_list(all_items("mapcat", results))


@BUILTINS.add(
    "(filter test items)", "The items that pass the test.", "(filter odd? [1 2 3]) → (1 3)"
)
def keep_passing(_hops: int, test: object, items: object) -> List:
    f = caller_for(test, 1)
    return array_list(
        [x for x in items_of("filter", items) if (r := f(0, x)) is not False and r is not None]
    )


@BUILTINS.add("(remove test items)", "The items that fail the test.", "(remove odd? [1 2]) → (2)")
def keep_failing(_hops: int, test: object, items: object) -> List:
    f = caller_for(test, 1)
    return array_list(
        [x for x in items_of("remove", items) if (r := f(0, x)) is False or r is None]
    )


@BUILTINS.add(
    "(reduce f start? items)",
    "Folds from the left: f of the result so far and each item.",
    "(reduce + 0 [1 2 3]) → 6",
)
def reduce(_hops: int, function: object, start: object, items: object = UNBOUND) -> object:
    if items is UNBOUND:
        remaining: Iterable[object] = iter(items_of("reduce", start))
        result = next(iter(remaining), UNBOUND)
        if result is UNBOUND:
            return tail_call(_hops, function, ())
    else:
        remaining, result = items_of("reduce", items), start
    f = caller_for(function, 2)
    for item in remaining:
        result = f(0, result, item)
    return result


@BUILTINS.add(
    "(some test items)", "The test's first true result, or nil.", "(some even? [1 2]) → true"
)
def some(_hops: int, test: object, items: object) -> object:
    f = caller_for(test, 1)
    for item in items_of("some", items):
        if (result := f(0, item)) is not False and result is not None:
            return result
    return None


@BUILTINS.add("(every? test items)", "Whether all items pass.", "(every? odd? [1 3]) → true")
def every(_hops: int, test: object, items: object) -> bool:
    f = caller_for(test, 1)
    for item in items_of("every?", items):  # `all` would call through C
        if (result := f(0, item)) is False or result is None:
            return False
    return True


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
    f = caller_for(first, 2)

    def compare(left: object, right: object) -> int:
        result = f(0, left, right)
        if result is None or type(result) is bool:
            return -1 if result else 0  # Python's sort asks only whether this is negative
        return -1 if as_number("sort", result) < 0 else 0

    with through_c():
        return array_list(sorted(items_of("sort", second), key=cmp_to_key(compare)))


@BUILTINS.add(
    "(sort-by f items)", "The items in the order of f of each.", "(sort-by - [1 2]) → (2 1)"
)
def sort_by(_hops: int, function: object, items: object) -> List:
    f = caller_for(function, 1)
    values = list(items_of("sort-by", items))
    return _sorted_by("sort-by", values, [f(0, value) for value in values])


def _sorted_by(who: str, items: list[object], keys: list[Any]) -> List:
    charge(len(items) * len(items).bit_length() // 2)
    kinds = {type(key) for key in keys}
    if not (kinds <= {int, float} or kinds == {str}):
        like = keys[0]
        for key in keys:
            if _rank(who, key) != _rank(who, like):
                raise wrong_type(who, "items of one kind", array_list([like, key]))
        keys = [_flat_key(who, key) for key in keys]
    return array_list([items[index] for index in sorted(range(len(items)), key=keys.__getitem__)])


def _rank(who: str, value: object) -> int:
    for rank, kind in enumerate((bool, int | float, str, Interned, Sequential), 1):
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


@BUILTINS.add("(identity value)", "The value itself.", "(identity 1) → 1")
def identity(value: object) -> object:
    return value


@BUILTINS.add(
    "(partial f & arguments)",
    "A function that calls f with these arguments and then its own.",
    "((partial + 1) 2) → 3",
)
def apply_partly(function: object, *arguments: object) -> object:
    return partial(function, arguments)


@BUILTINS.add(
    "(comp & functions)",
    "A function that calls the last, then each earlier one on the result.",
    "((comp inc *) 2 3) → 7",
)
def compose(*functions: object) -> object:
    def composed(_hops: int, *arguments: object) -> object:
        for function in reversed(functions[1:]):
            arguments = (call(function, arguments),)
        return tail_call(_hops, functions[0], arguments)

    return composed if functions else BUILTINS["identity"].function
