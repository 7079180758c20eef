"""Equivalence, and booleans."""

from dataclasses import replace
from typing import Any

from interpreter.data.pairs import Pair
from interpreter.data.text import MutableString
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.dialects.scheme.primitives import EQV, UNIQUE, is_eqv
from interpreter.limits import charge, charge_text
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_string, wrong_type

BUILTINS = Library()

TEXTS = (str, MutableString)
#: Values that may be `equal?` to one that they are not `eqv?` to.
COMPOUND = frozenset([Pair, list, bytearray, *TEXTS])
#: Most data is small, so circles are looked for only after so many parts.
_UNWATCHED_PARTS = 250
#: Then it is enough to look now and then, for as long as each look finds something new.
_PARTS_BETWEEN_LOOKS = 16

_RULES = [
    Inline("a is b", [ANY, UNIQUE]),
    Inline("a is b", [UNIQUE, ANY]),
    Inline("a == b", [INTEGER, INTEGER]),
    Inline("type(a) is int and a == b", [ANY, INTEGER]),
]
_EQV = replace(
    EQV,
    inline=[*_RULES, Inline("a is b or (type(a) not in BY_IDENTITY and is_eqv(a, b))", [ANY, ANY])],
)
ALIASES = [
    _EQV.redeclared(
        "(eqv? a b)",
        "(eqv? 2 2.0) → #f",
        "Whether they are one object, or equal numbers that are both exact or both inexact.",
    ),
    _EQV.redeclared("(eq? a b)", "(eq? 'a 'a) → #t", "The same as `eqv?`."),
]


@BUILTINS.add(
    "(equal? a b)",
    "Whether they are `eqv?`, or are pairs, vectors, strings or bytevectors with equal contents.",
    "(equal? (list 1 (vector 2)) '(1 #(2))) → #t",
    inline=_RULES,
    gives=BOOLEAN,
)
def is_equal(left: Any, right: Any) -> bool:
    if type(left) not in COMPOUND:
        return is_eqv(left, right)
    pending: list[tuple[Any, Any]] = []
    unwatched = _UNWATCHED_PARTS
    classes: dict[int, int] = {}
    while True:
        kind = type(left)
        if left is right:
            pass
        elif kind is not Pair and kind is not list:
            if not _equal_leaves(left, right):
                return False
        elif type(right) is not kind:
            return False
        elif (unwatched := unwatched - 1) > 0 or _merge(classes, id(left), id(right)):
            if unwatched <= 0:
                unwatched = _PARTS_BETWEEN_LOOKS
                charge(unwatched)
            if kind is Pair:
                if left.car is not right.car:
                    pending.append((left.cdr, right.cdr))
                    left, right = left.car, right.car
                else:
                    left, right = left.cdr, right.cdr
                continue
            if len(left) != len(right):
                return False
            charge(len(left))
            pending += zip(left, right, strict=True)
            unwatched -= len(left)
        if not pending:
            return True
        left, right = pending.pop()


def _equal_leaves(left: Any, right: Any) -> bool:
    if type(left) not in COMPOUND:
        return is_eqv(left, right)
    charge_text(len(left))
    if type(left) is bytearray:
        return type(right) is bytearray and left == right
    return type(right) in TEXTS and as_string("equal?", left) == as_string("equal?", right)


def _merge(classes: dict[int, int], left: int, right: int) -> bool:
    """Take two objects for equal from now on (by union-find). False if they were already."""
    left, right = _representative(classes, left), _representative(classes, right)
    if left != right:
        classes[left] = right
    return left != right


def _representative(classes: dict[int, int], member: int) -> int:
    while member in classes:
        parent = classes[member]
        classes[member] = classes.get(parent, parent)
        member = parent
    return member


@BUILTINS.add(
    "(not value)",
    "Whether the value is #f.",
    "(not '()) → #f",
    inline=[Inline("not a", [BOOLEAN]), Inline("a is False", [ANY])],
    gives=BOOLEAN,
)
def is_false(value: object) -> bool:
    return value is False


@BUILTINS.add(
    "(boolean? value)",
    "Whether the value is #t or #f.",
    "(boolean? 0) → #f",
    inline=[Inline("type(a) is bool", [ANY])],
    gives=BOOLEAN,
    recognises=BOOLEAN,
)
def is_boolean(value: object) -> bool:
    return type(value) is bool


@BUILTINS.add(
    "(boolean=? a b c ...)",
    "Whether the booleans are all the same.",
    "(boolean=? #f #f #f) → #t",
    gives=BOOLEAN,
)
def are_same_booleans(first: object, second: object, *others: object) -> bool:
    for value in (first, second, *others):
        if type(value) is not bool:
            raise wrong_type("boolean=?", "a boolean", value)
    return len({first, second, *others}) == 1
