"""Inky's values, and how code and Python's values turn into them.

`[...]` is the shared list, and `()` is None. Inside a quoted list, a symbol is a `Name` and an
S-expression is an `Expression`. Both remember where they were written, for errors to point at.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from interpreter.data.equality import Collection
from interpreter.data.sequences import EMPTY, List
from interpreter.data.values import Symbol
from interpreter.dialects.inky.scope import Scope
from interpreter.dialects.inky.syntax import QUOTED
from interpreter.host.conversion import ListBridge
from interpreter.language.quoting import Quoter
from interpreter.runtime.builtins import Builtin, primitive
from interpreter.syntax.tree import LIST, SYMBOL, Form


@dataclass(frozen=True, slots=True)
class Name:
    """A symbol, and the locals among which `eval` looks for it. Only its spelling is compared."""

    name: str
    place: Form | None = field(default=None, compare=False, repr=False)
    written_in: Scope | None = field(default=None, compare=False, repr=False)
    evaluated_in: Scope | None = field(default=None, compare=False, repr=False)


class Expression(Collection):
    """An S-expression that has not been evaluated."""

    __slots__ = ("items", "meta", "place")

    def __init__(self, items: Sequence[object], place: Form | None = None) -> None:
        self.items = items
        self.place = place

    def __len__(self) -> int:
        return len(self.items)

    def parts(self) -> Iterable[object]:
        return self.items

    def hash_of(self, part_hashes: list[int]) -> int:
        return hash((Expression, *part_hashes))

    def pair_with(self, other: Collection) -> Iterable[tuple[object, object]] | None:
        if isinstance(other, Expression) and len(self) == len(other):
            return zip(self.items, other.items, strict=True)
        return None


#: Every other value evaluates to itself.
CODE_TYPES = frozenset((Name, Expression))


def is_nothing(value: object) -> bool:
    return value is None or value is EMPTY


@dataclass(slots=True, eq=False, repr=False)
class NameForm(Form):
    """The symbol that a `Name` becomes when its list is evaluated."""

    datum: Name = field(kw_only=True)


class InkyQuoter(Quoter):
    def atom_to_data(self, form: Form) -> object:
        if isinstance(form, NameForm):
            return form.datum
        return Name(form.value, form) if form.kind == SYMBOL else form.value

    def builder(self, form: Form) -> Builtin:
        if form.kind != LIST:
            return super().builder(form)
        return primitive("expression", lambda *items: Expression(items, form) if items else None)

    def atom_to_form(self, datum: object, place: Form) -> Form:
        if type(datum) is Name:
            place = datum.place or place
            return NameForm(
                SYMBOL, datum.name, (), place.source, place.start, place.end, datum=datum
            )
        return place.rewritten(LIST, "(") if datum is None else super().atom_to_form(datum, place)

    def group_of(self, datum: object) -> tuple[str, str] | None:
        if isinstance(datum, List):
            return QUOTED, "["
        return (LIST, "(") if type(datum) is Expression else None

    def to_placed_form(self, datum: object) -> Form:
        """Each group stands where it was written, or else where its first piece of code was."""
        root = self.to_form(datum)
        for form, part in self._data.items():  # the inner ones come first
            original = part.place if type(part) is Expression else None
            if place := original or next((each for each in form.children if each.source), None):
                form.source, form.start, form.end = place.source, place.start, place.end
        return root


class InkyBridge(ListBridge):
    """Python's sequences become lists, and its booleans 1 and 0."""

    def atom_to_lisp(self, value: object) -> object:
        converted = super().atom_to_lisp(value)
        if type(converted) is Symbol:
            return Name(converted.name)
        return int(converted) if type(converted) is bool else converted
