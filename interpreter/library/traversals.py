"""The loops that the compiler writes for `map` and its like, when it knows their function.

That is the operand `a`, whose body takes the place of the call `a(x)`.
"""

from interpreter.data.sequences import Vector, array_list
from interpreter.data.types import ANY
from interpreter.language.truth import LISP_TRUTH
from interpreter.library.sequences import all_items, items_of
from interpreter.runtime.builtins import Inline
from interpreter.runtime.inline import choices_of

_NAMES = {"array_list": array_list, "items_of": items_of, "all_items": all_items, "Vector": Vector}


def _rules(who: str, count: int, lists: str, code: str, collected: str = "") -> list[Inline]:
    """A rule for each way that the operands `lists` may come, and the items `collected` may go.

    In the code, `{b}` stands for the items of `b`.
    """
    endings = {False: f"array_list({collected})", True: collected} if collected else {False: ""}
    items = "{0}.items if type({0}) is Vector else items_of({1!r}, {0})"
    return [
        Inline(
            code.format(**{x: x if x in arrays else items.format(x, who) for x in lists}) + ending,
            [ANY] * count,
            names=_NAMES,
            truth=LISP_TRUTH.function if "if a(" in code else None,
            arrays=arrays,
            gives_array=gives_array,
        )
        for arrays in choices_of(lists)
        for gives_array, ending in endings.items()
    ]


def _collecting(who: str, step: str, collected: str = "results") -> list[Inline]:
    return _rules(who, 2, "b", f"results = []\nfor x in {{b}}:\n {step}\n", collected)


_MAP_ONE = "y = a(x); results.append(y)"
_MAP_TWO = "results = []\nfor x, z in zip({b}, {c}):\n y = a(x, z); results.append(y)\n"
_SOME = """result = None
for x in {b}:
 y = a(x)
 if y is not False and y is not None: result = y; break
result"""
_EVERY = """result = True
for x in {b}:
 if a(x): continue
 result = False; break
result"""

MAP = [*_collecting("map", _MAP_ONE), *_rules("map", 3, "bc", _MAP_TWO, "results")]
MAPCAT = _collecting("mapcat", _MAP_ONE, "all_items('mapcat', results)")
FILTER = _collecting("filter", "if a(x): results.append(x)")
REMOVE = _collecting("remove", "if a(x): continue\n results.append(x)")
REDUCE = _rules("reduce", 3, "c", "result = b\nfor x in {c}:\n result = a(result, x)\nresult")
SOME = _rules("some", 2, "b", _SOME)
EVERY = _rules("every?", 2, "b", _EVERY)
