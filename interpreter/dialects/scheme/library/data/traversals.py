"""The loops that the compiler writes for `map` and its like, when it knows their procedure.

That is the operand `a`, whose body takes the place of the statement `y = a(x)`. Such a body
calls nothing unknown, so no continuation can be captured in it.
"""

from dataclasses import replace
from typing import TypeVar

from interpreter.data.pairs import NIL, Pair
from interpreter.data.types import ANY
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.data.lists import append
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
}


def _rule(count: int, *lines: str) -> Inline:
    return Inline("\n".join(lines), [ANY] * count, names=_NAMES)


def _building(count: int, loop: str, call: str, item: str = "y", test: str = "True") -> Inline:
    add = f"last.cdr = last = Pair(); last.car = {item}"
    step = f" {add}" if test == "True" else f" if {test}: {add}"
    return _rule(
        count, "head = last = Pair()", loop, f" y = {call}", step, "last.cdr = NIL", "head.cdr"
    )


def _each(who: str, operand: str = "b") -> str:
    return f"for x in list_items({who!r}, {operand}):"


def _folding(who: str, call: str, items: str = "list_items({!r}, c)") -> list[Inline]:
    return [_rule(3, "result = b", f"for x in {items.format(who)}:", f" result = {call}", "result")]


def _reducing(who: str, call: str) -> list[Inline]:
    start = f"items = iter(list_items({who!r}, c))", "result = next(items, b)"
    return [_rule(3, *start, "for x in items:", f" result = {call}", "result")]


_RULES = {
    "map": [
        _building(2, _each("map"), "a(x)"),
        _building(3, "for x, z in zip(*columns_of('map', (b, c))):", "a(x, z)"),
    ],
    "for-each": [
        _rule(
            2,
            "rest = b",
            "while type(rest) is Pair:",
            " y = a(rest.car)",
            " rest = rest.cdr",
            "if rest is not NIL: list_items('for-each', b)",
            "None",
        )
    ],
    "filter": [_building(2, _each("filter"), "a(x)", "x", "y is not False")],
    "remove": [_building(2, _each("remove"), "a(x)", "x", "y is False")],
    "append-map": [
        _rule(
            2, "lists = []", _each("append-map"), " y = a(x)", " lists.append(y)", "append(*lists)"
        )
    ],
    "fold": _folding("fold", "a(x, result)"),
    "fold-left": _folding("fold-left", "a(result, x)"),
    "fold-right": _folding("fold-right", "a(x, result)", "reversed(list_items({!r}, c))"),
    "reduce": _reducing("reduce", "a(x, result)"),
    "reduce-left": _reducing("reduce-left", "a(result, x)"),
}


def with_traversals(declared: Declared) -> Declared:
    rules = _RULES.get(declared.name)
    return replace(declared, traversals=rules) if rules else declared
