"""The loops that the compiler writes for `map` and its like, when it knows their procedure.

That is the operand `a`, whose body takes the place of the call `a(x)`. Such a body calls nothing
unknown, so no continuation can be captured in it.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import TypeVar

from interpreter.data.pairs import NIL, Pair, make_pairs
from interpreter.data.types import ANY
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.library.data.lists import append, is_list
from interpreter.dialects.scheme.library.data.walking import columns_of
from interpreter.dialects.scheme.primitives import TRUTH
from interpreter.language.definitions import Definition
from interpreter.runtime.builtins import Builtin, Inline
from interpreter.runtime.inline import choices_of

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


@dataclass(frozen=True)
class _Loop:
    """Writes one rule, for one way that its lists may come and go: as pairs, or as arrays."""

    who: str
    arrays: str
    gives_array: bool

    def along(self, items: str, *steps: str, rest: str | None = None) -> str:
        """A loop in which `x` is each item. An improper list is refused when its end is reached."""
        if items in self.arrays:
            return _suite(f"for x in {rest or items}:", *steps)
        loop = _suite("while type(rest) is Pair:", "x = rest.car", *steps, "rest = rest.cdr")
        return (
            f"rest = {rest or items}\n{loop}\nif rest is not NIL: list_items({self.who!r}, {items})"
        )

    def all_of(self, items: str) -> str:
        return items if items in self.arrays else f"list_items({self.who!r}, {items})"

    def add(self, item: str) -> str:
        if self.gives_array:
            return f"results.append({item})"
        return f"last.cdr = last = Pair(); last.car = {item}"

    def building(self, loop: str) -> str:
        if self.gives_array:
            return f"results = []\n{loop}\nresults"
        return f"head = last = Pair()\n{loop}\nlast.cdr = NIL\nhead.cdr"


def _suite(opening: str, *steps: str) -> str:
    return "\n ".join([opening, *steps])


def _map(loop: _Loop) -> str:
    return loop.building(loop.along("b", "y = a(x)", loop.add("y")))


def _map_two(loop: _Loop) -> str:
    """Pairs are made sure of first, since one of the lists may be circular."""
    work = "y = a(x, z)", loop.add("y")
    if loop.arrays == "bc":
        return loop.building(_suite("for x, z in zip(b, c):", *work))
    if loop.arrays:
        item, other, pairs = ("x", "z", "c") if loop.arrays == "b" else ("z", "x", "b")
        steps = "if rest is NIL: break", f"{other} = rest.car", *work, "rest = rest.cdr"
        check = f"if not is_list({pairs}): columns_of('map', (NIL, {pairs}))"
        return loop.building(
            f"{check}\nrest = {pairs}\n" + _suite(f"for {item} in {loop.arrays}:", *steps)
        )
    check = "if not (is_list(b) and is_list(c)):"
    check += " left, right = map(make_pairs, columns_of('map', (b, c)))"
    steps = "x = left.car", "z = right.car", *work, "left, right = left.cdr, right.cdr"
    walk = _suite("while left is not NIL and right is not NIL:", *steps)
    return loop.building(f"left, right = b, c\n{check}\n{walk}")


def _filter(loop: _Loop) -> str:
    return loop.building(loop.along("b", f"if a(x): {loop.add('x')}"))


def _remove(loop: _Loop) -> str:
    return loop.building(loop.along("b", "if a(x): pass", f"else: {loop.add('x')}"))


def _append_map(loop: _Loop) -> str:
    gathering = _suite(f"for x in {loop.all_of('b')}:", "y = a(x)", "lists.append(y)")
    return f"lists = []\n{gathering}\nappend(*lists)"


def _for_each(loop: _Loop) -> str:
    return f"{loop.along('b', 'y = a(x)')}\nNone"


def _folding(call: str) -> Callable[[_Loop], str]:
    return lambda loop: f"result = b\n{loop.along('c', f'result = {call}')}\nresult"


def _fold_right(loop: _Loop) -> str:
    return f"result = b\nfor x in reversed({loop.all_of('c')}):\n result = a(x, result)\nresult"


def _reducing(call: str) -> Callable[[_Loop], str]:
    def code(loop: _Loop) -> str:
        split = "(c[0], c[1:]) if c" if loop.arrays else "(c.car, c.cdr) if type(c) is Pair"
        others = loop.along("c", f"result = {call}", rest="others")
        return f"result, others = {split} else (b, c)\n{others}\nresult"

    return code


#: For each name: how many operands, which are lists, whether it makes a list, and the code.
_LOOPS: dict[str, list[tuple[int, str, bool, Callable[[_Loop], str]]]] = {
    "map": [(2, "b", True, _map), (3, "bc", True, _map_two)],
    "for-each": [(2, "b", False, _for_each)],
    "filter": [(2, "b", True, _filter)],
    "remove": [(2, "b", True, _remove)],
    "append-map": [(2, "b", False, _append_map)],
    "fold": [(3, "c", False, _folding("a(x, result)"))],
    "fold-left": [(3, "c", False, _folding("a(result, x)"))],
    "fold-right": [(3, "c", False, _fold_right)],
    "reduce": [(3, "c", False, _reducing("a(x, result)"))],
    "reduce-left": [(3, "c", False, _reducing("a(result, x)"))],
}


def _rules(who: str) -> Iterator[Inline]:
    for count, lists, makes_list, write in _LOOPS[who]:
        for arrays in choices_of(lists):
            for gives_array in dict.fromkeys([False, makes_list]):
                code = write(_Loop(who, arrays, gives_array))
                truth = TRUTH.function if "if a(" in code else None
                yield Inline(code, [ANY] * count, None, _NAMES, truth, arrays, gives_array)


def with_traversals(declared: Declared) -> Declared:
    if declared.name not in _LOOPS:
        return declared
    return replace(declared, traversals=[*_rules(declared.name)])
