"""The code that gave a global its value. A function carries its own, but a number does not."""

from collections.abc import Iterator

from interpreter.core import nodes


def origins_in(top_level: nodes.Node) -> Iterator[tuple[str, nodes.Node]]:
    """Each global that the form binds, outside any function or scope, with its value's code."""
    pending, temporaries = [top_level], dict[str, nodes.Node]()
    while pending:
        match node := pending.pop():
            case nodes.Lambda() | nodes.Let(hidden=False):
                continue
            case nodes.Let(bindings):
                temporaries.update(bindings)
            case nodes.Define(name, value) | nodes.Assign(name, value):
                held = temporaries.get(value.name) if isinstance(value, nodes.Reference) else None
                yield name, held or value
        pending += reversed(nodes.children(node))
