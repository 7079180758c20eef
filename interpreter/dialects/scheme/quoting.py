"""Scheme's code as data, and back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pairs, unchain
from interpreter.data.text import MutableString
from interpreter.data.trees import fold
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.code import BYTEVECTOR, joined, split
from interpreter.language.quoting import VECTOR, Quoter
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

_NOWHERE = Form(CONSTANT, None)


class SchemeQuoter(Quoter):
    """A quoted name loses its alias. Pairs can change, so only their places are remembered."""

    def to_data(self, root: Form) -> Any:
        def parts(form: Form) -> Sequence[Form] | None:
            if form.is_atom:
                return None
            items, tail = split(form) if form.kind == LIST else (form.children, None)
            return [*items, tail] if tail else items

        def leaf(form: Form) -> object:
            return Symbol(str(form.value)) if form.kind == SYMBOL else form.value

        def join(form: Form, items: list[Any]) -> object:
            if form.kind != LIST:
                return bytearray(items) if form.kind == BYTEVECTOR else items
            datum = make_pairs(items[:-1], items[-1]) if split(form)[1] else make_pairs(items)
            if items:
                self._data[form], self._forms[id(datum)] = datum, form
            return datum

        return fold(root, parts, leaf, join)

    def to_form(
        self, root: object, place: Form = _NOWHERE, symbols: Mapping[str, Form] | None = None
    ) -> Form:
        def parts(datum: object) -> Iterable[object] | None:
            if type(datum) is Pair:
                items, tail = unchain(datum)
                return [*items, tail]
            return datum if type(datum) is list else None

        def leaf(datum: object) -> Form:
            if type(datum) is Symbol:
                given = symbols.get(datum.name) if symbols else None
                return given or place.rewritten(SYMBOL, datum.name)
            if datum is NIL:
                return place.rewritten(LIST, "(")
            return place.rewritten(CONSTANT, datum.text if type(datum) is MutableString else datum)

        def join(datum: object, children: list[Form]) -> Form:
            if type(datum) is list:
                return place.rewritten(VECTOR, "#(", children)
            return joined(self._forms.get(id(datum), place), children[:-1], children[-1])

        return fold(root, parts, leaf, join)
