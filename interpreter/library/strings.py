"""Making and examining strings."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from interpreter.data.sequences import Vector, make_vector
from interpreter.data.types import BOOLEAN, STRING, UNIQUE, VECTOR, Types, overlap
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.library.sequences import items_of
from interpreter.limits import (
    MAX_CHARACTERS,
    charge,
    charge_text,
    check_text,
    reserve,
    reserve_text,
)
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import as_integer, as_string
from interpreter.runtime.context import active, brief
from interpreter.runtime.inline import OPERANDS, on_array

BUILTINS = Library()

_CHANGE_COST = 8  # looking each character up is so much slower than copying it
#: Values that have no parts, so that the printer need not walk them.
_WORDS = frozenset([*UNIQUE, float])
_SHORT_TEXT = MAX_CHARACTERS // len(OPERANDS)
_SMALL_BITS = 1024  # Python may refuse to write a much longer integer


def joined(values: Iterable[Any], separator: str = " ", *, readably: bool = False) -> str:
    """The values as the running dialect prints them."""
    context = active()
    meter, printer, gap = context.meter, context.printer, len(separator)
    texts, length = [], -gap
    text: Any
    for value in values:
        if type(value) is str and not readably:
            text = value
        elif not (
            type(value) in _WORDS
            and not (meter or printer.unquoted)
            and type(text := printer.layout(value)) is str
        ):
            text = printer.show(value, readably=readably)
        texts.append(text)
        length += gap + len(text)
        if meter:
            meter.reserve(length)
    if meter or length > MAX_CHARACTERS:
        reserve_text(max(length, 0))
    return separator.join(texts)


def _text(who: str, value: object) -> str:
    """A string that is about to be read from end to end."""
    text = as_string(who, value)
    charge_text(len(text))
    return text


def _formatting_rules(known: Sequence[Types]) -> list[Inline]:
    """Strings and integers go into an f-string, if no bound on their size is near."""
    names, tests = OPERANDS[: len(known)], []
    for name, types in zip(names, known, strict=True):
        short, small = f"len({name}) < {_SHORT_TEXT}", f"{name}.bit_length() < {_SMALL_BITS}"
        if types == STRING or not overlap(types, STRING):
            tests.append(short if types == STRING else small)
        else:
            tests.append(f"({short} if type({name}) is str else {small})")
    if any(types != STRING for types in known):
        tests.append("int not in active().printer.layouts")
    text = "".join(f"{{{name}}}" for name in names)
    code = f"f'{text}' if {' and '.join(tests)} else to_string({', '.join(names)})"
    return [Inline(code, [(str, int)] * len(known))] if known else []


@BUILTINS.add(
    "(str & values)",
    "The values' text, run together.",
    '(str "a" 1 :b) → "a1:b"',
    inline_for=_formatting_rules,
    gives=STRING,
)
def to_string(*values: object) -> str:
    return joined(values, "")


@BUILTINS.add(
    "(pr-str & values)",
    "The values as they would be read, with spaces between.",
    '(pr-str "a" 1) → "\\"a\\" 1"',
    gives=STRING,
)
def to_readable_string(*values: object) -> str:
    return joined(values, readably=True)


@BUILTINS.add(
    "(join separator? items)",
    "The items' text, with the separator between.",
    '(join ", " [1 2]) → "1, 2"',
    on_arrays=[
        on_array("_joined_array(a, '')"),
        on_array("_joined_array(b, as_string('join', a))", 2),
    ],
    gives=STRING,
)
def join(first: object, second: object = UNBOUND) -> str:
    separator, items = ("", first) if second is UNBOUND else (first, second)
    return joined(items_of("join", items), as_string("join", separator))


def _joined_array(values: Sequence[Any], separator: str) -> str:
    if values and {*map(type, values)} == {str}:
        check_text(sum(map(len, values)) + len(separator) * (len(values) - 1))
        return separator.join(values)
    return joined(values, separator)


@BUILTINS.add(
    "(split text separator?)",
    "The pieces between separators, or between runs of whitespace.",
    '(split "a,b" ",") → ["a" "b"]',
    gives=VECTOR,
)
def split(text: object, separator: object = None) -> Vector:
    whole = _text("split", text)
    if separator is None:
        charge(len(whole) // 2)  # there may be so many words
        return make_vector(whole.split())
    mark = as_string("split", separator)
    reserve(whole.count(mark) + 1 if mark else len(whole))
    return make_vector(whole.split(mark) if mark else whole)


@BUILTINS.add(
    "(subs text start end?)",
    "The characters from start up to end.",
    '(subs "hello" 1 3) → "el"',
    gives=STRING,
)
def substring(text: object, start: object, end: object = None) -> str:
    whole, low = as_string("subs", text), as_integer("subs", start)
    high = len(whole) if end is None else as_integer("subs", end)
    if not 0 <= low <= high <= len(whole):
        raise LispError(
            f"subs: index out of range: {brief(low)} to {brief(high)} of {brief(whole)}"
        )
    charge_text(high - low)
    return whole[low:high]


@BUILTINS.add(
    "(replace text old new)",
    "The text with each old made new.",
    '(replace "a-b" "-" "+") → "a+b"',
    gives=STRING,
)
def replace(text: object, old: object, new: object) -> str:
    whole, before, after = (_text("replace", each) for each in (text, old, new))
    reserve_text(len(whole) + whole.count(before) * (len(after) - len(before)))
    return whole.replace(before, after)


@BUILTINS.add(
    "(index-of text part)", "Where the part first occurs, or nil.", '(index-of "abc" "c") → 2'
)
def index_of(text: object, part: object) -> int | None:
    index = _text("index-of", text).find(as_string("index-of", part))
    return None if index < 0 else index


def _change(name: str, method: Callable[[str], str], description: str, sample: str) -> None:
    example = f'({name} "{sample}") → "{method(sample)}"'

    @BUILTINS.add(f"({name} text)", description, example, gives=STRING)
    def change(text: object) -> str:
        whole = as_string(name, text)
        charge_text(len(whole) * _CHANGE_COST)
        return method(whole)


def _search(name: str, method: Callable[[str, str], bool], verb: str, part: str) -> None:
    example = f'({name} "lisp" "{part}") → true'

    @BUILTINS.add(
        f"({name} text part)", f"Whether the text {verb} the part.", example, gives=BOOLEAN
    )
    def search(text: object, part: object) -> bool:
        return method(_text(name, text), as_string(name, part))


_change("upper-case", str.upper, "The text in capitals.", "Lisp")
_change("lower-case", str.lower, "The text in small letters.", "Lisp")
_change("trim", str.strip, "The text without whitespace at its ends.", " a ")
_search("starts-with?", str.startswith, "starts with", "li")
_search("ends-with?", str.endswith, "ends with", "sp")
_search("includes?", str.__contains__, "contains", "is")
