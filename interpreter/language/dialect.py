"""The definition of a dialect: tables and small functions, with no evaluator."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from interpreter.core.nodes import Node
from interpreter.language.quoting import Quoter
from interpreter.language.validation import check_dialect
from interpreter.runtime.builtins import Builtin, Declaration, Inline, name_in, primitive
from interpreter.runtime.conversion import Bridge
from interpreter.runtime.environment import not_found
from interpreter.runtime.printer import Printer
from interpreter.runtime.types import ANY, BOOLEAN
from interpreter.syntax.table import Syntax
from interpreter.syntax.tree import Form

if TYPE_CHECKING:
    from interpreter.language.lowering import Lowering

Rule = Callable[[Form, "Lowering"], Node]

#: Only nil and false are false.
LISP_TRUTH = primitive(
    "is-true",
    lambda value: value is not None and value is not False,
    inline=[Inline("a", [BOOLEAN]), Inline("a is not False and a is not None", [ANY])],
    gives=BOOLEAN,
)


@dataclass(frozen=True)
class SpecialForm(Declaration):
    """A list that starts with this name is lowered by its own rule, not as a call."""

    rule: Rule
    #: At the top level its operands are taken as top-level forms, one after another.
    splices: bool = False
    #: A global of the same name takes its place.
    redefinable: bool = False


def special_form(
    signature: str, description: str, example: str, *, name: str | None = None
) -> Callable[[Rule], SpecialForm]:
    """Declare a rule. The name is the signature's first word, unless it is given."""
    return lambda rule: SpecialForm(
        name or name_in(signature), signature, description, example, rule
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Dialect:
    #: Also the name of its kernel.
    name: str
    title: str = ""
    extensions: Sequence[str] = ()
    syntax: Syntax = field(default_factory=Syntax)
    forms: Sequence[SpecialForm] = ()
    builtins: Iterable[Builtin] = ()
    #: Builtins from code to code.
    macros: Iterable[Builtin] = ()
    #: Further globals, as Python values and functions.
    values: Mapping[str, object] = field(default_factory=dict)
    #: More of the library, in the dialect itself. Redefining a global does not affect it.
    prelude: str = ""
    printer: Printer = field(default_factory=Printer)
    truth: Builtin = LISP_TRUTH
    #: Asked first about every form. It gives None to leave the form to the usual rules.
    lower: Callable[[Form, Lowering], Node | None] | None = None
    #: What reading an unbound global does: it raises an error, or gives a value.
    unbound: Callable[[str], object] = not_found
    #: Turns code into data and back.
    quoter: Callable[[], Quoter] = Quoter
    #: Turns Python values into Lisp ones and back.
    bridge: Bridge = field(default_factory=Bridge)
    #: What the command-line prompt shows when code gives no result.
    no_result: str = ""

    def __post_init__(self) -> None:
        for table in ("builtins", "macros"):  # a generator would serve only one interpreter
            object.__setattr__(self, table, tuple(getattr(self, table)))
        check_dialect(self)
        object.__setattr__(self, "title", self.title or self.name)

    @cached_property
    def special_forms(self) -> Mapping[str, SpecialForm]:
        return {form.name: form for form in self.forms}

    @cached_property
    def declarations(self) -> Mapping[str, Declaration]:
        """Everything that the manual lists, by name."""
        return {each.name: each for each in (*self.builtins, *self.macros, *self.forms)}

    def derive(
        self,
        name: str,
        *,
        forms: Iterable[SpecialForm] = (),
        builtins: Iterable[Builtin] = (),
        macros: Iterable[Builtin] = (),
        values: Mapping[str, object] | None = None,
        prelude: str = "",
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
            values={k: v for k, v in self.values.items() if k not in gone} | dict(values or {}),
            prelude=f"{self.prelude}\n{prelude}".strip(),
            **{"title": name, "extensions": (), **replacements},
        )
