"""Turns a function's tail calls of itself into a loop, for as long as it keeps its name.

>>> from interpreter.workbench import show_pass
>>> show_pass("loops", "(def wait (fn (x) (if (ready? x) x (wait (next x)))))")
(set global:wait
  (function (x)
    (repeat
      (cond
        ({a is not False and a is not None} (call global:ready? x))
        x
        (block
          (set t global:wait)
          (set t (call global:next x))
          (cond (assume same-function) (recur t) (tail-self-call t t)))))))
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from interpreter.compiler import ir
from interpreter.compiler.facts import Facts
from interpreter.compiler.type_flow import NO_VALUE, Typed, TypeFlow
from interpreter.data.types import Types, within


def make_loops(node: ir.Node, relied_on: Collection[str]) -> ir.Node:
    return LoopFlow(relied_on).visit(node, Facts())[0]


@dataclass
class LoopFlow(TypeFlow):
    label: ir.Label | None = None
    #: What is assumed at the top of the loop, if anything. A round that breaks it goes `outside`.
    entry: Facts | None = None
    outside: ir.Label | None = None
    loops: bool = field(default=False, init=False)

    def inner_function(self, function: ir.Function, facts: Facts) -> ir.Node:
        flow = LoopFlow(self.names, function, ir.Label(function.parameters, is_entry=True))
        return replace(function, body=flow.repeated(flow.visit(function.body, facts)[0]))

    def repeated(self, body: ir.Node) -> ir.Node:
        return ir.Repeat(self.label, body) if self.label and self.loops else body

    def goes_round(self, node: ir.Node) -> bool:
        if not self.function or self.function.has_captured:
            return False  # closures would share the variables of all rounds
        return isinstance(node, ir.Call) and node.recursive and node.tail

    def recursive_call(
        self, call: ir.Call, known: Sequence[Types], is_itself: bool, facts: Facts
    ) -> Typed | None:
        if not self.goes_round(call):
            return None
        fits = self.fits_entry(known)
        facts.certain &= fits
        node = self.go_round(call, is_itself, fits, facts.certain)
        if not facts.certain:
            facts.after_unknown_call()
        return node, NO_VALUE if facts.certain else None

    def fits_entry(self, known: Sequence[Types]) -> bool:
        """Whether arguments of these types meet what is assumed at the top of the loop."""
        if not (self.function and self.entry):
            return False
        wanted = [self.entry.types.get(parameter) for parameter in self.function.parameters]
        return all(map(within, known, wanted))

    def go_round(self, call: ir.Call, is_itself: bool, fits: bool, certain: bool) -> ir.Node:
        function = self.function
        label = self.outside if self.entry and not fits else self.label
        assert function and function.alias and label
        self.loops |= fits or not self.entry
        if certain or (is_itself and not fits):
            return ir.Recur(label, call.arguments)
        steps: list[ir.Node] = []
        callee = ir.Local(function.itself) if is_itself else call.callee
        callee, *arguments = ir.stabilise([callee, *call.arguments], steps)
        assert isinstance(callee, ir.Local)
        identities: list[tuple[ir.Variable | str, ir.Variable]] = []
        identities += [] if is_itself else [(callee.variable, function.itself)]
        identities += [(function.alias, function.itself)] if fits else []
        assumption = ir.Assumption(fits and bool(self.names), identities)
        recur = ir.Recur(label, arguments)
        plain = replace(call, callee=callee, arguments=arguments)
        return ir.block([*steps, ir.Cond([(assumption, recur)], plain)])
