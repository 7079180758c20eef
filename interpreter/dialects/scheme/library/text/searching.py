"""Finding one string in another."""

from collections.abc import Callable
from typing import Any

from interpreter.data.pairs import make_pairs
from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.checks import as_range
from interpreter.dialects.scheme.library.text.operands import text_of
from interpreter.limits import charge, charge_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string

BUILTINS = Library()


def _first(who: str, pattern: object, string: object, start: object) -> int:
    sought, text = text_of(who, pattern), as_string(who, string)
    begin = as_range(who, text, start).start
    index = text.find(sought, begin)
    charge_text((len(text) if index < 0 else index) - begin)
    return False if index < 0 else index


@BUILTINS.add(
    "(string-search-forward pattern string [start])",
    "The index at which the first match begins, or #f.",
    '(string-search-forward "an" "banana" 2) → 3',
)
def search_forward(pattern: object, string: object, start: object = None) -> int:
    return _first("string-search-forward", pattern, string, start)


@BUILTINS.add(
    "(string-contains string pattern [start])",
    "The index at which the first match begins, or #f. Here the string comes first.",
    '(string-contains "banana" "an") → 1',
)
def contains(string: object, pattern: object, start: object = None) -> int:
    return _first("string-contains", pattern, string, start)


@BUILTINS.add(
    "(string-search-backward pattern string [end])",
    "The index at which the last match ends, or #f.",
    '(string-search-backward "an" "banana" 6) → 5',
)
def search_backward(pattern: object, string: object, end: object = None) -> int:
    sought = text_of("string-search-backward", pattern)
    index = text_of("string-search-backward", string, None, end).rfind(sought)
    return False if index < 0 else index + len(sought)


@BUILTINS.add(
    "(string-search-all pattern string)",
    "A list of the indexes at which matches begin. They may overlap.",
    '(string-search-all "ana" "banana") → (1 3)',
)
def search_all(pattern: object, string: object) -> Any:
    sought, text = text_of("string-search-all", pattern), text_of("string-search-all", string)
    indexes, index = [], -1
    while (index := text.find(sought, index + 1)) >= 0:
        charge()
        charge_text(len(sought))
        indexes.append(index)
    return make_pairs(indexes)


def _test(name: str, holds: Callable[[str, str], bool], verb: str, sample: str) -> None:
    @BUILTINS.add(
        f"({name} pattern string [start [end]])",
        f"Whether the string {verb} the pattern.",
        f'({name} "{sample}" "scheme") → #t',
        gives=BOOLEAN,
    )
    def test(pattern: object, string: object, start: object = None, end: object = None) -> bool:
        return holds(text_of(name, string, start, end), text_of(name, pattern))


_test("string-prefix?", str.startswith, "begins with", "sc")
_test("string-suffix?", str.endswith, "ends with", "me")
_test("substring?", str.__contains__, "contains", "he")
