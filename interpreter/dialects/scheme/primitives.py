"""The builtins that Scheme's forms are lowered to, and that its library builds on."""

from fractions import Fraction
from typing import Any

from interpreter.data.equality import equal_in_python
from interpreter.data.pairs import NIL, EmptyList, Pair, make_pair, make_pairs
from interpreter.data.text import Char
from interpreter.data.types import ANY, BOOLEAN, INTEGER
from interpreter.data.values import Symbol
from interpreter.runtime.builtins import Inline, primitive
from interpreter.runtime.inline import OPERANDS

PAIR = (Pair,)
#: Values that are `eqv?` only to themselves.
UNIQUE = (Symbol, EmptyList, bool, Char)
BY_IDENTITY = frozenset([*UNIQUE, Pair, list])

#: Only #f is false.
TRUTH = primitive(
    "is-true",
    lambda value: value is not False,
    inline=[Inline("a", [BOOLEAN]), Inline("a is not False", [ANY])],
    gives=BOOLEAN,
)


def _cons(car: object, cdr: object) -> Pair:
    return make_pair(car, cdr)


def _list(*items: object) -> Any:
    return make_pairs(items) if items else NIL


def _pairs(operands: str) -> Inline:
    """Makes a short list pair by pair, from its end."""
    code, rest = "", "NIL"
    for number, operand in enumerate(reversed(operands), 1):
        code += f"pair{number} = Pair(); pair{number}.car = {operand}; pair{number}.cdr = {rest}; "
        rest = f"pair{number}"
    return Inline(code + rest, [ANY] * len(operands))


def is_eqv(left: Any, right: Any) -> bool:
    """Python shares numbers and literal strings when it pleases, so they go by their values."""
    if left is right:
        return True
    kind = type(left)
    if kind is not type(right) or kind in BY_IDENTITY:
        return False
    if kind is int or kind is str or kind is Fraction:
        return bool(left == right)
    if kind is float or kind is complex:
        return repr(left) == repr(right)  # which tells 0.0 from -0.0, and takes NaN for itself
    return hasattr(kind, "imag") and equal_in_python(left, right)


CONS = primitive(
    "cons",
    _cons,
    inline=[Inline("pair = Pair(); pair.car = a; pair.cdr = b; pair", [ANY, ANY])],
    gives=PAIR,
)
LIST = primitive(
    "list",
    _list,
    inline=[_pairs(OPERANDS[:count]) for count in range(1, 9)],
    infer=lambda operands: PAIR if operands else None,
)
EQV = primitive(
    "eqv?",
    is_eqv,
    inline=[
        Inline("a is b", [ANY, UNIQUE]),
        Inline("a == b", [INTEGER, INTEGER]),
        Inline("a is b", [UNIQUE, ANY]),
    ],
    gives=BOOLEAN,
)
