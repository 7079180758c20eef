"""Leaves out the fallbacks, so that the code can be read. What comes out is never run.

>>> from interpreter.workbench import show_pass
>>> show_pass("usual_path", "(fn (m) (inc (get m :count)))")
(function (m) ({a + 1} ({a.entries.get(b)} m :count)))
"""

from dataclasses import replace

from interpreter.compiler import ir


def usual_path(node: ir.Node) -> ir.Node:
    """A function's tests on entry stay, and `...` stands for the version that is behind them."""
    match node:
        case ir.Cond([(ir.Assumption(types=types) as test, usual)], _):
            usual = usual_path(usual)
            return ir.Cond([(test, usual)], ir.Const(...)) if types else usual
        case ir.Operation(choices=[(rule, _), *_]):
            node = replace(node, choices=[(rule, ())])
        case ir.Repeat(label, body):
            body = usual_path(body)
            goes_round = any(isinstance(n, ir.Recur) and n.label is label for n in ir.walk(body))
            return ir.Repeat(label, body) if goes_round else body
        case ir.Block(steps):
            return _without_spare_reads([usual_path(step) for step in steps])
    return ir.map_parts(node, usual_path)


def _without_spare_reads(steps: list[ir.Node]) -> ir.Node:
    """A function that was read only for the plain call is no longer needed."""
    used = {node.variable for step in steps for node in ir.walk(step) if isinstance(node, ir.Local)}

    def is_spare(step: ir.Node) -> bool:
        match step:
            case ir.SetLocal(variable, ir.Global()):
                return variable.scope is None and variable not in used
        return False

    return ir.block([*(step for step in steps[:-1] if not is_spare(step)), steps[-1]])
