"""Looking for an item in a list, or for a key in a list of pairs."""

from collections.abc import Callable
from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pair, make_pairs
from interpreter.data.text import MutableString
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.checks import as_procedure, list_items
from interpreter.dialects.scheme.library.data.equivalence import is_equal
from interpreter.dialects.scheme.library.data.walking import SHORT, pairs_of
from interpreter.dialects.scheme.primitives import BY_IDENTITY, UNIQUE, is_eqv
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.calls import direct_caller
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()

Same = Callable[[Any, Any], bool]
Search = Callable[[Any, Any], Any]


def as_entry(who: str, entry: object) -> Pair:
    if type(entry) is not Pair:
        raise wrong_type(who, "a pair as each item of the list", entry)
    return entry


def _searcher(who: str, same: Same, *, keyed: bool) -> Search:
    """For the pair that holds the key: one of the list's own, or if `keyed`, one of its items."""
    by_identity = BY_IDENTITY if same is is_eqv else frozenset(UNIQUE)

    def search(key: Any, items: Any) -> object:
        rest, kind = items, type(key)
        try:  # a dotted end, or an item that is no pair, is reported below
            if kind is Symbol:
                for _ in SHORT:
                    if rest is NIL:
                        return False
                    if (holder := rest.car if keyed else rest).car is key:
                        return holder
                    rest = rest.cdr
            elif kind is int:
                for _ in SHORT:
                    if rest is NIL:
                        return False
                    item = (holder := rest.car if keyed else rest).car
                    if type(item) is int and item == key:
                        return holder
                    rest = rest.cdr
            elif same is is_equal and (kind is str or kind is MutableString):
                text = key if kind is str else key.text
                for _ in SHORT:
                    if rest is NIL:
                        return False
                    item = (holder := rest.car if keyed else rest).car
                    if type(item) is MutableString:
                        if (item := item.characters) == text:
                            return holder
                        if type(item) is list and holder.car.text == text:
                            return holder
                    elif type(item) is str and item == text:
                        return holder
                    rest = rest.cdr
        except AttributeError:
            pass
        if rest is NIL:
            return False
        may_be_copied = kind is not Symbol and kind not in by_identity
        for pair in pairs_of(who, rest if type(rest) is Pair else items):
            holder = as_entry(who, pair.car) if keyed else pair
            if holder.car is key or (may_be_copied and same(key, holder.car)):
                return holder
        return False

    return search


def _search_by(who: str, same: object, key: object, items: object, *, keyed: bool) -> object:
    """The same search, with the program's own test of sameness."""
    call = direct_caller(as_procedure(who, same), 2)
    pair: Pair

    def resume(verdict: object) -> object:
        if verdict is False:
            return _search_by(who, same, key, pair.cdr, keyed=keyed)
        return pair.car if keyed else pair

    try:
        for pair in pairs_of(who, items):
            if call(0, key, as_entry(who, pair.car).car if keyed else pair.car) is not False:
                return resume(True)
    except Capture as capture:
        capture.add(Then(resume))
        raise
    return False


_MEMBER = "The rest of the list from the first item that is `{}` to this one, or #f."
_ASSOCIATION = "The first pair in the list whose car is `{}` to the key, or #f."
_OWN_TEST = " `same?` replaces that test."

for _letter, _test in (("q", "eq?"), ("v", "eqv?")):
    BUILTINS.add(
        f"(mem{_letter} item list)", _MEMBER.format(_test), f"(mem{_letter} 'b '(a b c)) → (b c)"
    )(_searcher(f"mem{_letter}", is_eqv, keyed=False))
    BUILTINS.add(
        f"(ass{_letter} key list)",
        _ASSOCIATION.format(_test),
        f"(ass{_letter} 'b '((a 1) (b 2))) → (b 2)",
    )(_searcher(f"ass{_letter}", is_eqv, keyed=True))

_equal_member = _searcher("member", is_equal, keyed=False)
_equal_association = _searcher("assoc", is_equal, keyed=True)


@BUILTINS.add(
    "(member item list same?)",
    _MEMBER.format("equal?") + _OWN_TEST,
    "(member '(2) '((1) (2) (3))) → ((2) (3))",
    plain=primitive("member", _equal_member),
)
def member(_hops: int, item: object, items: object, same: object = None) -> object:
    if same is None:
        return _equal_member(item, items)
    return _search_by("member", same, item, items, keyed=False)


@BUILTINS.add(
    "(assoc key list same?)",
    _ASSOCIATION.format("equal?") + _OWN_TEST,
    "(assoc 2 '((1 a) (3 b)) <) → (3 b)",
    plain=primitive("assoc", _equal_association),
)
def assoc(_hops: int, key: object, entries: object, same: object = None) -> object:
    if same is None:
        return _equal_association(key, entries)
    return _search_by("assoc", same, key, entries, keyed=True)


def _remover(name: str, test: str, same: Same) -> None:
    @BUILTINS.add(
        f"({name} key list)",
        f"The list without the pairs whose cars are `{test}` to the key.",
        f"({name} 'a '((a 1) (b 2))) → ((b 2))",
    )
    def without(key: object, entries: object) -> object:
        kept = [x for x in list_items(name, entries) if not same(key, as_entry(name, x).car)]
        return make_pairs(kept)


_remover("del-assq", "eq?", is_eqv)
_remover("del-assv", "eqv?", is_eqv)
_remover("del-assoc", "equal?", is_equal)


@BUILTINS.add(
    "(alist-copy list)",
    "A copy of the list, and of each pair in it.",
    "(alist-copy '((a . 1))) → ((a . 1))",
)
def alist_copy(entries: object) -> object:
    items = list_items("alist-copy", entries)
    return make_pairs([make_pair(x.car, x.cdr) if type(x) is Pair else x for x in items])
