"""Lets a continuation return to any call that waits. Only a dialect that has them runs this.

What Python has evaluated of an expression cannot be read from its frame, but its variables can.
So each value that waits for a call goes into a variable:

>>> from interpreter.workbench import show_pass
>>> show_pass("resuming", "(fn (f x) (f (f x) (f 1)))")
(function (f x) (block (set t (call f x)) (tail-call f t (call f 1))))
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from interpreter.compiler import ir

Resume = Callable[[dict[str, Any], Any], Any]


@dataclass(eq=False)
class Host:
    """A function, or a top-level form, that calls are made in."""

    function: ir.Function | None
    body: ir.Node = field(init=False)


#: Makes the way back to the call in this host that is marked with it.
MakeResume = Callable[[Host], Resume]


def mark_resumable(root: ir.Node, make: MakeResume) -> ir.Node:
    return _body(root, Host(None), make)


def share_assigned(root: ir.Node) -> None:
    """Any call may return twice, so it may seem to change a variable that is assigned later."""
    for node in ir.walk(root):
        if isinstance(node, ir.SetLocal):
            node.variable.captured |= node.variable.mutable


def _body(node: ir.Node, host: Host, make: MakeResume) -> ir.Node:
    host.body, waits = _marked(node, host, make)
    return sharing(host.body) if waits else host.body


def sharing(body: ir.Node) -> ir.Node:
    assigned = [each for each in variables_in(body) if each.mutable]
    return ir.Sharing(assigned, body) if assigned else body


def _marked(node: ir.Node, host: Host, make: MakeResume) -> tuple[ir.Node, bool]:
    """The new node, and whether there is a waiting call in it."""
    if isinstance(node, ir.Function):
        return replace(node, body=_body(node.body, Host(node), make)), False
    marked = [_marked(part, host, make) for part in ir.parts(node)]
    parts = [part for part, _ in marked]
    last = max((index for index, (_, waits) in enumerate(marked) if waits), default=-1)
    steps: list[ir.Node] = []
    if last > 0 and isinstance(node, ir.Call | ir.Operation | ir.Recur):
        parts[:last] = ir.stabilise(parts[:last], steps)
    node, waits = ir.with_parts(node, parts), last >= 0
    if isinstance(node, ir.Call) and not (node.tail or node.proven or _is_plain_builtin(node)):
        node.resume, waits = make(host), True
    return ir.block([*steps, node]), waits


def _is_plain_builtin(call: ir.Call) -> bool:
    return call.builtin is not None and isinstance(call.callee, ir.Const)


def remainder(host: Host, resume: Resume, value: ir.Variable) -> tuple[ir.Node, list[ir.Variable]]:
    """What is left to do once the call has given `value`, and the variables that it finds set."""
    done: list[ir.Node] = []

    def rest_of(node: ir.Node) -> ir.Node | None:
        if isinstance(node, ir.Call) and node.resume is resume:
            return ir.Local(value)
        parts = () if isinstance(node, ir.Function) else ir.parts(node)
        for index, part in enumerate(parts):
            if rest := rest_of(part):
                done.extend(parts[: index : 2 if isinstance(node, ir.Cond) else 1])  # not branches
                return _from_part(node, index, rest)
        return None

    def without_loop(node: ir.Node) -> ir.Node:
        if isinstance(node, ir.Function):
            return node
        node = ir.map_parts(node, without_loop)
        if isinstance(node, ir.Recur) and node.label.is_entry and (function := host.function):
            return ir.Call(function.origin, ir.Local(function.itself), node.values, tail=True)
        return node.body if isinstance(node, ir.Repeat) and node.label.is_entry else node

    rest = rest_of(host.body)
    assert rest is not None
    rest = without_loop(rest)
    entry = host.function
    known = {*entry.parameters, *entry.free, entry.itself} if entry else set()
    known.update(each for part in done for each in variables_in(part))
    own = {each.variable for each in _walk(rest) if isinstance(each, ir.SetLocal)} - known
    own |= {each.itself for each in _walk(rest) if isinstance(each, ir.Function)}
    own |= {v for each in _walk(rest) if isinstance(each, ir.Traversal) for v in each.parameters}
    return rest, [each for each in variables_in(rest) if each not in own and each is not value]


def _from_part(node: ir.Node, index: int, rest: ir.Node) -> ir.Node:
    """The node, from the middle of one of its parts on."""
    parts = [*ir.parts(node)]
    parts[index] = rest
    if isinstance(node, ir.Block):
        return ir.Block(parts[index:])
    if isinstance(node, ir.Repeat) and not node.label.is_entry:
        is_first = ir.Variable("resuming")
        first = ir.Block([ir.SetLocal(is_first, ir.Const(False)), rest])
        body = ir.Cond([(ir.Local(is_first), first)], node.body)
        return ir.Block([ir.SetLocal(is_first, ir.Const(True)), replace(node, body=body)])
    if isinstance(node, ir.Cond):
        is_test = index % 2 == 0 and index < len(parts) - 1
        return ir.with_parts(node, parts[index:]) if is_test else rest
    return ir.with_parts(node, parts)


def variables_in(root: ir.Node) -> Sequence[ir.Variable]:
    """Those that the code uses, but not the inner functions' own."""
    found: list[ir.Variable | str] = []
    for node in _walk(root):
        match node:
            case ir.Local(variable) | ir.SetLocal(variable):
                found.append(variable)
            case ir.Function():
                found += node.free
            case ir.Assumption(_, identities, types):
                found += [each for pair in identities for each in pair]
                found += [variable for variable, _ in types]
    return [each for each in dict.fromkeys(found) if isinstance(each, ir.Variable)]


def _walk(root: ir.Node) -> Iterator[ir.Node]:
    return ir.walk(root, into_functions=False)
