"""Strings and output."""

import re
from collections.abc import Callable, Iterable

from interpreter.data.sequences import Sequential
from interpreter.data.types import BOOLEAN, INTEGER, STRING
from interpreter.data.values import NOTHING, Marker
from interpreter.dialects.losp.emission import join
from interpreter.dialects.losp.operators.keys import NO_KEYS, Keys, flag
from interpreter.errors import LispError
from interpreter.library.numbers import chained
from interpreter.library.strings import joined
from interpreter.limits import MAX_ITEMS, charge, charge_text, check_text, reserve
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.context import active
from interpreter.syntax.integers import read_integer

BUILTINS = Library()

_INTEGER = re.compile(r"\s*([-+]?[0-9]+)\s*")


def _text(value: object) -> str:
    return value if type(value) is str else active().printer.show(value)


def _flattened(values: Iterable[object]) -> Iterable[object]:
    stack, count = [iter(values)], 0
    while stack:
        for value in stack[-1]:
            if isinstance(value, Sequential):
                count += len(value) + 1  # lists that share parts flatten to more than they hold
                charge(len(value) + 1)
                if count > MAX_ITEMS:
                    reserve(count)
                stack.append(iter(value))
                break
            yield value
        else:
            stack.pop()


@BUILTINS.add(
    "(CONCAT {delim text}? values...)",
    "The values' text, run together with `delim` between. Lists are flattened.",
    '(CONCAT {delim ", "} "one" [2 3]) → "one, 2, 3"',
    inline=chained("+", STRING),
    gives=STRING,
)
def concatenate(*values: object, keys: Keys = NO_KEYS) -> str:
    return joined(map(_text, _flattened(values)), _text(keys.get("delim", "")))


@BUILTINS.add("(LINE)", "A newline.", '(CONCAT "a" (LINE)) → "a\\n"', gives=STRING)
def line() -> str:
    return "\n"


@BUILTINS.add("(TO-STR values...)", "Emits each value's text.", '(TO-STR 1 true) → "1" "true"')
def to_strings(*values: object) -> object:
    texts, length = [], 0
    for value in values:
        texts.append(_text(value))
        check_text(length := length + len(texts[-1]))
    return join(*texts)


@BUILTINS.add(
    "(STR-INT text)", "The integer that a string spells.", '(STR-INT "-42") → -42', gives=INTEGER
)
def to_integer(text: object) -> int:
    digits = _INTEGER.fullmatch(as_string("STR-INT", text))
    if not digits:
        raise wrong_type("STR-INT", "a string that spells an integer", text)
    try:
        return read_integer(digits[1])
    except ValueError as error:
        raise LispError(f"STR-INT: {error}") from None


def _search(name: str, holds: Callable[[str, str], bool], code: str, verb: str, part: str) -> None:
    @BUILTINS.add(
        f"({name} {{i}}? text part)",
        f"Whether the text {verb} the part. `{{i}}` or `{{case false}}` ignores case.",
        f'({name} {{i}} "Losp" "{part}") → true',
        inline=[Inline(code, [STRING, STRING])],
        takes=STRING,
        gives=BOOLEAN,
    )
    def search(text: object, part: object, *, keys: Keys = NO_KEYS) -> bool:
        whole, sought = as_string(name, text), as_string(name, part)
        charge_text(len(whole))
        if flag(name, keys, "i") or not flag(name, keys, "case", default=True):
            return holds(whole.casefold(), sought.casefold())
        return holds(whole, sought)


_search("STARTS", str.startswith, "a.startswith(b)", "starts with", "lo")
_search("ENDS", str.endswith, "a.endswith(b)", "ends with", "SP")
_search("CONTAINS", str.__contains__, "b in a", "contains", "OS")


@BUILTINS.add(
    "(PRINT values...)",
    "Writes the values' text as a line, with spaces between. Emits nothing.",
    '(PRINT "x is" 1)',
    gives=(Marker,),
)
def print_line(*values: object) -> object:
    active().output(joined(map(_text, values)) + "\n")
    return NOTHING
