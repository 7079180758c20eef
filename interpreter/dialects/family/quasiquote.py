"""Quasiquote, lowered to calls of builtins that no redefinition can reach."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.sequences import EMPTY, cons, make_list, make_vector
from interpreter.data.trees import fold
from interpreter.data.values import Symbol
from interpreter.errors import LispError
from interpreter.language.lowering import Lowering
from interpreter.language.quoting import MAP, VECTOR
from interpreter.library import maps
from interpreter.library.sequences import all_items
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import SYMBOL, Form

_UNQUOTE, _SPLICE = "unquote", "splice-unquote"


def lower_quasiquote(form: Form, lowering: Lowering) -> Node:
    def leaf(template: Form) -> Node:
        if template.is_atom:
            return nodes.Constant(lowering.quoter.to_data(template), form=template)
        return lowering.lower(template.children[1])

    def join(template: Form, items: list[Node]) -> Node:
        spliced = tuple(map(_is_splice, template.children))
        if any(spliced):
            node = lowering.call(_JOIN, [nodes.Constant((template.kind, spliced)), *items])
        else:
            node = lowering.collection(template, items)
        node.form = template
        return node

    return fold(_template(form, lowering), _parts, leaf, join)


def lower_quasiquoteexpand(form: Form, lowering: Lowering) -> Node:
    """The calls of `cons` and `concat` that mal's guide makes of a quasiquote."""
    to_data = lowering.quoter.to_data

    def call(name: str, *operands: object) -> object:
        return make_list([Symbol(name), *operands])

    def leaf(template: Form) -> object:
        if template.kind == SYMBOL:
            return call("quote", to_data(template))
        return to_data(template if template.is_atom else template.children[1])

    def join(template: Form, items: list[object]) -> object:
        if template.kind == MAP and not any(map(_is_hole, template.walk())):
            return call("quote", to_data(template))
        code: object = EMPTY
        for part, item in reversed([*zip(template.children, items, strict=True)]):
            code = call("concat" if _is_splice(part) else "cons", item, code)
        if template.kind == MAP:
            return call("apply", Symbol("hash-map"), code)
        return call("vec", code) if template.kind == VECTOR else code

    return nodes.Constant(fold(_template(form, lowering), _parts, leaf, join))


def _template(form: Form, lowering: Lowering) -> Form:
    match form.children:
        case [_, template] if _is_splice(template):
            raise LispError("~@ needs a list or vector around it to splice into", template.span)
        case [_, template]:
            return template
    raise lowering.malformed(form)


def _parts(template: Form) -> Sequence[Form] | None:
    return None if template.is_atom or _is_hole(template) else template.children


def _is_splice(form: Form) -> bool:
    return _is_hole(form) and form.head == _SPLICE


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
