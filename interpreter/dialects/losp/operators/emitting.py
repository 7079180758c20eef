"""The operators that choose what is emitted."""

from interpreter.data.sequences import Sequential, Vector, make_vector
from interpreter.data.types import ANY, VECTOR
from interpreter.data.values import NOTHING, Marker
from interpreter.dialects.losp.emission import join
from interpreter.limits import reserve
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()


@BUILTINS.add(
    "(RUN expressions...)",
    "Emits all that the expressions emit.",
    "(RUN 27 (+ 1 5)) → 27 6",
    inline=[Inline("a", [ANY])],
)
@BUILTINS.add("(DO expressions...)", "Another name for `RUN`.", "[(DO 1 2)] → [1 2]")
def run(*values: object) -> object:
    return join(*values)


@BUILTINS.add(
    "(MUTE expressions...)",
    "Evaluates the expressions, and emits nothing.",
    "[(MUTE =(x 1)) x] → [1]",
    inline=[Inline("NOTHING", [ANY] * count) for count in range(5)],
    gives=(Marker,),
)
def mute(*values: object) -> object:
    return NOTHING


@BUILTINS.add(
    "(LAST expressions...)",
    "Emits the last value that the expressions emit, if there is one.",
    "(LAST (RUN 1 2 3)) → 3",
    inline=[Inline(name, [ANY] * count) for count, name in enumerate("abcd", 1)],
)
def last(*values: object) -> object:
    return values[-1] if values else NOTHING


@BUILTINS.add(
    "(EXPAND values...)",
    "Emits the items of each list, and any other value as it is.",
    "(EXPAND [1 [2]] 3) → 1 [2] 3",
)
def expand(*values: object) -> object:
    groups = [value if isinstance(value, Sequential) else (value,) for value in values]
    reserve(sum(map(len, groups)))
    return join(*[item for group in groups for item in group])


@BUILTINS.add(
    "(COLLAPSE expressions...)",
    "A list of all that the expressions emit.",
    "(COLLAPSE (RUN 1 2) 3) → [1 2 3]",
    gives=VECTOR,
)
def collapse(*values: object) -> Vector:
    return make_vector(values)


RUN, DO, LAST, MUTE = (BUILTINS[name].function for name in ("RUN", "DO", "LAST", "MUTE"))
