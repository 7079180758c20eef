"""The five relations by which numbers, characters and strings are compared."""

import operator
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple


class Relation(NamedTuple):
    python: str
    holds: Callable[[Any, Any], bool]
    words: str
    #: Digits that are in this relation.
    sample: str


RELATIONS = {
    "=": Relation("==", operator.eq, "equal to", "11"),
    "<": Relation("<", operator.lt, "less than", "123"),
    ">": Relation(">", operator.gt, "greater than", "321"),
    "<=": Relation("<=", operator.le, "at most", "112"),
    ">=": Relation(">=", operator.ge, "at least", "221"),
}


def in_order(relation: Relation, values: Sequence[object]) -> bool:
    return all(map(relation.holds, values, values[1:]))
