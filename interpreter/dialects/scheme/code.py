"""The shapes of Scheme's code. A dotted list is a list whose last form but one is `DOT`."""

from collections.abc import Sequence

from interpreter.syntax.tree import LIST, SYMBOL, Form

BYTEVECTOR = "bytevector"


class _Dot(str):
    """The name of the dot, which is not that of the symbol written `|.|`."""

    __slots__ = ()


DOT = _Dot(".")


def split(form: Form) -> tuple[Sequence[Form], Form | None]:
    """A list's items, and its tail if it is dotted. Anything else is a tail with no items."""
    if form.kind != LIST:
        return (), form
    items = form.children
    if len(items) > 2 and items[-2].kind == SYMBOL and items[-2].value is DOT:
        return items[:-2], items[-1]
    return items, None


def joined(place: Form, items: Sequence[Form], tail: Form | None = None) -> Form:
    """The other way round, in the place of another form."""
    if tail is None:
        return place.rewritten(LIST, "(", items)
    if not items:
        return tail
    rest = tail.children if tail.kind == LIST else (place.rewritten(SYMBOL, DOT), tail)
    return place.rewritten(LIST, "(", [*items, *rest])
