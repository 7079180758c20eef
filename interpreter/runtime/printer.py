"""Values to text, in a dialect's notation. It keeps its own stack, so depth is no danger."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from types import FunctionType, NoneType
from typing import Any, NamedTuple

from interpreter.data.maps import Map
from interpreter.data.sequences import List, Vector
from interpreter.data.values import Atom, Keyword, Macro, Symbol
from interpreter.host_depth import HOST_DEPTH
from interpreter.limits import BYTES_PER_STEP, MAX_CHARACTERS, check_text, running_meter
from interpreter.runtime.functions import name_of, shown_as
from interpreter.syntax.integers import show_integer
from interpreter.syntax.strings import show_string

#: Ends text that was cut short, and stands for a value inside itself.
ELLIPSIS = "…"

_PIECE_STEPS = 0.5  # an item and its separator make a step
_PRIVATE_FIELD = re.compile(r"[( ]_\w*=")


class Layout(NamedTuple):
    """How to write a value that has parts. A part may itself be a layout."""

    opener: str
    parts: Iterable[Any]
    closer: str
    separator: str = " "


def show_float(number: float) -> str:
    if math.isfinite(number):
        return repr(number)
    return "NaN" if math.isnan(number) else "Infinity" if number > 0 else "-Infinity"


def _show_function(function: FunctionType) -> str:
    name = name_of(function)
    return f"#<function {name}>" if name else "#<function>"


def _show_host_object(value: object) -> str:
    """A generated `repr`, such as a dataclass's, would give away the underscore attributes."""
    with HOST_DEPTH.in_host():
        text = repr(value)
    return f"#<{type(value).__name__}>" if _PRIVATE_FIELD.search(text) else text


_LAYOUTS: dict[type, Callable[[Any], str | Layout]] = {
    NoneType: lambda _: "nil",
    bool: lambda value: "true" if value else "false",
    int: show_integer,
    float: show_float,
    str: show_string,
    Symbol: lambda symbol: symbol.name,
    Keyword: lambda keyword: f":{keyword.name}",
    List: lambda items: Layout("(", items, ")"),
    Vector: lambda items: Layout("[", items, "]"),
    Map: lambda entries: Layout("{", entries.parts(), "}"),
    Atom: lambda atom: Layout("(atom ", [atom.value], ")"),
    FunctionType: _show_function,
    Macro: lambda _: "#<macro>",
    Layout: lambda layout: layout,
}


@dataclass(frozen=True, eq=False)
class Printer:
    #: For each class that the dialect writes in its own way, a function to text or a layout.
    layouts: Mapping[type, Callable[[Any], str | Layout]] = field(default_factory=dict)
    #: The text of the values, besides `str`, that lose their quoting when not shown readably.
    unquoted: Mapping[type, Callable[[Any], str]] = field(default_factory=dict)

    def layout(self, value: object) -> str | Layout:
        if type(value) is FunctionType:
            value = shown_as(value)
        for cls in type(value).__mro__:
            if rule := self.layouts.get(cls) or _LAYOUTS.get(cls):
                return rule(value)
        return _show_host_object(value)

    def show(self, value: object, *, readably: bool = True, limit: int | None = None) -> str:
        """Strings are quoted only if `readably`. Text past `limit` gives way to an ellipsis."""
        meter = running_meter.get()
        if type(value) is int and limit is None and not meter and int not in self.layouts:
            return show_integer(value)  # the commonest thing that `str` is given
        pieces, length = [], 0
        for piece in self._pieces(value, readably):
            pieces.append(piece)
            length += len(piece)
            if meter:
                meter.charge(_PIECE_STEPS + len(piece) // BYTES_PER_STEP)
            if limit is not None:
                if length > limit:
                    return "".join(pieces)[:limit] + ELLIPSIS
            elif meter or length > MAX_CHARACTERS:
                check_text(length)
        return "".join(pieces)

    def _pieces(self, root: object, readably: bool) -> Iterator[str]:
        stack = [(object(), Layout("", (), ""), enumerate([root]))]
        inside: set[int] = set()
        unquoted: dict[type, Callable[[Any], str]] = {} if readably else {str: str, **self.unquoted}
        while stack:
            whole, outer, remaining = stack[-1]
            for index, value in remaining:
                if index:
                    yield outer.separator
                plain = unquoted.get(type(value))
                layout = plain(value) if plain else self.layout(value)
                if isinstance(layout, str):
                    yield layout
                elif id(value) in inside:
                    yield ELLIPSIS
                else:
                    yield layout.opener
                    inside.add(id(value))
                    stack.append((value, layout, enumerate(layout.parts)))
                    break
            else:
                yield outer.closer
                inside.discard(id(whole))
                stack.pop()
