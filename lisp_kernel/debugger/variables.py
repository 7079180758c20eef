"""Values as rows of a tree: each has a name and one line of Lisp, and may open into its parts."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from types import FunctionType, ModuleType
from typing import Any, NamedTuple

from interpreter import Interpreter
from interpreter.core.frames import closure_of
from interpreter.data.maps import Map
from interpreter.data.pairs import NIL, Pair
from interpreter.data.values import Atom
from interpreter.runtime.printer import Layout
from lisp_kernel.debugger.evaluation import local_values
from lisp_kernel.results import is_python_object

_LINE_LENGTH = 200
_NAME_LENGTH = 40
_ROWS_AT_ONCE = 100

Named = tuple[str, object]


class Variable(NamedTuple):
    name: str
    text: str
    #: What to ask for its parts by, or 0 if it has none.
    reference: int


@dataclass(frozen=True, eq=False)
class Group:
    """Rows that are no Lisp value: a scope's variables, or the rest of a long list."""

    rows: Sequence[Named]
    start: int = 0


class Variables:
    def __init__(self) -> None:
        self._numbers = count(1)
        self._references: dict[int, int] = {}
        self._values: dict[int, tuple[Interpreter, object]] = {}

    def forget(self) -> None:
        """The program has moved on. No number is used again."""
        self._references, self._values = {}, {}

    def refer_to(self, lisp: Interpreter, value: object) -> int:
        if id(value) not in self._references:
            self._references[id(value)] = number = next(self._numbers)
            self._values[number] = lisp, value
        return self._references[id(value)]

    def describe(self, lisp: Interpreter, name: str, value: object) -> Variable:
        if type(value) is Group:
            rest = len(value.rows) - value.start
            return Variable(name, f"{rest:,} more", self.refer_to(lisp, value))
        with lisp.evaluator.activated():
            try:
                text = _line(lisp, value, _LINE_LENGTH)
                opens = any(True for _ in _parts(lisp, value))
            except Exception as error:  # a Python object's `repr` may fail
                text, opens = f"#<{type(value).__name__}: {type(error).__name__}>", False
        return Variable(name, text, self.refer_to(lisp, value) if opens else 0)

    def parts(self, reference: int) -> list[Variable]:
        if reference not in self._values:
            return []
        lisp, value = self._values[reference]
        with lisp.evaluator.activated():
            group = value if type(value) is Group else Group(list(_parts(lisp, value)))
        end = group.start + _ROWS_AT_ONCE
        more: list[Named] = [("…", Group(group.rows, end))] if end < len(group.rows) else []
        return [self.describe(lisp, *row) for row in [*group.rows[group.start : end], *more]]


def _line(lisp: Interpreter, value: object, limit: int) -> str:
    return " ".join(lisp.dialect.printer.show(value, limit=limit).splitlines())


def _parts(lisp: Interpreter, value: Any) -> Iterable[Named]:
    def key(part: object) -> str:
        return _line(lisp, part, _NAME_LENGTH)

    if isinstance(value, Map):
        return ((key(each), item) for each, item in value.items())
    if isinstance(value, Atom):
        return [("value", value.value)]
    if type(value) is Pair:
        return _chained(value)
    if type(value) is FunctionType:
        closure = closure_of(value)
        return local_values(closure.frame).items() if closure else ()
    if is_python_object(value) and not isinstance(value, ModuleType | type):
        attributes = getattr(value, "__dict__", {})
        return ((name, each) for name, each in attributes.items() if not name.startswith("_"))
    layout = lisp.dialect.printer.layout(value)
    if not isinstance(layout, str):
        return _laid_out(layout, key)
    bridge = lisp.dialect.bridge  # a hash table may print without its entries
    if (items := bridge.lisp_parts(value)) and isinstance(table := bridge.to_python(value), dict):
        return zip((key(bridge.to_lisp(each)) for each in table), items, strict=True)
    return ()


def _chained(pair: object) -> Iterator[Named]:
    seen: set[int] = set()
    while type(pair) is Pair and id(pair) not in seen:
        yield str(len(seen)), pair.car
        seen.add(id(pair))
        pair = pair.cdr
    if pair is not NIL:
        yield ".", pair


def _laid_out(layout: Layout, key: Callable[[object], str]) -> Iterator[Named]:
    """A part that is itself a layout, with a name in front of one value, is a record's field."""
    for index, part in enumerate(layout.parts):
        inner = list(part.parts) if type(part) is Layout else []
        if len(inner) == 1 and (name := part.opener.strip(" ([{:=")):
            yield name, inner[0]
        elif len(inner) == 2:
            yield key(inner[0]), inner[1]
        else:
            yield str(index), part._replace(parts=inner) if type(part) is Layout else part
