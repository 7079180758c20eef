"""Calling a procedure on every item of a list."""

from collections.abc import Callable
from functools import partial
from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pairs, unchain
from interpreter.dialects.scheme.checks import as_count, list_items
from interpreter.dialects.scheme.library.data.lists import append
from interpreter.dialects.scheme.library.data.walking import (
    SHORT,
    collect,
    columns_of,
    discard,
    resumption,
)
from interpreter.limits import reserve
from interpreter.runtime.builtins import Library
from interpreter.runtime.calls import direct_caller
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()

#: After so many items, `map` makes sure that its list ends.
_UNCHECKED_ITEMS = 250


@BUILTINS.add(
    "(map procedure list ...)",
    "A list of the procedure's results for each item, from left to right. With several lists, it "
    "gets an item of each, until the shortest ends.",
    "(map + '(1 2 3) '(10 20)) → (11 22)",
)
def map_(_hops: int, procedure: object, items: Any, *more: object) -> object:
    if len(more) == 1:
        return _map_two(procedure, items, more[0])
    if more:
        return collect("map", procedure, columns_of("map", (items, *more)), make_pairs)
    if items is NIL:
        return NIL
    call, rest, unchecked = direct_caller(procedure, 1), items, _UNCHECKED_ITEMS
    head = last = Pair()  # no program sees these pairs until they are all joined
    try:
        while type(rest) is Pair:
            pair = Pair()
            pair.car = call(0, rest.car)
            last.cdr = last = pair
            rest = rest.cdr
            if not (unchecked := unchecked - 1):
                list_items("map", items)
    except Capture as capture:
        last.cdr = NIL
        results = unchain(head.cdr)[0]
        others, tail = unchain(rest)
        column = [*results, *others]  # the first are there only to be passed over
        finish = make_pairs if tail is NIL else lambda _: list_items("map", items)
        capture.add(resumption(partial(collect, "map", procedure, [column], finish), results))
        raise
    if rest is not NIL:
        raise wrong_type("map", "a list", items)
    last.cdr = NIL
    return head.cdr


def _map_two(procedure: object, items: Any, others: Any) -> object:
    """Two short lists of one length are common, and not worth making columns of."""

    def go_on(results: list[Any]) -> object:
        return collect("map", procedure, columns_of("map", (items, others)), make_pairs, results)

    call, left, right = direct_caller(procedure, 2), items, others
    results: list[Any] = []
    try:
        for _ in SHORT:
            if type(left) is not Pair or type(right) is not Pair:
                break
            results.append(call(0, left.car, right.car))
            left, right = left.cdr, right.cdr
    except Capture as capture:
        capture.add(resumption(go_on, results))
        raise
    return make_pairs(results) if left is NIL and right is NIL else go_on(results)


@BUILTINS.add(
    "(for-each procedure list ...)",
    "Calls the procedure as `map` does, for its effects.",
    "(define n 0) (for-each (lambda (x) (set! n (+ n x))) '(1 2)) n → 3",
)
def for_each(_hops: int, procedure: object, items: Any, *more: object) -> object:
    if more:
        return collect("for-each", procedure, columns_of("for-each", (items, *more)), discard)
    call, rest = direct_caller(procedure, 1), items
    try:
        while type(rest) is Pair:
            call(0, rest.car)
            rest = rest.cdr
    except Capture as capture:
        capture.add(Then(lambda _: for_each(0, procedure, rest.cdr)))
        raise
    if rest is not NIL:
        raise wrong_type("for-each", "a list", items)
    return None


def _across(
    name: str, description: str, example: str, finish: Callable[[list[Any]], object]
) -> None:
    @BUILTINS.add(f"({name} procedure list ...)", description, f"({name} {example}")
    def across(_hops: int, procedure: object, items: object, *more: object) -> object:
        return collect(name, procedure, columns_of(name, (items, *more)), finish)


def count_true(results: list[Any]) -> int:
    return sum(result is not False for result in results)


_across(
    "append-map",
    "Maps, and appends the resulting lists.",
    "(lambda (x) (list x x)) '(1 2)) → (1 1 2 2)",
    lambda results: append(*results),
)
_across(
    "filter-map",
    "Maps, and keeps the results that are not #f.",
    "(lambda (x) (and (pair? x) (car x))) '((1) 2 (3))) → (1 3)",
    lambda results: make_pairs([result for result in results if result is not False]),
)
_across("count", "How many items pass the test.", "pair? '((1) 2 (3))) → 2", count_true)


def tabulator(library: Library, name: str, result: str, finish: Callable[[Any], object]) -> None:
    @library.add(
        f"({name} count procedure)",
        "The procedure's results for 0, 1 and so on, up to but not including the count.",
        f"({name} 3 (lambda (i) (* i i))) → {result}",
    )
    def tabulate(_hops: int, count: object, procedure: object) -> object:
        length = as_count(name, count)
        reserve(length)
        return collect(name, procedure, [range(length)], finish)


for _name in ("list-tabulate", "make-initialized-list", "build-list"):
    tabulator(BUILTINS, _name, "(0 1 4)", make_pairs)
