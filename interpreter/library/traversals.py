"""The loops that the compiler writes for `map` and its like, when it knows their function.

That is the operand `a`, whose body takes the place of the statement `y = a(x)`.
"""

from interpreter.data.sequences import array_list
from interpreter.data.types import ANY
from interpreter.library.sequences import all_items, items_of
from interpreter.runtime.builtins import Inline

_NAMES = {"array_list": array_list, "items_of": items_of, "all_items": all_items}
_HOLDS, _FAILS = "y is not False and y is not None", "y is False or y is None"


def _rule(count: int, code: str) -> Inline:
    return Inline(code, [ANY] * count, names=_NAMES)


def _collecting(who: str, step: str, result: str = "array_list(results)") -> Inline:
    loop = f"for x in items_of({who!r}, b):\n y = a(x)\n {step}"
    return _rule(2, f"results = []\n{loop}\n{result}")


def _searching(who: str, start: str, test: str, found: str) -> Inline:
    loop = f"for x in items_of({who!r}, b):\n y = a(x)\n if {test}:\n  result = {found}\n  break"
    return _rule(2, f"result = {start}\n{loop}\nresult")


MAP = [
    _collecting("map", "results.append(y)"),
    _rule(
        3,
        "results = []\n"
        "for x, z in zip(items_of('map', b), items_of('map', c)):\n"
        " y = a(x, z)\n results.append(y)\n"
        "array_list(results)",
    ),
]
MAPCAT = [_collecting("mapcat", "results.append(y)", "array_list(all_items('mapcat', results))")]
FILTER = [_collecting("filter", f"if {_HOLDS}: results.append(x)")]
REMOVE = [_collecting("remove", f"if {_FAILS}: results.append(x)")]
REDUCE = [_rule(3, "result = b\nfor x in items_of('reduce', c):\n result = a(result, x)\nresult")]
SOME = [_searching("some", "None", _HOLDS, "y")]
EVERY = [_searching("every?", "True", _FAILS, "False")]
