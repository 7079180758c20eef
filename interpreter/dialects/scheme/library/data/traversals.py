"""The loops that the compiler writes for `map` and its like, when it knows their procedure.

That is the operand `a`, whose body takes the place of the statement `y = a(x)`. Such a body
calls nothing unknown, so no continuation can be captured in it.
"""

from dataclasses import replace
from typing import TypeVar

from interpreter.data.pairs import NIL, Pair, make_pairs
from interpreter.data.types import ANY
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.data.lists import append, is_list
from interpreter.dialects.scheme.library.data.walking import columns_of
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin, Inline

Declared = TypeVar("Declared", bound=Builtin | Definition)

_NAMES = {
    "NIL": NIL,
    "Pair": Pair,
    "list_items": list_items,
    "columns_of": columns_of,
    "append": append,
    "is_list": is_list,
    "make_pairs": make_pairs,
}
_ADD = "last.cdr = last = Pair(); last.car = {}"


def _rule(count: int, *lines: str) -> Inline:
    return Inline("\n".join(lines), [ANY] * count, names=_NAMES)


def _along(who: str, items: str, *steps: str, rest: str | None = None) -> str:
    """A loop in which `x` is each item. An improper list is refused when its end is reached."""
    body = "".join(f"\n {step}" for step in ("x = rest.car", *steps, "rest = rest.cdr"))
    refusal = f"if rest is not NIL: list_items({who!r}, {items})"
    return f"rest = {rest or items}\nwhile type(rest) is Pair:{body}\n{refusal}"


def _building(count: int, *lines: str) -> Inline:
    return _rule(count, "head = last = Pair()", *lines, "last.cdr = NIL", "head.cdr")


def _sifting(who: str, test: str) -> list[Inline]:
    return [_building(2, _along(who, "b", "y = a(x)", f"if {test}: {_ADD.format('x')}"))]


def _folding(who: str, call: str) -> list[Inline]:
    return [_rule(3, "result = b", _along(who, "c", f"result = {call}"), "result")]


def _reducing(who: str, call: str) -> list[Inline]:
    start = "result, others = (c.car, c.cdr) if type(c) is Pair else (b, c)"
    return [_rule(3, start, _along(who, "c", f"result = {call}", rest="others"), "result")]


_RULES = {
    "map": [
        _building(2, _along("map", "b", "y = a(x)", _ADD.format("y"))),
        _building(
            3,
            "left, right = b, c",
            "if not (is_list(b) and is_list(c)):",
            " left, right = map(make_pairs, columns_of('map', (b, c)))",
            "while left is not NIL and right is not NIL:",
            " y = a(left.car, right.car)",
            f" {_ADD.format('y')}",
            " left, right = left.cdr, right.cdr",
        ),
    ],
    "for-each": [_rule(2, _along("for-each", "b", "y = a(x)"), "None")],
    "filter": _sifting("filter", "y is not False"),
    "remove": _sifting("remove", "y is False"),
    "append-map": [
        _rule(
            2,
            "lists = []",
            "for x in list_items('append-map', b):",
            " y = a(x)",
            " lists.append(y)",
            "append(*lists)",
        )
    ],
    "fold": _folding("fold", "a(x, result)"),
    "fold-left": _folding("fold-left", "a(result, x)"),
    "fold-right": [
        _rule(
            3,
            "result = b",
            "for x in reversed(list_items('fold-right', c)):",
            " result = a(x, result)",
            "result",
        )
    ],
    "reduce": _reducing("reduce", "a(x, result)"),
    "reduce-left": _reducing("reduce-left", "a(result, x)"),
}


def with_traversals(declared: Declared) -> Declared:
    rules = _RULES.get(declared.name)
    return replace(declared, traversals=rules) if rules else declared
