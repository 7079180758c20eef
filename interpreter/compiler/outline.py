"""The compiler's tree as text, to see what a pass has done."""

from interpreter.compiler import ir
from interpreter.runtime.context import brief

_WIDTH = 84

Outline = str | list["Outline"]


def outline(node: ir.Node) -> str:
    return _laid_out(_outline(node), 0)


def _outline(node: ir.Node) -> Outline:
    parts = [_outline(part) for part in ir.parts(node)]
    match node:
        case ir.Const(value):
            return brief(value)
        case ir.Local(variable):
            return variable.name
        case ir.Global(origin):
            return f"global:{origin.name}"
        case ir.SetLocal(variable):
            return [f"set {variable.name}", *parts]
        case ir.SetGlobal(origin):
            return [f"set global:{origin.name}", *parts]
        case ir.Function():
            return [f"function ({' '.join(each.name for each in node.parameters)})", *parts]
        case ir.Call():
            marks: dict[str, object] = {
                "tail": node.tail,
                "self": node.recursive,
                "builtin": node.builtin,
            }
            marks["expanded"] = node.expansion
            return ["-".join([*(mark for mark in marks if marks[mark]), "call"]), *parts]
        case ir.Operation(builtin=builtin, choices=choices):
            rules = [f"{rule.code}{' if checked' * bool(checks)}" for rule, checks in choices]
            return [f"{{{' | '.join(rules) or builtin.name}}}", *parts]
        case ir.Traversal(builtin=builtin, rule=rule):
            return [
                builtin.name + "-of-array" * bool(rule.arrays) + "-to-array" * rule.gives_array,
                *parts,
            ]
        case ir.Assumption(intact, identities, types):
            tests = ["intact"] * intact + ["same-function"] * len(identities)
            tests += [f"{v.name}:{'|'.join(t.__name__ for t in kinds or ())}" for v, kinds in types]
            return [" ".join(["assume", *tests])]
    return [type(node).__name__.lower(), *parts]


def _laid_out(tree: Outline, indent: int) -> str:
    if isinstance(tree, str):
        return tree
    parts = [_laid_out(part, indent + 2) for part in tree]
    flat = f"({' '.join(parts)})"
    if indent + len(flat) <= _WIDTH and "\n" not in flat:
        return flat
    return "(" + ("\n" + " " * (indent + 2)).join(parts) + ")"
