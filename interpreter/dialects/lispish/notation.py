"""How a language of this family is read and printed."""

from collections.abc import Mapping
from types import NoneType

from interpreter.data import values
from interpreter.data.sequences import List
from interpreter.dialects.lispish.symbols import UNKNOWN, Core, Symbol
from interpreter.runtime.printer import Layout, Printer
from interpreter.syntax.table import FLOAT, INTEGER, Bracket, Literal, Prefix, Syntax

CONSTANTS: Mapping[str, object] = {"true": True, "false": False, "null": None}

_NOT_FINITE = Literal("FloatLiteral", "-?Infinity|NaN", float)


def syntax_for(core: Core, constants: Mapping[str, object]) -> Syntax:
    return Syntax(
        brackets=[Bracket(core.open, core.close)],
        prefixes=[Prefix(core.quote, core.quote)],
        literals=[INTEGER, FLOAT, _NOT_FINITE],
        constants={core.unknown: UNKNOWN, **constants},
    )


def printer_for(core: Core, constants: Mapping[str, object]) -> Printer:
    quote = values.Symbol(core.quote)
    # A mark that is a word, such as `begin`, must stand apart from its neighbours.
    opener = core.open + " " * core.open.isalnum()
    closer = " " * core.close.isalnum() + core.close
    quote_mark = core.quote + " " * core.quote.isalnum()

    def show_list(items: List) -> Layout:
        if items.size == 2 and items.first is quote:
            return Layout(quote_mark, items.rest, "")
        return Layout(opener, items, closer)

    def show_constant(value: object) -> str:
        spellings = [*constants.items(), *CONSTANTS.items(), (core.unknown, UNKNOWN)]
        return next((word for word, meaning in spellings if meaning is value), repr(value))

    return Printer({List: show_list} | dict.fromkeys((NoneType, bool, Symbol), show_constant))
