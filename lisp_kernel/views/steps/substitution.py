"""The substitution model: a call becomes its function's body, with values in place of names."""

from __future__ import annotations

from interpreter.core import nodes
from interpreter.core.frames import Frame
from interpreter.data.values import UNBOUND
from interpreter.syntax.tree import SYMBOL, Form


def local_values(root: nodes.Node, frame: Frame) -> dict[Form, object]:
    """The value of each name in the code that means a local of the frame, by the name's form."""
    values: dict[Form, object] = {}
    pending: list[tuple[nodes.Node, frozenset[str]]] = [(root, frozenset())]
    while pending and frame.parent:
        node, hidden = pending.pop()
        match node:
            case nodes.Reference(name, form=Form() as form) if name not in hidden:
                if form.kind == SYMBOL and (value := _local(name, frame)) is not UNBOUND:
                    values[form] = value
            case nodes.Lambda(parameters):
                hidden |= {*parameters.all_names}
            case nodes.Try(body, name, handler):
                pending += [(body, hidden), (handler, hidden | {name})]
                continue
            case nodes.Let(bindings, body):
                for name, expression in bindings:
                    is_function = isinstance(expression, nodes.Lambda)  # which sees itself
                    pending.append((expression, hidden | {name} if is_function else hidden))
                    hidden |= {name}
                pending.append((body, hidden))
                continue
            case nodes.Sequence(steps):
                hidden |= {each.name for each in steps if isinstance(each, nodes.Define)}
        pending += [(child, hidden) for child in nodes.children(node)]
    return values


def _local(name: str, frame: Frame) -> object:
    while frame.parent and name not in frame.bindings():
        frame = frame.parent
    return frame.bindings().get(name, UNBOUND)
