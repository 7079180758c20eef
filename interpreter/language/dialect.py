"""The definition of a dialect: tables and small functions, with no evaluator."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from interpreter.host.conversion import Bridge
from interpreter.language.definitions import Definition
from interpreter.language.hints import Hint, habits_without
from interpreter.language.lowering import Semantics, SpecialForm
from interpreter.language.validation import check_dialect
from interpreter.runtime.builtins import Builtin, Declaration
from interpreter.runtime.environment import not_found
from interpreter.runtime.printer import Printer
from interpreter.syntax.table import Syntax


def is_public(declaration: Declaration) -> bool:
    return bool(declaration.signature)


@dataclass(frozen=True, kw_only=True, eq=False)
class Dialect(Semantics):
    #: Also the name of its kernel.
    name: str
    title: str = ""
    extensions: Sequence[str] = ()
    syntax: Syntax = field(default_factory=Syntax)
    builtins: Iterable[Builtin] = ()
    #: Builtins from code to code.
    macros: Iterable[Builtin] = ()
    #: Further globals, as Python values and functions.
    values: Mapping[str, object] = field(default_factory=dict)
    #: More of the library, in the dialect itself. Redefining a global does not affect it.
    prelude: str = ""
    #: The same, but declared for the manual, and each read only when it is needed. Those with no
    #: signature, and any builtins here, are for the other definitions alone.
    definitions: Sequence[Definition | Builtin] = ()
    #: Whether a builtin may capture a continuation, with `runtime.continuations`.
    continuations: bool = False
    #: Whether nil is what code gives when it has no value, and so is never a result.
    silent_nil: bool = False
    printer: Printer = field(default_factory=Printer)
    #: What reading an unbound global does: it raises an error, or gives a value.
    unbound: Callable[[str], object] = not_found
    #: Turns Python values into Lisp ones and back.
    bridge: Bridge = field(default_factory=Bridge)
    #: What the command-line prompt shows when code gives no result.
    no_result: str = ""
    #: The name of the builtin that says whether two values are equal, for checking exercises.
    equality: str = "="
    #: The globals in which `lisp-kernel run` puts the program's arguments.
    argument_names: Sequence[str] = ("*ARGV*",)
    #: From other languages' words to the name or code that says the same here.
    habits: Mapping[str, str] = field(default_factory=dict)
    #: Asked in turn about an error, until one has advice.
    hints: Sequence[Hint] = ()
    #: For indenting as Emacs does: how many operands come before the body, for each name that
    #: has one. Without this table, the forms' signatures decide.
    body_after: Mapping[str, int] | None = None

    def __post_init__(self) -> None:
        for table in ("builtins", "macros"):  # a generator would serve only one interpreter
            object.__setattr__(self, table, tuple(getattr(self, table)))
        check_dialect(vars(self))
        object.__setattr__(self, "title", self.title or self.name)

    @cached_property
    def declarations(self) -> Mapping[str, Declaration]:
        """Everything that the manual lists, by name."""
        tables = (*self.builtins, *self.macros, *self.forms)
        return {each.name: each for each in (*filter(is_public, self.definitions), *tables)}

    def derive(
        self,
        name: str,
        *,
        forms: Iterable[SpecialForm] = (),
        builtins: Iterable[Builtin] = (),
        macros: Iterable[Builtin] = (),
        values: Mapping[str, object] | None = None,
        prelude: str = "",
        habits: Mapping[str, str] | None = None,
        without: Iterable[str] = (),
        **replacements: Any,
    ) -> Dialect:
        """A dialect with these additions and replacements, and none of the names in `without`."""
        added_forms, added_builtins, added_macros = [*forms], [*builtins], [*macros]
        added = [
            getattr(each, "name", "") for each in (*added_forms, *added_builtins, *added_macros)
        ]
        without = set(without)
        if absent := without - {*self.declarations, *self.values}:
            raise ValueError(f"{self.name} has no {', '.join(sorted(absent))} to do without")
        gone = {*without, *added, *(values or {})}
        return replace(
            self,
            name=name,
            forms=[*(each for each in self.forms if each.name not in gone), *added_forms],
            builtins=[*(each for each in self.builtins if each.name not in gone), *added_builtins],
            macros=[*(each for each in self.macros if each.name not in gone), *added_macros],
            definitions=[
                replace(each, signature="") if each.name in gone else each
                for each in self.definitions
            ],
            values={k: v for k, v in self.values.items() if k not in gone} | dict(values or {}),
            prelude=f"{self.prelude}\n{prelude}".strip(),
            habits=habits_without(without, self.habits) | dict(habits or {}),
            **{"title": name, "extensions": (), **replacements},
        )
