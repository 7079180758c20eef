"""Builtins that call functions.

Each loops in Python and calls as `f(0, x)`. Handing the function to Python's own `map` or
`sorted` would put Lisp's recursion on the C stack.
"""

from collections.abc import Iterable

from interpreter.data.sequences import List, array_list
from interpreter.data.types import LIST
from interpreter.data.values import UNBOUND, Macro
from interpreter.library import traversals
from interpreter.library.sequences import all_items, items_of
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.calls import call, caller_for, partial, spread_over, spreader, tail_call
from interpreter.runtime.inline import on_array

BUILTINS = Library()


@BUILTINS.add(
    "(apply f & arguments items)",
    "Calls f with the arguments and then the last one's items. A macro gives its expansion.",
    "(apply + 1 [2 3]) → 6",
    spreader=primitive(
        "apply",
        lambda function, items: spread_over(function, [*items_of("apply", items)]),
        on_arrays=[on_array("spread_over(a, b)", 2)],
    ),
)
def apply(_hops: int, function: object, *arguments: object) -> object:
    spread = items_of("apply", arguments[-1]) if arguments else ()
    function = function.function if type(function) is Macro else function
    return tail_call(_hops, function, (*arguments[:-1], *spread))


@BUILTINS.add(
    "(map f items & more)",
    "A list of f of each item. With several sequences, f takes one item from each.",
    "(map + [1 2] [10 20]) → (11 22)",
    traversals=traversals.MAP,
    gives=LIST,
)
def map_items(_hops: int, function: object, items: object, *more: object) -> List:
    f = caller_for(function, 1 + len(more))
    if not more:
        results = []
        for item in items_of("map", items):  # a comprehension would add a frame to each recursion
            results.append(f(0, item))
        return array_list(results)
    if len(more) == 1:
        pairs = zip(items_of("map", items), items_of("map", more[0]))  # noqa: B905  (it is slower)
        return array_list([f(0, left, right) for left, right in pairs])
    rows = zip(*[items_of("map", each) for each in (items, *more)], strict=False)
    return array_list([spreader(len(row))(f, 0, row) for row in rows])


@BUILTINS.add(
    "(mapcat f items)",
    "Joins the sequences that f gives for the items.",
    "(mapcat range [1 2]) → (0 0 1)",
    traversals=traversals.MAPCAT,
    gives=LIST,
)
def map_and_join(_hops: int, function: object, items: object) -> List:
    f = caller_for(function, 1)
    results = [f(0, item) for item in items_of("mapcat", items)]
    return array_list(all_items("mapcat", results))


@BUILTINS.add(
    "(filter test items)",
    "The items that pass the test.",
    "(filter odd? [1 2 3]) → (1 3)",
    traversals=traversals.FILTER,
    gives=LIST,
)
def keep_passing(_hops: int, test: object, items: object) -> List:
    f = caller_for(test, 1)
    return array_list(
        [x for x in items_of("filter", items) if (r := f(0, x)) is not False and r is not None]
    )


@BUILTINS.add(
    "(remove test items)",
    "The items that fail the test.",
    "(remove odd? [1 2]) → (2)",
    traversals=traversals.REMOVE,
    gives=LIST,
)
def keep_failing(_hops: int, test: object, items: object) -> List:
    f = caller_for(test, 1)
    return array_list(
        [x for x in items_of("remove", items) if (r := f(0, x)) is False or r is None]
    )


@BUILTINS.add(
    "(reduce f start? items)",
    "Folds from the left: f of the result so far and each item.",
    "(reduce + 0 [1 2 3]) → 6",
    traversals=traversals.REDUCE,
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
    "(some test items)",
    "The test's first true result, or nil.",
    "(some even? [1 2]) → true",
    traversals=traversals.SOME,
)
def some(_hops: int, test: object, items: object) -> object:
    f = caller_for(test, 1)
    for item in items_of("some", items):
        if (result := f(0, item)) is not False and result is not None:
            return result
    return None


@BUILTINS.add(
    "(every? test items)",
    "Whether all items pass.",
    "(every? odd? [1 3]) → true",
    traversals=traversals.EVERY,
)
def every(_hops: int, test: object, items: object) -> bool:
    f = caller_for(test, 1)
    for item in items_of("every?", items):  # `all` would call through C
        if (result := f(0, item)) is False or result is None:
            return False
    return True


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
