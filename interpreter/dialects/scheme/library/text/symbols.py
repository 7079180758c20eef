"""Symbols."""

from interpreter.data.text import MutableString
from interpreter.data.types import ANY, BOOLEAN, STRING
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.library.ordering import RELATIONS, in_order
from interpreter.dialects.scheme.library.text.operands import joined, text_of
from interpreter.library.code import fresh_symbol
from interpreter.runtime.builtins import Inline, Library
from interpreter.runtime.checks import wrong_type

BUILTINS = Library()
SYMBOL = (Symbol,)


def _as_symbol(who: str, value: object) -> Symbol:
    if type(value) is not Symbol:
        raise wrong_type(who, "a symbol", value)
    return value


@BUILTINS.add(
    "(symbol? value)",
    "Whether the value is a symbol.",
    "(symbol? 'a) → #t",
    inline=[Inline("type(a) is Symbol", [ANY])],
    gives=BOOLEAN,
    recognises=SYMBOL,
)
def is_symbol(value: object) -> bool:
    return type(value) is Symbol


@BUILTINS.add(
    "(symbol=? symbol other ...)",
    "Whether they are all the same symbol.",
    "(symbol=? 'a 'a) → #t",
    inline=[Inline("a is b", [SYMBOL, SYMBOL])],
    gives=BOOLEAN,
)
def are_same(first: object, *others: object) -> bool:
    return in_order(RELATIONS["="], [_as_symbol("symbol=?", each) for each in (first, *others)])


@BUILTINS.add(
    "(symbol<? symbol other ...)",
    "Whether each symbol's name sorts before the next one's.",
    "(symbol<? 'a 'b) → #t",
    gives=BOOLEAN,
)
def are_ascending(first: object, *others: object) -> bool:
    names = [_as_symbol("symbol<?", each).name for each in (first, *others)]
    return in_order(RELATIONS["<"], names)


@BUILTINS.add(
    "(symbol->string symbol)",
    "The symbol's name, as a string that cannot be changed.",
    '(symbol->string \'a) → "a"',
    inline=[Inline("a.name", [SYMBOL])],
    gives=STRING,
)
def symbol_to_string(symbol: object) -> str:
    return _as_symbol("symbol->string", symbol).name


@BUILTINS.add(
    "(string->symbol string)", "The symbol of that name.", '(string->symbol "a") → a', gives=SYMBOL
)
def string_to_symbol(string: object) -> Symbol:
    return Symbol(text_of("string->symbol", string))


@BUILTINS.add(
    "(symbol-append symbol ...)",
    "The symbol whose name is all of theirs.",
    "(symbol-append 'make- 'point) → make-point",
    gives=SYMBOL,
)
def append_symbols(*symbols: object) -> Symbol:
    return Symbol(joined([_as_symbol("symbol-append", each).name for each in symbols]).text)


@BUILTINS.add(
    "(string->uninterned-symbol string)",
    "A new symbol of that name, which is not the same as any other.",
    '(eq? (string->uninterned-symbol "a") \'a) → #f',
    gives=SYMBOL,
)
def uninterned(string: object) -> Symbol:
    symbol = object.__new__(Symbol)
    symbol.name = text_of("string->uninterned-symbol", string)
    return symbol


def _generator(name: str) -> None:
    @BUILTINS.add(
        f"({name} [prefix])",
        "A symbol with a new name, for a macro's own variable.",
        f"(eq? ({name}) ({name})) → #f",
        gives=SYMBOL,
    )
    def generate(prefix: object = "g") -> Symbol:
        """It is interned, so that it is still itself after it has been part of some code."""
        is_text = type(prefix) in (str, MutableString)
        return fresh_symbol(text_of(name, prefix) if is_text else _as_symbol(name, prefix).name)


_generator("gensym")
_generator("generate-uninterned-symbol")
