"""Maps, and vectors seen as maps from indices."""

from collections.abc import Iterator, Sequence
from typing import Any

from interpreter.data.maps import SMALL, Map, in_pairs
from interpreter.data.sequences import List, Vector, array_list
from interpreter.data.types import ANY, BOOLEAN, INTEGER, LIST, MAP, PLAIN_KEY, VECTOR, Types
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.language.constructors import MAP_OF
from interpreter.library.sequences import items_of
from interpreter.limits import charge
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.calls import call
from interpreter.runtime.checks import as_integer, as_map
from interpreter.runtime.context import brief
from interpreter.runtime.inline import OPERANDS

BUILTINS = Library()


def _association_rules(known: Sequence[Types]) -> list[Inline]:
    """A small map is copied once, however many keys are set."""
    count, odd = divmod(len(known) - 1, 2)
    if odd or count < 2:
        return []
    return [Inline(_copying(count), [MAP, *[PLAIN_KEY, ANY] * count])]


def _copying(count: int) -> str:
    operands = OPERANDS[1 : 1 + 2 * count]
    stores = "; ".join(f"entries[{key}] = {value}" for key, value in in_pairs(operands))
    return f"""
if len(a.entries) <= {SMALL - count}:
    new = Map(); entries = new.entries = a.entries.copy(); {stores}
else: new = {"a.set(b, c)" if count == 1 else f"associate(a, {', '.join(operands)})"}
new
"""


def _pairs(who: str, items: Sequence[object]) -> Iterator[tuple[Any, Any]]:
    if len(items) % 2:
        raise LispError(f"{who}: the key {brief(items[-1])} has no value")
    return in_pairs(items)


def _entries(who: str, collection: object) -> list[tuple[Any, Any]]:
    entries = as_map(who, collection)
    charge(len(entries.entries))
    return entries.items()


@BUILTINS.add(
    "(hash-map & keys-and-values)",
    "A map of the pairs.",
    "(hash-map :a 1) → {:a 1}",
    inline_for=MAP_OF.inline_for,
    gives=MAP,
)
def hash_map(*items: object) -> Map:
    return Map.of(_pairs("hash-map", items))


@BUILTINS.add(
    "(assoc collection & keys-and-values)",
    "The map with these keys set, or the vector with these indices set.",
    "(assoc {:a 1} :b 2) → {:a 1 :b 2}",
    inline=[
        Inline(_copying(1), [MAP, PLAIN_KEY, ANY]),
        Inline("a.set(b, c)", [MAP, ANY, ANY]),
        Inline(
            "a.with_item(b, c) if b >= 0 and b < a.size else associate(a, b, c)",
            [VECTOR, INTEGER, ANY],
        ),
    ],
    inline_for=_association_rules,
    infer=lambda operands: MAP if operands[0] == MAP else None,
)
def associate(collection: object, *items: object) -> object:
    if type(collection) is Vector:
        vector = collection
        for index, value in _pairs("assoc", items):
            if not 0 <= as_integer("assoc", index) <= vector.size:
                raise LispError(f"assoc: index out of range: {brief(index)}")
            vector = (
                vector.with_item(index, value) if index < vector.size else vector.appended(value)
            )
        return vector
    result = as_map("assoc", collection)
    for key, value in _pairs("assoc", items):
        result = result.set(key, value)
    return result


@BUILTINS.add(
    "(dissoc map & keys)", "The map without these keys.", "(dissoc {:a 1} :a) → {}", gives=MAP
)
def dissociate(collection: object, *keys: object) -> Map:
    result = as_map("dissoc", collection)
    for key in keys:
        result = result.without(key)
    return result


@BUILTINS.add(
    "(get collection key default?)",
    "The value at a map's key or a vector's index; or else the default, or nil.",
    "(get {:a 1} :b 0) → 0",
    inline=[
        Inline("a.entries.get(b)", [MAP, PLAIN_KEY]),
        Inline("a.get(b)", [MAP, ANY]),
        Inline("a.items[b] if b >= 0 and b < a.size else None", [VECTOR, INTEGER]),
        Inline("a.entries.get(b, c)", [MAP, PLAIN_KEY, ANY]),
        Inline("a.get(b, c)", [MAP, ANY, ANY]),
    ],
)
def get(collection: object, key: object, default: object = None) -> object:
    if type(collection) is Vector:
        return collection.items[key] if type(key) is int and 0 <= key < collection.size else default
    return default if collection is None else as_map("get", collection).get(key, default)


@BUILTINS.add(
    "(get-in collection keys default?)",
    "Follows the keys through nested collections.",
    "(get-in {:a [4 5]} [:a 1]) → 5",
)
def get_in(collection: object, keys: object, default: object = None) -> object:
    for key in items_of("get-in", keys):
        if type(collection) is Map:
            collection = collection.get(key, UNBOUND)
        else:
            collection = get(collection, key, UNBOUND) if type(collection) is Vector else UNBOUND
        if collection is UNBOUND:
            return default
    return collection


@BUILTINS.add(
    "(contains? collection key)",
    "Whether the map has the key, or the vector the index.",
    "(contains? {:a nil} :a) → true",
    inline=[
        Inline("b in a.entries", [MAP, PLAIN_KEY]),
        Inline("a.get(b, UNBOUND) is not UNBOUND", [MAP, ANY]),
    ],
    gives=BOOLEAN,
)
def contains(collection: object, key: object) -> bool:
    if type(collection) is Vector:
        return get(collection, key, UNBOUND) is not UNBOUND
    return key in as_map("contains?", collection)


@BUILTINS.add(
    "(update collection key f & arguments)",
    "Replaces the key's value by f of it and the arguments.",
    "(update {:n 1} :n + 2) → {:n 3}",
)
def update(_hops: int, collection: object, key: object, function: object, *more: object) -> object:
    return associate(collection, key, call(function, (get(collection, key), *more)))


@BUILTINS.add("(keys map)", "The keys, oldest first.", "(keys {:b 1 :a 2}) → (:b :a)", gives=LIST)
def keys(collection: object) -> List:
    return array_list([key for key, _ in _entries("keys", collection)])


@BUILTINS.add("(vals map)", "The values, in key order.", "(vals {:b 1 :a 2}) → (1 2)", gives=LIST)
def values(collection: object) -> List:
    return array_list([value for _, value in _entries("vals", collection)])


@BUILTINS.add(
    "(merge & maps)", "One map of all; later keys win.", "(merge {:a 1} {:a 2}) → {:a 2}", gives=MAP
)
def merge(*maps: object) -> Map:
    result = as_map("merge", maps[0] if maps else None)
    for other in maps[1:]:
        charge(len(as_map("merge", other)))
        result = result.merged(as_map("merge", other))
    return result


@BUILTINS.add(
    "(zipmap keys values)",
    "A map of each key to its value.",
    "(zipmap [:a] [1]) → {:a 1}",
    gives=MAP,
)
def zip_map(keys: object, values: object) -> Map:
    return Map.of(zip(items_of("zipmap", keys), items_of("zipmap", values), strict=False))


@BUILTINS.add(
    "(frequencies items)",
    "A map of each item to how often it occurs.",
    "(frequencies [:a :b :a]) → {:a 2 :b 1}",
    gives=MAP,
)
def frequencies(items: object) -> Map:
    return Map.counting(items_of("frequencies", items))
