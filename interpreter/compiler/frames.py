"""The variables that a scope's frame may come to hold."""

from collections.abc import Iterator

from interpreter.compiler import ir
from interpreter.core import nodes as core

#: The owner of the variables in the stepper's frames.
STEPPER = core.Lambda(core.Parameters(()), core.Constant(None))


def variables_of(scope: core.Node, owner: core.Lambda | None) -> dict[str, ir.Variable]:
    """A variable for each name that the scope's frame may come to bind."""
    names = [*_defined_in(scope)]
    match scope:
        case core.Lambda(parameters):
            names += parameters.all_names
        case core.Let(bindings):
            names += [name for name, _ in bindings]
        case core.Try(name=name):
            names.append(name)
    return {name: ir.Variable(name, scope, owner, mutable=owner is STEPPER) for name in names}


def is_hidden(node: core.Node) -> bool:
    return isinstance(node, core.Let) and node.hidden


def is_temporary(variable: ir.Variable) -> bool:
    """Whether lowering made it, only to hold one value for the code that follows."""
    is_plain = variable.confined and not (variable.mutable or variable.captured)
    return is_plain and variable.scope is not None and is_hidden(variable.scope)


def _defined_in(scope: core.Node) -> Iterator[str]:
    """The names that a `Define` may add to this node's frame."""
    if is_hidden(scope):
        return
    pending = [scope.handler] if isinstance(scope, core.Try) else [*core.children(scope)]
    while pending:
        node = pending.pop()
        if isinstance(node, core.Define) and not node.globally:
            yield node.name
        if isinstance(node, core.Try):
            pending.append(node.body)
        elif is_hidden(node) or not isinstance(node, core.Let | core.Lambda):
            pending.extend(core.children(node))
