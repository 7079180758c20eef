"""Quasiquote, lowered to calls of builtins that no redefinition can reach."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.sequences import EMPTY, cons, make_list, make_vector
from interpreter.data.trees import fold
from interpreter.errors import LispError
from interpreter.language.lowering import Lowering
from interpreter.language.quoting import MAP, VECTOR
from interpreter.library import maps
from interpreter.library.sequences import all_items
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import Form

_UNQUOTE, _SPLICE = "unquote", "splice-unquote"


def lower_quasiquote(form: Form, lowering: Lowering) -> Node:
    def parts(template: Form) -> Sequence[Form] | None:
        return None if template.is_atom or _is_hole(template) else template.children

    def leaf(template: Form) -> Node:
        if template.is_atom:
            return nodes.Constant(lowering.quoter.to_data(template), form=template)
        return lowering.lower(template.children[1])

    def join(template: Form, items: list[Node]) -> Node:
        spliced = tuple(_is_hole(each) and each.head == _SPLICE for each in template.children)
        if any(spliced):
            node = lowering.call(_JOIN, [nodes.Constant((template.kind, spliced)), *items])
        else:
            node = lowering.collection(template, items)
        node.form = template
        return node

    match form.children:
        case [_, template] if _is_hole(template) and template.head == _SPLICE:
            raise LispError("~@ needs a list or vector around it to splice into", template.span)
        case [_, template]:
            return fold(template, parts, leaf, join)
    raise lowering.malformed(form)


def _is_hole(form: Form) -> bool:
    return form.head in (_UNQUOTE, _SPLICE) and len(form.children) == 2


def _join(shape: tuple[str, Sequence[bool]], *values: object) -> object:
    kind, spliced = shape
    pieces = zip(values, spliced, strict=True)
    items = all_items("~@", [value if splice else cons(value, EMPTY) for value, splice in pieces])
    if kind == MAP:
        return maps.hash_map(*items)
    return make_vector(items) if kind == VECTOR else make_list(items)


_JOIN = primitive("splice", _join)
