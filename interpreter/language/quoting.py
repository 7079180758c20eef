"""Code as data: from syntax trees to Lisp values, and back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from interpreter.data.equality import Collection
from interpreter.data.maps import Map
from interpreter.data.sequences import List, Vector
from interpreter.data.trees import fold
from interpreter.data.values import Symbol
from interpreter.language.constructors import LIST_OF, MAP_OF, VECTOR_OF
from interpreter.runtime.builtins import Builtin
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Expansion, Form

VECTOR = "vector"
MAP = "map"

_NOWHERE = Form(CONSTANT, None)
_BUILDERS = {VECTOR: VECTOR_OF, MAP: MAP_OF}


class Quoter:
    """Remembers what it has converted, so that code keeps its place on its way through a macro.

    A dialect with other kinds of group or atom overrides the four small methods.
    """

    def __init__(self) -> None:
        self._data: dict[Form, object] = {}
        self._forms: dict[int, Form] = {}

    def atom_to_data(self, form: Form) -> object:
        return Symbol(form.value) if form.kind == SYMBOL else form.value

    def builder(self, form: Form) -> Builtin:
        """What makes a group's value from its items."""
        return _BUILDERS.get(form.kind, LIST_OF)

    def atom_to_form(self, datum: object, place: Form) -> Form:
        if type(datum) is Symbol:
            return place.rewritten(SYMBOL, datum.name)
        return place.rewritten(CONSTANT, datum)

    def group_of(self, datum: object) -> tuple[str, str] | None:
        """The kind and opener of the group that a value stands for, if it is one."""
        if isinstance(datum, List):
            return LIST, "("
        return (
            (VECTOR, "[") if type(datum) is Vector else (MAP, "{") if type(datum) is Map else None
        )

    def to_data(self, root: Form) -> Any:
        def parts(form: Form) -> Sequence[Form] | None:
            return None if form.is_atom or form in self._data else form.children

        def leaf(form: Form) -> object:
            return self.atom_to_data(form) if form.is_atom else self._data[form]

        def join(form: Form, items: list[object]) -> object:
            datum = self._data[form] = self.builder(form).implementation(*items)
            if items:  # all empty lists are one object, which has no one place
                self._forms[id(datum)] = form
            return datum

        return fold(root, parts, leaf, join)

    def to_form(
        self, root: object, place: Form = _NOWHERE, symbols: Mapping[str, Form] | None = None
    ) -> Form:
        """New forms stand at `place`, except the symbols that have a place of their own.

        `symbols` is given only for the expansion of a macro, whose call is `place`.
        """
        macro = None if symbols is None else getattr(place, "macro", place.head)

        def parts(datum: object) -> Iterable[object] | None:
            if isinstance(datum, Collection) and id(datum) not in self._forms:
                return datum.parts() if self.group_of(datum) else None
            return None

        def leaf(datum: object) -> Form:
            if symbols and type(datum) is Symbol:
                return self.atom_to_form(datum, symbols.get(datum.name, place))
            return self._forms.get(id(datum)) or self.atom_to_form(datum, place)

        def join(datum: object, children: list[Form]) -> Form:
            kind, opener = self.group_of(datum) or (LIST, "(")
            parts = kind, opener, tuple(children), place.source, place.start, place.end
            form = Expansion(*parts, macro) if macro else Form(*parts)
            self._data[form] = datum
            return form

        return fold(root, parts, leaf, join)
