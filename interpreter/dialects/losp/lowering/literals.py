"""Lists, objects and keyed values."""

from collections.abc import Sequence

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.types import ANY, VECTOR, Types
from interpreter.dialects.losp.shapes import KEYED, OBJECT, is_tag, key_of
from interpreter.dialects.losp.values import Object, collect, key_with, make_object
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import Builtin, Inline, primitive
from interpreter.runtime.inline import OPERANDS
from interpreter.syntax.tree import Form

_KEY_WITH_ONE = "key_with(a, b) if type(b) is Several or type(b) is Marker else Keyed(a, b)"


def _object_rules(known: Sequence[Types]) -> list[Inline]:
    """The operands are the tags, without repeats, and then the keyed values."""
    entries = ", ".join(f"{name}.key: {name}.value" for name in OPERANDS[1 : len(known)])
    code = f"new = Object(); new.entries = {{{entries}}}; new._tags = a; new"
    return [Inline(code, [ANY] * len(known))]


_LIST = primitive("list", collect, gives=VECTOR)
_KEYED = primitive("keyed", key_with, inline=[Inline(_KEY_WITH_ONE, [ANY, ANY])])
_OBJECT = primitive("object", make_object, inline_for=_object_rules, gives=(Object,))


def lower_list(form: Form, lowering: Lowering) -> Node:
    return _built(_LIST, lowering.lower_all(form.children), lowering)


def lower_object(form: Form, lowering: Lowering) -> Node:
    tags = tuple(dict.fromkeys(each.value[1:] for each in form.children if is_tag(each)))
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
