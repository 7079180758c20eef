"""Symbols with indices, and the append-only table that interns them."""

from __future__ import annotations

from dataclasses import astuple, dataclass, fields
from threading import Lock
from typing import ClassVar, Self


@dataclass(frozen=True, eq=False)
class Symbol:
    """Only its table knows how it is spelt. An index above 0 is a program's own name."""

    index: int

    UNKNOWN: ClassVar[Symbol]
    OPEN: ClassVar[Symbol]
    CLOSE: ClassVar[Symbol]
    QUOTE: ClassVar[Symbol]
    PARAMS: ClassVar[Symbol]
    THIS: ClassVar[Symbol]
    LET: ClassVar[Symbol]
    LAMBDA: ClassVar[Symbol]
    #: In no table. A token function gives it to say that the program ends here.
    EOF: ClassVar[Symbol]

    def __repr__(self) -> str:
        return f"Symbol({self.index})"


_CORE_SYMBOLS = [Symbol(-position) for position in range(8)]
Symbol.UNKNOWN, Symbol.OPEN, Symbol.CLOSE, Symbol.QUOTE = _CORE_SYMBOLS[:4]
Symbol.PARAMS, Symbol.THIS, Symbol.LET, Symbol.LAMBDA = _CORE_SYMBOLS[4:]
Symbol.EOF = Symbol(2**31 - 1)

#: Also a value: that of a missing argument or an undefined name.
UNKNOWN = Symbol.UNKNOWN


@dataclass(frozen=True, kw_only=True)
class Core:
    """How the eight core symbols are spelt, in the order of their indices.

    A language can do without `params` and `this`: spell them None.
    """

    unknown: str = "<unknown>"
    open: str = "("
    close: str = ")"
    quote: str = "`"
    params: str | None = "params"
    this: str | None = "this"
    let: str = "let"
    lambda_: str = "=>"

    def __post_init__(self) -> None:
        roles: dict[str, str] = {}
        for role, literal in zip((each.name for each in fields(self)), astuple(self), strict=True):
            if literal is None and role in ("params", "this"):
                continue
            if not isinstance(literal, str) or literal.split() != [literal]:
                raise ValueError(f"{role} must be spelt as one word or mark, not {literal!r}")
            if roles.setdefault(literal, role) != role:
                raise ValueError(f"{roles[literal]} and {role} are both spelt {literal!r}")


class SymbolTable:
    """Links each literal with one symbol, for good. It starts with the core symbols."""

    def __init__(self, core: Core | None = None) -> None:
        self.core = core or Core()
        spelt = zip(_CORE_SYMBOLS, astuple(self.core), strict=True)
        self._literals: dict[Symbol, str | None] = dict(spelt)
        self._symbols = {name: each for each, name in self._literals.items() if name is not None}
        self._appending = Lock()

    def __len__(self) -> int:
        return len(self._literals)

    def contains(self, key: str | Symbol) -> bool:
        return key in self._symbols if isinstance(key, str) else self._literals.get(key) is not None

    __contains__ = contains

    def symbol(self, literal: str, as_builtin: bool = False) -> Symbol:
        """The literal's symbol. A new one's index is the table's size, negated for a builtin."""
        if not isinstance(literal, str):
            raise TypeError(f"a literal is a string, not {literal!r}")
        with self._appending:
            if literal not in self._symbols:
                symbol = Symbol(-len(self) if as_builtin else len(self))
                self._symbols[literal], self._literals[symbol] = symbol, literal
            return self._symbols[literal]

    def include(self, literal: str, as_builtin: bool = False) -> Self:
        """As `symbol`, but it gives the table, so that calls chain."""
        self.symbol(literal, as_builtin)
        return self

    def name_of(self, symbol: Symbol) -> str:
        literal = self._literals.get(symbol)
        if literal is None:
            raise KeyError(f"{symbol!r} has no literal in this table")
        return literal
