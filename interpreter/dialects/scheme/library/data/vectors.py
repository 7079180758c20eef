"""Vectors, and what they have in common with bytevectors."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from interpreter.data.pairs import make_pairs
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.dialects.scheme.checks import as_count, as_index, as_range, list_items
from interpreter.dialects.scheme.library.data.mapping import count_true, tabulator
from interpreter.dialects.scheme.library.data.walking import Finish, collect, discard
from interpreter.errors import LispError
from interpreter.limits import charge, reserve
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.inline import on_array

BUILTINS = Library()

VECTOR = (list,)
BYTEVECTOR = (bytearray,)

_FETCH = """
try: item = a[b] if b >= 0 else item_at(a, b)
except IndexError: item = item_at(a, b)
item
"""


@dataclass(frozen=True)
class _Kind:
    name: str
    holder: type
    #: How a literal begins, and what the names of its accessors begin with.
    opener: str
    accessor: str
    as_item: Callable[[str, Any], Any]
    blank: object

    def checked(self, who: str, value: object) -> Any:
        if type(value) is not self.holder:
            raise wrong_type(who, f"a {self.name}", value)
        return value

    def part(self, who: str, value: object, start: object, end: object) -> Any:
        whole = self.checked(who, value)
        part = whole[as_range(who, whole, start, end)]
        charge(len(part))
        return part


def as_byte(who: str, value: object) -> int:
    if type(value) is not int or not 0 <= value <= 255:
        raise wrong_type(who, "an exact integer from 0 to 255", value)
    return value


VECTORS = _Kind("vector", list, "#(", "vector", lambda _, item: item, False)
BYTEVECTORS = _Kind("bytevector", bytearray, "#u8(", "bytevector-u8", as_byte, 0)


def item_at(vector: Any, index: object) -> Any:
    """The inline rules come here to fail, or else Python would count from the end."""
    who = "vector-ref" if type(vector) is list else "bytevector-u8-ref"
    return vector[as_index(who, vector, index)]


def _declare_access(kind: _Kind, set_rules: list[Inline]) -> None:
    name, types, ref, set_ = (
        kind.name,
        (kind.holder,),
        kind.accessor + "-ref",
        kind.accessor + "-set!",
    )

    @BUILTINS.add(
        f"({name}? value)",
        f"Whether the value is a {name}.",
        f"({name}? ({name} 1)) → #t",
        inline=[Inline("True", [types]), Inline(f"type(a) is {kind.holder.__name__}", [ANY])],
        gives=BOOLEAN,
        recognises=types,
    )
    def is_kind(value: object) -> bool:
        return type(value) is kind.holder

    @BUILTINS.add(
        f"({name}-length {name})",
        "How many items it has.",
        f"({name}-length ({name} 7 8)) → 2",
        inline=[Inline("len(a)", [types])],
        takes=types,
        gives=INTEGER,
    )
    def length(vector: object) -> int:
        return len(kind.checked(f"{name}-length", vector))

    @BUILTINS.add(
        f"({ref} {name} index)",
        "The item at the index, from 0.",
        f"({ref} ({name} 7 8) 1) → 8",
        inline=[Inline(_FETCH, [types, INTEGER])],
        gives=INTEGER if kind is BYTEVECTORS else ANY,
    )
    def get(vector: object, index: object) -> object:
        return item_at(kind.checked(ref, vector), index)

    @BUILTINS.add(
        f"({set_} {name} index value)",
        "Changes the item at the index.",
        f"(define v ({name} 7 8)) ({set_} v 0 1) v → {kind.opener}1 8)",
        inline=set_rules,
    )
    def put(vector: Any, index: object, value: object) -> None:
        vector[as_index(set_, kind.checked(set_, vector), index)] = kind.as_item(set_, value)


def _declare_copying(kind: _Kind) -> None:
    name, opener = kind.name, kind.opener

    @BUILTINS.add(
        f"(make-{name} count fill?)",
        f"A {name} of so many of one value.",
        f"(make-{name} 2 7) → {opener}7 7)",
        gives=(kind.holder,),
    )
    def make(count: object, fill: object = kind.blank) -> object:
        size = as_count(f"make-{name}", count)
        reserve(size)
        return kind.holder([kind.as_item(f"make-{name}", fill)]) * size

    @BUILTINS.add(
        f"({name}-copy {name} start? end?)",
        f"A new {name} of the items from `start` up to but not including `end`.",
        f"({name}-copy ({name} 7 8 9) 1) → {opener}8 9)",
        gives=(kind.holder,),
    )
    def copy(vector: object, start: object = None, end: object = None) -> object:
        return kind.part(f"{name}-copy", vector, start, end)

    @BUILTINS.add(
        f"({name}-copy! to at from start? end?)",
        "Copies items of `from` into `to`, beginning at the index `at`. The two may overlap.",
        f"(define v ({name} 7 8 9)) ({name}-copy! v 1 v 0 2) v → {opener}7 7 8)",
    )
    def copy_into(
        target: Any, at: object, source: object, start: object = None, end: object = None
    ) -> None:
        who = f"{name}-copy!"
        first = as_range(who, kind.checked(who, target), as_count(who, at)).start
        part = kind.part(who, source, start, end)
        if len(part) > (room := len(target) - first):
            raise LispError(f"{who}: there is room for {room} from index {first}, not {len(part)}")
        target[first : first + len(part)] = part

    @BUILTINS.add(
        f"({name}-append {name} ...)",
        f"A new {name} of all their items.",
        f"({name}-append ({name} 7) ({name} 8 9)) → {opener}7 8 9)",
        gives=(kind.holder,),
    )
    def append(*vectors: object) -> object:
        reserve(sum(len(kind.checked(f"{name}-append", each)) for each in vectors))
        joined = kind.holder()
        for each in vectors:
            joined += each
        return joined

    @BUILTINS.add(
        f"({name}-fill! {name} fill start? end?)",
        "Changes each item to this value.",
        f"(define v ({name} 7 8 9)) ({name}-fill! v 0 1) v → {opener}7 0 0)",
    )
    def fill(vector: Any, value: object, start: object = None, end: object = None) -> None:
        who = f"{name}-fill!"
        places = as_range(who, kind.checked(who, vector), start, end)
        charge(count := places.stop - places.start)
        vector[places] = [kind.as_item(who, value)] * count


_STORE = """
try: a[b if b >= 0 else as_index('vector-set!', a, b)] = c
except IndexError: as_index('vector-set!', a, b)
None
"""
_declare_access(VECTORS, [Inline(_STORE, [VECTOR, INTEGER, ANY])])
_declare_access(BYTEVECTORS, [])
_declare_copying(VECTORS)
_declare_copying(BYTEVECTORS)


@BUILTINS.add(
    "(vector value ...)",
    "A new vector of the values.",
    "(vector 1 'a) → #(1 a)",
    inline=[Inline(f"[{', '.join('abcd'[:count])}]", [ANY] * count) for count in range(1, 5)],
    gives=VECTOR,
)
def vector_of(*items: object) -> list[object]:
    return list(items)


@BUILTINS.add(
    "(bytevector byte ...)",
    "A new bytevector of the bytes.",
    "(bytevector 1 255) → #u8(1 255)",
    gives=BYTEVECTOR,
)
def bytevector_of(*items: object) -> bytearray:
    return bytearray(as_byte("bytevector", item) for item in items)


@BUILTINS.add(
    "(vector->list vector start? end?)", "A list of its items.", "(vector->list #(1 2 3) 1) → (2 3)"
)
def vector_to_list(vector: object, start: object = None, end: object = None) -> object:
    return make_pairs(VECTORS.part("vector->list", vector, start, end))


@BUILTINS.add(
    "(list->vector list)",
    "A vector of its items.",
    "(list->vector '(1 2)) → #(1 2)",
    on_arrays=[on_array("list(a)")],
    gives=VECTOR,
)
def list_to_vector(items: object) -> object:
    return list_items("list->vector", items)


@BUILTINS.add(
    "(subvector vector start end)",
    "A new vector of the items from `start` up to but not including `end`.",
    "(subvector #(1 2 3) 1 2) → #(2)",
)
def subvector(vector: object, start: object, end: object) -> object:
    return VECTORS.part("subvector", vector, start, end)


@BUILTINS.add(
    "(vector-grow vector count)",
    "A new vector of so many items, which begins with this one's.",
    "(vector-grow #(1) 2) → #(1 #f)",
)
def vector_grow(vector: Any, count: object) -> object:
    size = as_count("vector-grow", count)
    if size < len(VECTORS.checked("vector-grow", vector)):
        raise wrong_type("vector-grow", f"a length of at least {len(vector)}", count)
    reserve(size)
    return vector + [VECTORS.blank] * (size - len(vector))


def _across(name: str, description: str, example: str, finish: Finish) -> None:
    @BUILTINS.add(f"({name} procedure vector ...)", description, f"({name} {example}")
    def across(_hops: int, procedure: object, vector: object, *more: object) -> object:
        columns = [VECTORS.checked(name, each) for each in (vector, *more)]
        return collect(name, procedure, columns, finish)


_across("vector-map", "As `map`, for vectors.", "+ #(1 2) #(10 20)) → #(11 22)", list)
_across("vector-for-each", "As `for-each`, for vectors.", "display #(1 2))", discard)
_across("vector-count", "How many items pass the test.", "pair? #((1) 2)) → 1", count_true)
for _name in ("make-initialized-vector", "build-vector"):
    tabulator(BUILTINS, _name, "#(0 1 4)", list)
