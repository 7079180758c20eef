"""Questions about what a piece of code may do."""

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


def is_pure(root: ir.Node) -> bool:
    """Whether it redefines nothing, so long as its builtins are what they were."""
    return not any(
        isinstance(node, ir.Function | ir.SetGlobal | ir.While | ir.Try)
        or (isinstance(node, ir.Call) and not node.builtin)
        for node in ir.walk(root)
    )


def relies_on_names(root: ir.Node) -> bool:
    return any(isinstance(n, ir.Call) and isinstance(n.callee, ir.Global) for n in ir.walk(root))


def only_reads(root: ir.Node) -> bool:
    return not any(isinstance(node, ir.SetLocal) for node in ir.walk(root))
