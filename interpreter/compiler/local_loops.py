"""Puts a local function's body where it is called, if it is called from only one place.

Its tail calls of itself become a loop. So a named `let` or a helper such as `iter` makes no
closure, and the variables around it stay plain locals.

>>> from interpreter.workbench import show_pass
>>> show_pass("local_loops", "(let loop ((i 0)) (if (done? i) i (loop (f i))))", "scheme")
(block
  (set i 0)
  (inlined
    (repeat
      (cond
        (call #<procedure is-true> (call global:done? i))
        i
        (recur (call global:f i))))))
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import TypeGuard

from interpreter.compiler import ir
from interpreter.compiler.frames import STEPPER
from interpreter.core import nodes as core

#: CPython allows twenty nested loops, and type flow goes round each several times.
_MAX_NESTING = 4


def make_local_loops(root: ir.Node, *, resumable: bool) -> ir.Node:
    """If `resumable`, a continuation must not find one variable shared by a loop's rounds."""
    if not any(_bound_function(node) for node in ir.walk(root)):
        return root
    uses = Counter(node.variable for node in ir.walk(root) if isinstance(node, ir.Local))
    root = _Mover(uses, resumable).visit(root)
    _find_captures(root)
    return root


def _bound_function(node: ir.Node) -> tuple[ir.Variable, ir.Function] | None:
    match node:
        case ir.SetLocal(variable, ir.Function() as function) if not variable.mutable:
            return variable, function
    return None


class _Mover:
    def __init__(self, uses: Counter[ir.Variable], resumable: bool) -> None:
        self._uses, self._resumable = uses, resumable

    def visit(self, node: ir.Node) -> ir.Node:
        match node:
            # A named `let` finds its first values after it has made its function.
            case ir.Call(callee=ir.Block([ir.SetLocal() as maker, ir.Local() as callee])) if (
                _bound_function(maker)
            ):
                node = ir.Block([maker, replace(node, callee=callee)])
        node = ir.map_parts(node, self.visit)
        if isinstance(node, ir.Block):
            steps = _flattened(node)
            while self.move_one(steps):  # the helpers that it calls may now be moved too
                pass
            return ir.block(steps)
        return node

    def move_one(self, steps: list[ir.Node]) -> bool:
        used: set[ir.Variable] = set()  # by the later steps themselves
        for index in reversed(range(len(steps))):
            bound = _bound_function(steps[index])
            if (
                bound
                and bound[0] in used
                and (moved := self.moved(*bound, ir.block(steps[index + 1 :])))
            ):
                steps[index:] = _flattened(moved) if isinstance(moved, ir.Block) else [moved]
                return True
            used.update(n.variable for n in _same_function(steps[index]) if isinstance(n, ir.Local))
        return False

    def moved(self, variable: ir.Variable, function: ir.Function, scope: ir.Node) -> ir.Node | None:
        """The code after the function's definition, with the function's body in it."""
        rounds = [node for node in _tails(function.body) if _calls(node, variable, function)]
        if self._uses[variable] != 1 + len(rounds):
            return None
        entries = [node for node in _same_function(scope) if _calls(node, variable, function)]
        if len(entries) != 1 or not self.can_move(function):
            return None
        label = ir.Label(function.parameters)
        body = _replaced(function.body, {each: ir.Recur(label, each.arguments) for each in rounds})
        [entry] = entries
        steps = [*map(ir.SetLocal, function.parameters, entry.arguments)]
        if rounds:
            body = ir.Repeat(label, body)
        body = ir.Inlined(entry.origin, function.origin, False, body)
        moved = _replaced(scope, {entry: ir.block([*steps, body])})
        return moved if _nesting(moved) <= _MAX_NESTING else None

    def can_move(self, function: ir.Function) -> bool:
        """Not if something could tell one call's variables from another's."""
        own = set(_variables_set_in(function))
        if self._resumable and any(each.mutable for each in own):
            return False
        inner = [node for node in _same_function(function.body) if isinstance(node, ir.Function)]
        return not any(own.intersection(_variables_in(each)) for each in inner)


def _flattened(block: ir.Block) -> list[ir.Node]:
    """A definition whose value is not wanted stands in a block of its own."""
    *steps, last = block.steps
    return [
        *(s for each in steps for s in (each.steps if isinstance(each, ir.Block) else [each])),
        last,
    ]


def _calls(node: ir.Node, variable: ir.Variable, function: ir.Function) -> TypeGuard[ir.Call]:
    return (
        isinstance(node, ir.Call)
        and isinstance(node.callee, ir.Local)
        and node.callee.variable is variable
        and function.origin.parameters.rest is None
        and len(node.arguments) == len(function.parameters)
    )


def _same_function(root: ir.Node) -> Iterator[ir.Node]:
    return ir.walk(root, into_functions=False)


def _tails(node: ir.Node) -> Iterator[ir.Node]:
    match node:
        case ir.Block(steps):
            yield from _tails(steps[-1])
        case ir.Cond(clauses, otherwise):
            for branch in (*(then for _, then in clauses), otherwise):
                yield from _tails(branch)
        case ir.Repeat() | ir.Inlined():
            yield from _tails(node.body)
        case _:
            yield node


def _replaced(node: ir.Node, new: Mapping[ir.Call, ir.Node]) -> ir.Node:
    if isinstance(node, ir.Call) and node in new:
        return new[node]
    return (
        node if isinstance(node, ir.Function) else ir.map_parts(node, lambda p: _replaced(p, new))
    )


def _nesting(node: ir.Node) -> int:
    inner = () if isinstance(node, ir.Function) else ir.parts(node)
    return isinstance(node, ir.Repeat) + max([_nesting(each) for each in inner], default=0)


def _variables_in(root: ir.Node) -> Iterator[ir.Variable]:
    return (n.variable for n in ir.walk(root) if isinstance(n, ir.Local | ir.SetLocal | ir.Try))


def _variables_set_in(function: ir.Function) -> Iterator[ir.Variable]:
    """Its own, and those of the functions that have been moved into it."""
    owners = {
        function.origin,
        *(n.function for n in ir.walk(function) if isinstance(n, ir.Inlined)),
    }
    yield from function.parameters
    yield from (each for each in _variables_in(function.body) if each.owner in owners)


def _find_captures(root: ir.Node) -> None:
    """Moved variables have a new owner, and many are no longer captured."""
    for variable in _variables_in(root):
        variable.captured = variable.owner is STEPPER

    def visit(body: ir.Node, owner: core.Lambda | None) -> tuple[set[ir.Variable], bool]:
        """The outer variables that it uses, and whether an inner function uses one of its own."""
        nodes = list(_same_function(body))
        owners = {owner, *(each.function for each in nodes if isinstance(each, ir.Inlined))}
        used = {n.variable for n in nodes if isinstance(n, ir.Local | ir.SetLocal | ir.Try)}
        captured: set[ir.Variable] = set()
        for inner in nodes:
            if isinstance(inner, ir.Function):
                inner.free, inner.has_captured = visit(inner.body, inner.origin)
                captured.update(inner.free)
        for variable in captured:
            variable.captured = True
        for variable in used | captured:
            variable.owner = owner if variable.owner in owners else variable.owner
        free = {each for each in used | captured if each.scope and each.owner is not owner}
        return free, bool(captured - free)

    visit(root, None)
