"""How Scheme's values are written."""

from types import NoneType

from interpreter.data.pairs import NIL, Pair, unchain
from interpreter.runtime.printer import Layout, Printer


def _list(pair: Pair) -> Layout:
    items, tail = unchain(pair)
    return Layout("(", items if tail is NIL else [*items, Layout(".", (), ""), tail], ")")


PRINTER = Printer(
    {
        NoneType: lambda _: "#<unspecified>",
        bool: lambda value: "#t" if value else "#f",
        Pair: _list,
        list: lambda items: Layout("#(", items, ")"),
    }
)
