"""Sets of Python classes that make up Lisp's types. The compiler reasons with these too.

Classes are matched exactly, never by `isinstance`: that is faster, and True is not a number.
The commonest class comes first, because checks are made in this order.
"""

from collections.abc import Sequence
from types import FunctionType, NoneType

from interpreter.data.maps import Map
from interpreter.data.sequences import List, Vector, VectorTail
from interpreter.data.values import Keyword, Symbol

#: None stands for any type at all.
Types = tuple[type, ...] | None

ANY = None
BOOLEAN = (bool,)
INTEGER = (int,)
FLOAT = (float,)
NUMBER = (int, float)
STRING = (str,)
LIST = (List, VectorTail)
VECTOR = (Vector,)
MAP = (Map,)
FUNCTION = (FunctionType,)
#: Values that are equal only to themselves.
UNIQUE = (Symbol, Keyword, NoneType, bool)
#: Keys that a map files as they are.
PLAIN_KEY = (Keyword, int, str, Symbol, float)


def within(inner: Types, outer: Types) -> bool:
    return outer is None or (inner is not None and all(each in outer for each in inner))


def overlap(left: Types, right: Types) -> bool:
    """No type at all, which is that of code that gives no value, is no obstacle to anything."""
    return not left or not right or any(each in right for each in left)


def either(left: Types, right: Types) -> Types:
    return None if left is None or right is None else tuple(dict.fromkeys(left + right))


def float_if_any_is(operands: Sequence[Types]) -> Types:
    """The type of a sum or product."""
    if FLOAT in operands:
        return FLOAT
    return INTEGER if all(each == INTEGER for each in operands) else NUMBER
