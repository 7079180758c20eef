"""Pairs."""

from itertools import product
from typing import Any

from interpreter.data.pairs import NIL, Pair
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.scheme.primitives import CONS, LIST, PAIR
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()
ALIASES = [
    CONS.redeclared("(cons car cdr)", "(cons 1 2) → (1 . 2)", "A new pair."),
    LIST.redeclared("(list value ...)", "(list 1 2) → (1 2)", "A new list of the values."),
]


def as_pair(who: str, value: object) -> Pair:
    if type(value) is not Pair:
        raise wrong_type(who, "a pair", value)
    return value


@BUILTINS.add(
    "(pair? value)",
    "Whether the value is a pair.",
    "(pair? '(1)) → #t",
    inline=[Inline("True", [PAIR]), Inline("type(a) is Pair", [ANY])],
    gives=BOOLEAN,
    recognises=PAIR,
)
def is_pair(value: object) -> bool:
    return type(value) is Pair


@BUILTINS.add(
    "(null? value)",
    "Whether the value is the empty list.",
    "(null? '()) → #t",
    inline=[Inline("a is NIL", [ANY])],
    gives=BOOLEAN,
)
def is_null(value: object) -> bool:
    return value is NIL


def _selector(path: str) -> None:
    """Its rule checks nothing: only a pair has these attributes."""
    name, steps = f"c{path}r", [f"c{letter}r" for letter in reversed(path)]
    sample = "x"
    for letter in path:
        sample = f"({sample} . 0)" if letter == "a" else f"(0 . {sample})"

    @BUILTINS.add(
        f"({name} pair)",
        f"The {' of the '.join(reversed(steps))} of a pair.",
        f"({name} '{sample}) → x",
        inline=[Inline(f"a.{'.'.join(steps)}", [ANY])],
        expects="a pair",
    )
    def select(value: Any) -> object:
        for step in steps:
            value = getattr(as_pair(name, value), step)
        return value


for _length in range(1, 5):
    for _path in product("ad", repeat=_length):
        _selector("".join(_path))


def _setter(part: str, result: str) -> None:
    @BUILTINS.add(
        f"(set-{part}! pair value)",
        f"Changes a pair's {part}.",
        f"(define p (cons 1 2)) (set-{part}! p 0) p → {result}",
        inline=[Inline(f"a.{part} = b; None", [PAIR, ANY])],
    )
    def change(pair: object, value: object) -> None:
        setattr(as_pair(f"set-{part}!", pair), part, value)


_setter("car", "(0 . 2)")
_setter("cdr", "(1 . 0)")
