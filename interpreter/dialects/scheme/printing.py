"""How Scheme's values are written."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field
from math import inf
from types import FunctionType, NoneType
from typing import Any

from interpreter.data.pairs import NIL, Pair
from interpreter.data.text import Char, MutableString
from interpreter.data.values import Macro, Symbol
from interpreter.dialects.scheme.numerals import NUMBER_TYPES, show_number
from interpreter.dialects.scheme.sharing import fields_of, met_again, parts_of, rest_of
from interpreter.dialects.scheme.spelling import quoted, show_character, show_name
from interpreter.dialects.scheme.values import Promise, Record, RecordType, Values
from interpreter.errors import LispError
from interpreter.language.lowering import SpecialForm
from interpreter.runtime.continuations import is_continuation
from interpreter.runtime.functions import name_of
from interpreter.runtime.printer import ELLIPSIS, Layout, Printer


def _word(text: str) -> Layout:
    return Layout(text, (), "")


def _list(pair: Pair, labelled: Container[int] = ()) -> Layout:
    """A stream shows as much of itself as has been forced, in braces."""
    opener, closer = "{}" if type(pair.cdr) is Promise else "()"
    return Layout(opener, _items(pair, labelled), closer)


def _items(pair: Pair, labelled: Container[int]) -> Iterator[object]:
    is_stream = type(pair.cdr) is Promise
    marked, count = pair, 1  # a circle comes back to the pair that was marked at a power of two
    while True:
        yield pair.car
        rest = rest_of(pair)
        if rest is NIL:
            return
        if type(rest) is Promise:
            yield _word("...")
            return
        if (
            type(rest) is not Pair
            or id(rest) in labelled
            or (type(rest.cdr) is Promise) != is_stream
        ):
            yield from (_word("."), rest)
            return
        if rest is marked:
            yield _word(ELLIPSIS)
            return
        pair, count = rest, count + 1
        if count.bit_count() == 1:
            marked = pair


def _type_name(record: type[Record]) -> str:
    return record.type_name.removeprefix("<").removesuffix(">")


def _record(record: Record) -> Layout:
    fields = zip(record.fields, fields_of(record), strict=True)
    parts = [Layout(f" {name}: ", [value], "") for name, value in fields]
    return Layout(f"#<{_type_name(type(record))}", parts, ">", "")


def _procedure(function: FunctionType) -> str:
    if is_continuation(function):
        return "#<continuation>"
    name = name_of(function)
    kind = "parameter" if hasattr(function, "parameter") else "procedure"
    return f"#<{kind} {name}>" if name else f"#<{kind}>"


_LAYOUTS: dict[type, Callable[[Any], str | Layout]] = {
    NoneType: lambda _: "#<unspecified>",
    bool: lambda value: "#t" if value else "#f",
    **{kind: show_number for kind in NUMBER_TYPES if kind is not int},
    str: quoted,
    MutableString: lambda string: quoted(string.text),
    Char: show_character,
    Symbol: lambda symbol: show_name(symbol.name),
    Pair: _list,
    list: lambda items: Layout("#(", items, ")"),
    bytearray: lambda items: Layout("#u8(", items, ")"),
    Record: _record,
    RecordType: lambda kind: f"#<record-type {_type_name(kind.instances)}>",
    Promise: lambda _: "#<promise>",
    Values: lambda values: Layout("", values.items, ""),
    FunctionType: _procedure,
    LispError: lambda error: f"#<error {quoted(error.message)}>",
    SpecialForm: lambda form: f"#<syntax {form.name}>",
    Macro: lambda _: "#<macro>",
}
_UNQUOTED: dict[type, Callable[[Any], str]] = {
    MutableString: lambda string: string.text,
    Char: lambda char: char.text,
    Symbol: lambda symbol: symbol.name,
}


@dataclass(frozen=True, eq=False)
class _Labeller(Printer):
    """Writes one value, and numbers its labelled parts as it comes to them."""

    labelled: Container[int] = ()
    numbers: dict[int, int] = field(default_factory=dict)

    def layout(self, value: object) -> str | Layout:
        if id(value) in self.numbers:
            return f"#{self.numbers[id(value)]}#"
        layout = _list(value, self.labelled) if type(value) is Pair else super().layout(value)
        if isinstance(layout, str) or id(value) not in self.labelled:
            return layout
        number = self.numbers[id(value)] = len(self.numbers)
        return layout._replace(opener=f"#{number}={layout.opener}")


@dataclass(frozen=True, eq=False)
class SchemePrinter(Printer):
    #: Whether a part that is merely shared goes without a label.
    only_circles: bool = True

    def show(self, value: object, *, readably: bool = True, limit: int | None = None) -> str:
        most = inf if limit is None else limit
        if parts_of(value) and (
            again := met_again(value, only_circles=self.only_circles, most=most)
        ):
            labeller = _Labeller(self.layouts, self.unquoted, again)
            return labeller.show(value, readably=readably, limit=limit)
        return super().show(value, readably=readably, limit=limit)


PRINTER = SchemePrinter(_LAYOUTS, _UNQUOTED)
