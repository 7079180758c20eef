"""Scheme's code as data, and back."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from interpreter.data.pairs import NIL, Pair, make_pairs, unchain
from interpreter.data.text import MutableString
from interpreter.data.trees import fold
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.code import BYTEVECTOR, joined, split
from interpreter.dialects.scheme.sharing import met_again
from interpreter.language.quoting import VECTOR, Quoter
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

_NOWHERE = Form(CONSTANT, None)
_QUOTE = Symbol("quote")


class SchemeQuoter(Quoter):
    """A quoted name loses its alias. Data that has passed through a form comes back as itself."""

    def atom_to_data(self, form: Form) -> object:
        return Symbol(str(form.value)) if form.kind == SYMBOL else form.value

    def to_data(self, root: Form) -> Any:
        def parts(form: Form) -> Sequence[Form] | None:
            if form.is_atom or form in self._data:
                return None
            items, tail = split(form) if form.kind == LIST else (form.children, None)
            return [*items, tail] if tail else items

        def leaf(form: Form) -> object:
            return self._data[form] if form in self._data else self.atom_to_data(form)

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
        """A literal that is circular, or shares its parts, stays whole as a constant."""
        may_share = _shares_parts(root)

        def parts(datum: object) -> Iterable[object] | None:
            if type(datum) is list:
                return None if may_share and _shares_parts(datum) else datum
            if type(datum) is not Pair:
                return None
            items, tail = unchain(datum)
            if may_share and items[0] is _QUOTE and len(items) == 2 and _shares_parts(items[1]):
                items[1] = place.rewritten(CONSTANT, items[1])
            return [*items, tail]

        def leaf(datum: object) -> Form:
            if type(datum) is Symbol:
                given = symbols.get(datum.name) if symbols else None
                return given or place.rewritten(SYMBOL, datum.name)
            if datum is NIL:
                return place.rewritten(LIST, "(")
            if type(datum) is MutableString:
                return remembered(place.rewritten(CONSTANT, datum.text), datum)
            return datum if type(datum) is Form else place.rewritten(CONSTANT, datum)

        def join(datum: object, children: list[Form]) -> Form:
            if type(datum) is list:
                return remembered(place.rewritten(VECTOR, "#(", children), datum)
            written = self._forms.get(id(datum), place)
            return remembered(joined(written, children[:-1], children[-1]), datum)

        def remembered(form: Form, datum: object) -> Form:
            self._data[form] = datum
            return form

        return fold(root, parts, leaf, join)


def _shares_parts(datum: object) -> bool:
    return bool(met_again(datum, only_circles=False))
