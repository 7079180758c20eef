"""The sets of programs. Each is a table, and has a file for each language in `programs/`."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Suite:
    #: Python's programs are in `programs/STEM.py`.
    stem: str
    #: For each language, what follows the stem in its file's name.
    extensions: Mapping[str, str]
    #: For each program, a size that takes the quickest Lisp some tens of milliseconds.
    sizes: Mapping[str, int]


SUITES = {
    "speed": Suite(
        "programs",
        {
            "zlisp": "zlisp",
            "mal": "zlisp",
            "scheme": "scm",
            "inky": "inky",
            "losp": "losp",
            "sexpr": "sexpr",
            "lispish": "lispish",
            "hy": "hy",
            "calysto": "calysto.scm",
        },
        {
            "fib": 26,
            "tak": 21,
            "integers": 300_000,
            "floats": 300_000,
            "mutual": 800,
            "closures": 40_000,
            "lists": 100_000,
            "pipeline": 60_000,
            "maps": 60_000,
            "queens": 9,
            "queens_on_maps": 8,
            "derivative": 1_000,
            "eval": 3_000,
        },
    ),
    "everyday": Suite(
        "everyday",
        {"zlisp": "zlisp", "scheme": "scm"},
        {
            "quicksort": 6_000,
            "mergesort": 6_000,
            "trees": 6_000,
            "records": 40_000,
            "alists": 1_000,
            "counters": 100_000,
            "strings": 3_000,
            "short_lists": 8_000,
            "long_lists": 100_000,
            "interpreter": 4_000,
            "streams": 10_000,
            "vectors": 20_000,
        },
    ),
    "continuations": Suite(
        "continuations",
        {"scheme": "scm", "calysto": "scm"},
        {"early_exit": 5_000, "generator": 2_000},
    ),
}
