"""Lists, objects and keyed values."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import VECTOR
from interpreter.dialects.losp.shapes import KEYED, OBJECT, is_tag, key_of
from interpreter.dialects.losp.values import Object, collect, key_with, make_object
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Builtin, primitive
from interpreter.syntax.tree import Form

_LIST = primitive("list", collect, gives=VECTOR)
_KEYED = primitive("keyed", key_with)
_OBJECT = primitive("object", make_object, gives=(Object,))


def lower_list(form: Form, lowering: Lowering) -> Node:
    return _built(_LIST, lowering.lower_all(form.children), lowering)


def lower_object(form: Form, lowering: Lowering) -> Node:
    tags = tuple(each.value[1:] for each in form.children if is_tag(each))
    entries = [lower_keyed(each, lowering) for each in form.children if each.kind == KEYED]
    return _built(_OBJECT, [nodes.Constant(tags), *entries], lowering)


def lower_keyed(form: Form, lowering: Lowering) -> Node:
    """With tags or keys of its own it holds an object, and its other parts are ignored."""
    parts = form.children[1:]
    if any(each.kind == KEYED or is_tag(each) for each in parts):
        parts = (Form(OBJECT, "{{", parts, form.source, parts[0].start, parts[-1].end),)
    node = _built(_KEYED, [nodes.Constant(key_of(form)), *lowering.lower_all(parts)], lowering)
    node.form = node.written = form
    return node


def _built(builder: Builtin, parts: Sequence[Node], lowering: Lowering) -> Node:
    constants = [part.value for part in parts if isinstance(part, nodes.Constant)]
    if len(constants) == len(parts):
        return nodes.Constant(builder.implementation(*constants))
    return lowering.call(builder, parts)
