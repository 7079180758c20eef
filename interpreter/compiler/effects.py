"""Questions about what a piece of code may do."""

from collections.abc import Iterator

from interpreter.compiler import ir
from interpreter.data.types import Types
from interpreter.runtime.builtins import Builtin


def type_proved_by(test: ir.Node) -> tuple[ir.Variable, Types] | None:
    """The variable and type that a test such as `(list? x)` proves, when it holds."""
    match test:
        case ir.Call(
            arguments=[ir.Call(builtin=Builtin(recognises=types), arguments=[ir.Local(x)])]
        ):
            return x, types
    return None


def evaluated(root: ir.Node) -> Iterator[ir.Node]:
    """The nodes that are left if each call gives way to its expansion."""
    pending = [root]
    while pending:
        yield (node := pending.pop())
        if isinstance(node, ir.Call) and (expansion := node.expansion):
            pending += [a for a, p in zip(node.arguments, expansion.parameters, strict=True) if p]
            pending.append(expansion.body)
        else:
            pending += ir.parts(node)


def size_of(root: ir.Node) -> int:
    return sum(1 for _ in evaluated(root))


def is_pure(root: ir.Node) -> bool:
    """Whether it redefines nothing, so long as its builtins are what they were."""
    return not any(hazards(root))


def hazards(root: ir.Node) -> Iterator[ir.Node]:
    """The parts that keep it from being pure."""
    return (
        node
        for node in evaluated(root)
        if isinstance(node, ir.Function | ir.SetGlobal | ir.While | ir.Try)
        or (isinstance(node, ir.Call) and not (node.builtin or node.expansion))
    )


def relies_on_names(root: ir.Node) -> bool:
    return any(isinstance(n, ir.Call) and isinstance(n.callee, ir.Global) for n in ir.walk(root))


def only_reads(root: ir.Node) -> bool:
    return is_pure(root) and not any(isinstance(node, ir.SetLocal) for node in ir.walk(root))
