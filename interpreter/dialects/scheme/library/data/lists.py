"""Making lists, measuring them and taking them apart."""

from collections.abc import Sequence
from itertools import repeat
from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pairs, unchain
from interpreter.data.types import BOOLEAN, INTEGER
from interpreter.dialects.scheme.checks import as_count, as_range, list_items
from interpreter.dialects.scheme.library.data.walking import SHORT, pairs_of
from interpreter.dialects.scheme.library.numbers.operands import as_complex
from interpreter.dialects.scheme.library.numbers.operations import plus, times
from interpreter.errors import LispError
from interpreter.limits import charge, reserve, running_meter
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import brief
from interpreter.runtime.inline import on_array, to_array

BUILTINS = Library()

#: Without limits, so many pairs are passed before a list is suspected of being circular.
_LONG = range(100_000)


@BUILTINS.add(
    "(list? value)",
    "Whether it is a chain of pairs that ends in the empty list.",
    "(list? '(1 . 2)) → #f",
    gives=BOOLEAN,
)
def is_list(value: Any) -> bool:
    for _ in SHORT:
        if type(value) is not Pair:
            return value is NIL
        value = value.cdr
    return unchain(value)[1] is NIL


@BUILTINS.add(
    "(length list)",
    "How many items it has.",
    "(length '(a b c)) → 3",
    on_arrays=[on_array("len(a)")],
    gives=INTEGER,
)
def length(items: Any) -> int:
    rest = items
    for count in SHORT if running_meter.get() else _LONG:
        if type(rest) is not Pair:
            if rest is NIL:
                return count
            break
        rest = rest.cdr
    return len(list_items("length", items))


@BUILTINS.add(
    "(make-list count fill?)", "A list of so many of one value.", "(make-list 2 'a) → (a a)"
)
def make_list(count: object, fill: object = None) -> object:
    size = as_count("make-list", count)
    reserve(size)
    return make_pairs([fill] * size)


@BUILTINS.add(
    "(iota count start? step?)",
    "A list of so many numbers, from `start`, or 0, in steps of `step`, or 1.",
    "(iota 3 1) → (1 2 3)",
    on_arrays=to_array("counted_out", 1, 2, 3),
)
def iota(count: object, start: object = 0, step: object = 1) -> object:
    return make_pairs(counted_out(count, start, step))


def counted_out(count: object, start: object = 0, step: object = 1) -> Sequence[object]:
    size = as_count("iota", count)
    reserve(size)
    if type(start) is int and type(step) is int and step:
        return range(start, start + size * step, step)
    first, gap = as_complex("iota", start), as_complex("iota", step)
    return [plus(first, times(index, gap)) if index else first for index in range(size)]


@BUILTINS.add(
    "(cons* value ... tail)", "The values, in front of the tail.", "(cons* 1 2 '(3)) → (1 2 3)"
)
def cons_star(first: object, *others: object) -> object:
    return make_pairs((first, *others[:-1]), others[-1]) if others else first


@BUILTINS.add(
    "(append list ...)",
    "The items of all the lists. The last is shared, not copied, and may be any value.",
    "(append '(1) '(2 3) '(4)) → (1 2 3 4)",
)
def append(*lists: Any) -> object:
    head = last = Pair()
    unchecked = repeat(None, len(SHORT if running_meter.get() else _LONG))
    for rest in lists[:-1]:
        for _ in unchecked:
            if type(rest) is not Pair:
                break
            last.cdr = last = Pair()
            last.car = rest.car
            rest = rest.cdr
        if rest is not NIL:
            break
    else:
        last.cdr = lists[-1] if lists else NIL
        return head.cdr
    items: list[object] = []
    for each in lists[:-1]:
        items += list_items("append", each)
    reserve(len(items))
    return make_pairs(items, lists[-1])


@BUILTINS.add(
    "(append! list ...)",
    "Joins the lists, by changing the last pair of each.",
    "(append! (list 1) '() (list 2)) → (1 2)",
)
def append_in_place(*lists: object) -> object:
    joined = lists[-1] if lists else NIL
    for items in reversed(lists[:-1]):
        if items is not NIL:
            _last_pair("append!", items).cdr = joined
            joined = items
    return joined


@BUILTINS.add("(reverse list)", "The items, last first.", "(reverse '(1 2 3)) → (3 2 1)")
def reverse(items: Any) -> object:
    rest, result = items, NIL
    for _ in SHORT if running_meter.get() else _LONG:
        if type(rest) is not Pair:
            break
        pair: Any = Pair()
        pair.car = rest.car
        pair.cdr = result
        result = pair
        rest = rest.cdr
    return result if rest is NIL else make_pairs(list_items("reverse", items)[::-1])


@BUILTINS.add(
    "(reverse! list)",
    "Reverses it by turning its own pairs round.",
    "(reverse! (list 1 2)) → (2 1)",
)
def reverse_in_place(items: object) -> object:
    result: object = NIL
    for pair in list(pairs_of("reverse!", items)):
        pair.cdr, result = result, pair
    return result


@BUILTINS.add(
    "(append-reverse list tail)",
    "The items, last first, in front of the tail.",
    "(append-reverse '(2 1) '(3)) → (1 2 3)",
)
def append_reverse(items: object, tail: object) -> object:
    return make_pairs(list_items("append-reverse", items)[::-1], tail)


@BUILTINS.add("(list-copy list)", "New pairs, with the same items.", "(list-copy '(1 2)) → (1 2)")
def list_copy(items: object) -> object:
    return make_pairs(*_ending("list-copy", items))


def _ending(who: str, pairs: object) -> tuple[list[Any], object]:
    items, tail = unchain(pairs)
    if type(tail) is Pair:
        raise wrong_type(who, "a list that ends", pairs)
    return items, tail


def _tail(who: str, items: object, index: object, *, is_pair: bool = False) -> Any:
    rest: Any = items
    count = index if type(index) is int and index >= 0 else as_count(who, index)
    if count > SHORT.stop:
        charge(min(count, 2**63))
    try:
        for _ in range(count):
            rest = rest.cdr
        if not is_pair or type(rest) is Pair:
            return rest
    except AttributeError:
        pass
    if type(items) is not Pair and items is not NIL:
        raise wrong_type(who, "a list", items)
    size = len(unchain(items)[0])
    raise LispError(f"{who}: index out of range: {brief(index)}, and the length is {size}")


@BUILTINS.add(
    "(list-ref list index)", "The item at the index, from 0.", "(list-ref '(a b c) 1) → b"
)
def list_ref(items: object, index: object) -> object:
    return _tail("list-ref", items, index, is_pair=True).car


@BUILTINS.add(
    "(list-set! list index value)",
    "Changes the item at the index.",
    "(define l (list 1 2)) (list-set! l 1 'b) l → (1 b)",
)
def list_set(items: object, index: object, value: object) -> None:
    _tail("list-set!", items, index, is_pair=True).car = value


def _cutters(head_name: str, tail_name: str) -> None:
    @BUILTINS.add(
        f"({head_name} list count)", "The first items.", f"({head_name} '(a b c) 2) → (a b)"
    )
    def head(items: Any, count: Any) -> object:
        if type(count) is not int or not 0 <= count < _LONG.stop or running_meter.get():
            _tail(head_name, items, count)
            reserve(count)
        rest = items
        first = last = Pair()
        for _ in range(count):
            if type(rest) is not Pair:
                _tail(head_name, items, count)  # which fails
            last.cdr = last = Pair()
            last.car = rest.car
            rest = rest.cdr
        last.cdr = NIL
        return first.cdr

    @BUILTINS.add(
        f"({tail_name} list count)", "All but the first items.", f"({tail_name} '(a b c) 2) → (c)"
    )
    def tail(items: object, count: object) -> object:
        return _tail(tail_name, items, count)


_cutters("list-head", "list-tail")
_cutters("take", "drop")


@BUILTINS.add(
    "(sublist list start end)",
    "The items from `start` up to but not including `end`.",
    "(sublist '(a b c d) 1 3) → (b c)",
)
def sublist(items: object, start: object, end: object) -> object:
    whole = list_items("sublist", items)
    return make_pairs(whole[as_range("sublist", whole, start, end)])


def _last_pair(who: str, items: object) -> Any:
    if type(items) is not Pair:
        raise wrong_type(who, "a list that is not empty", items)
    return _tail(who, items, len(_ending(who, items)[0]) - 1)


@BUILTINS.add("(last-pair list)", "The list's last pair.", "(last-pair '(1 2 3)) → (3)")
def last_pair(items: object) -> object:
    return _last_pair("last-pair", items)


@BUILTINS.add("(last list)", "The last item.", "(last '(1 2 3)) → 3")
def last_item(items: object) -> object:
    return _last_pair("last", items).car


@BUILTINS.add(
    "(except-last-pair list)", "All but the last item.", "(except-last-pair '(1 2 3)) → (1 2)"
)
def except_last_pair(items: object) -> object:
    _last_pair("except-last-pair", items)
    return make_pairs(unchain(items)[0][:-1])


def _ordinal(index: int, name: str) -> None:
    @BUILTINS.add(
        f"({name} list)", f"The {name} item.", f"({name} '(1 2 3 4 5 6 7 8 9 10)) → {index + 1}"
    )
    def select(items: object) -> object:
        return _tail(name, items, index, is_pair=True).car


_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
for _index, _name in enumerate(_ORDINALS.split()):
    _ordinal(_index, _name)
