"""Going along lists, and calling a procedure on each item in a way that can be resumed."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from interpreter.data.pairs import NIL, Pair, unchain
from interpreter.dialects.scheme.checks import as_procedure, list_items
from interpreter.limits import charge
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.calls import direct_caller, spreader
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.segments import Capture, Then

#: So many pairs may be passed with no thought of circles or of limits.
SHORT = range(100)

Finish = Callable[[list[Any]], Any]


def pairs_of(who: str, items: object) -> Iterator[Pair]:
    """Each pair of a list. It is an error to come to a dot, or round in a circle."""
    rest, marked, stretch = items, None, len(SHORT)
    while True:
        for _ in range(stretch):
            if rest is NIL:
                return
            if type(rest) is not Pair or rest is marked:
                raise wrong_type(who, "a list", items)
            yield rest
            last, rest = rest, rest.cdr
        charge(stretch)
        marked, stretch = last, stretch * 2


def columns_of(who: str, lists: Sequence[object]) -> list[list[Any]]:
    """The items of each list, as far as the shortest goes. All but one may be circular."""
    if len(lists) == 1:
        return [list_items(who, lists[0])]
    chains = [unchain(each) for each in lists]
    for each, (_, tail) in zip(lists, chains, strict=True):
        if tail is not NIL and type(tail) is not Pair:
            raise wrong_type(who, "a list", each)
    lengths = [len(items) for items, tail in chains if tail is NIL]
    if not lengths:
        raise wrong_type(who, "a list that ends", lists[0])
    length = min(lengths)
    for items, tail in chains:
        while len(items) < length:
            items.append(tail.car)
            tail = tail.cdr
    return [items[:length] for items, _ in chains]


def collect(
    who: str,
    procedure: object,
    columns: Sequence[Sequence[Any]],
    finish: Finish,
    results: list[Any] | None = None,
) -> Any:
    """Call the procedure across the columns, in order, and give `finish` the results.

    `results` are those that are known already. `finish` must neither change nor keep its list.
    """
    results = [] if results is None else results
    count = len(columns)
    call = direct_caller(as_procedure(who, procedure), count)
    indices = range(len(results), min(map(len, columns)))
    try:
        if count == 1:
            [items] = columns
            for index in indices:
                results.append(call(0, items[index]))
        elif count == 2:
            items, others = columns
            for index in indices:
                results.append(call(0, items[index], others[index]))
        else:
            spread = spreader(count)
            for index in indices:
                results.append(spread(call, 0, [column[index] for column in columns]))
    except Capture as capture:
        capture.add(resumption(partial(collect, who, procedure, columns, finish), results))
        raise
    return finish(results)


def resumption(go_on: Finish, results: list[Any]) -> Then:
    """What adds one more result, and goes on. Only a second return to it copies the others."""
    known = len(results)

    def resume(value: object) -> object:
        own = results if len(results) == known else results[:known]
        own.append(value)
        return go_on(own)

    return Then(resume)


def discard(results: object) -> None:
    """The finish of a loop that is run for its effects."""


def name_of_builtin(procedure: object) -> str | None:
    """By this a test such as `equal?` is known, so that its work can be done a quicker way."""
    builtin = getattr(procedure, "builtin", None)
    return builtin.name if isinstance(builtin, Builtin) else None
