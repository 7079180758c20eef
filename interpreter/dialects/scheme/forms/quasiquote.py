"""Quasiquote. It nests: only the commas at the outermost level are evaluated."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.pairs import NIL, make_pairs
from interpreter.data.trees import fold
from interpreter.dialects.scheme.checks import list_items
from interpreter.dialects.scheme.code import joined, split
from interpreter.dialects.scheme.forms.variables import is_word
from interpreter.dialects.scheme.primitives import LIST as LIST_OF
from interpreter.errors import ReadError
from interpreter.language.lowering import Lowering, special_form
from interpreter.language.quoting import VECTOR
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import LIST, Form

#: A part of the template, and how many quasiquotes are around it.
Part = tuple[Form, int]

_LEVEL_CHANGES = {"quasiquote": 1, "unquote": -1, "unquote-splicing": -1}


def _join(spliced: Sequence[bool], *values: object) -> object:
    """The last value is the tail. A last splice is shared, as `append` would share it."""
    *items, tail = values
    if spliced and spliced[-1] and tail is NIL:
        tail = items.pop()
    flat: list[object] = []
    for item, splice in zip(items, spliced, strict=False):
        flat += list_items(",@", item) if splice else [item]
    return make_pairs(flat, tail)


_JOIN = primitive("splice", _join)
_TO_VECTOR = primitive("list->vector", lambda items: list_items(",@", items))


@special_form(
    "(quasiquote template)",
    "Quotes the template, but evaluates each `,x` in it, and splices in each `,@items`.",
    "`(1 ,(+ 1 1) ,@(list 3 4)) → (1 2 3 4)",
)
def quasiquote(form: Form, lowering: Lowering) -> Node:
    if len(form.children) != 2:
        raise lowering.malformed(form)
    evaluated: set[Node] = set()

    def mark(items: Sequence[Form]) -> str | None:
        words = _LEVEL_CHANGES if len(items) == 2 else ()
        return next((word for word in words if is_word(items[0], word, lowering)), None)

    def mark_of(template: Form) -> str | None:
        return mark(template.children) if template.kind == LIST else None

    def is_splice(template: Form, level: int) -> bool:
        return level == 1 and mark_of(template) == "unquote-splicing"

    def parts(part: Part) -> list[Part] | None:
        """A group's items, and then its tail."""
        template, level = part
        level += _LEVEL_CHANGES.get(mark_of(template) or "", 0)
        if not level or not template.children or template.kind not in (LIST, VECTOR):
            return None
        items, tail = split(template) if template.kind == LIST else (template.children, None)
        if template.kind == LIST and len(items) > 2 and not tail and mark(items[-2:]):
            items, tail = (
                items[:-2],
                joined(template, items[-2:]),
            )  # (a . ,b) reads as (a unquote b)
        if tail and is_splice(tail, level):
            raise _nothing_to_splice_into(tail)
        return [(each, level) for each in (*items, tail or joined(template, ()))]

    def leaf(part: Part) -> Node:
        template = part[0]
        if not mark_of(template):
            return nodes.Constant(lowering.quoter.to_data(template), form=template)
        evaluated.add(node := lowering.lower(template.children[1]))
        return node

    def join(part: Part, made: list[Node]) -> Node:
        template = part[0]
        if all(isinstance(each, nodes.Constant) and each not in evaluated for each in made):
            return nodes.Constant(lowering.quoter.to_data(template), form=template)
        spliced = tuple(is_splice(*each) for each in (parts(part) or ())[:-1])
        if any(spliced) or not (isinstance(made[-1], nodes.Constant) and made[-1].value is NIL):
            node = lowering.call(_JOIN, [nodes.Constant(spliced), *made])
        else:
            node = lowering.call(LIST_OF, made[:-1])
        node.form = template
        if template.kind == VECTOR:
            return nodes.Call(nodes.Constant(_TO_VECTOR.function), [node], form=template)
        return node

    if is_splice(form.children[1], 1):
        raise _nothing_to_splice_into(form.children[1])
    return fold((form.children[1], 1), parts, leaf, join)


def _nothing_to_splice_into(splice: Form) -> ReadError:
    return ReadError(",@ needs a list or vector around it to splice into", splice.span)


FORMS = [quasiquote]
