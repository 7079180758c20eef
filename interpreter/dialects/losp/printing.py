"""How Losp's values are written."""

from collections.abc import Iterator
from types import FunctionType, NoneType

from interpreter.data.maps import Map
from interpreter.data.sequences import List
from interpreter.dialects.losp.emission import Several, splice
from interpreter.dialects.losp.syntax import is_symbol
from interpreter.dialects.losp.values import Keyed, Opaque, ScriptObject
from interpreter.runtime.printer import Layout, Printer


def _keyed(key: object, value: object) -> Layout:
    if type(key) is str and is_symbol(key):
        return Layout(f"{{ {key} ", [value], " }")
    return Layout("{ ", [key, value], " }")


def _object(entries: Map) -> str | Layout:
    tags = getattr(entries, "tags", ())

    def parts() -> Iterator[Layout]:
        yield from (Layout(f"#{tag}", (), "") for tag in tags)
        yield from (_keyed(key, value) for key, value in entries.items())

    return Layout("{{ ", parts(), " }}") if tags or entries else "{{ }}"


PRINTER = Printer(
    {
        NoneType: lambda _: "null",
        FunctionType: lambda _: "<lambda>",
        List: lambda items: Layout("[", items, "]"),
        Map: _object,
        Keyed: lambda keyed: _keyed(keyed.key, keyed.value),
        Several: lambda several: Layout("", splice([several]), ""),
        # Neither is looked into: printing should not run the host's code, or show its secrets.
        ScriptObject: lambda _: "<script object>",
        Opaque: lambda opaque: f"<opaque {type(opaque.value).__name__}>",
    }
)
