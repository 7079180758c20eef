"""Gives a busy function two versions. Tests on entry let the first do without most others.

Where its recursion is sure to pass those tests again, it goes to a twin that has none.

>>> from interpreter.workbench import show_pass
>>> show_pass("versions", "(def depth (fn (n) (if (< n 1) 0 (inc (depth (dec n))))))")
(set global:depth
  (function (n)
    (cond
      (assume intact same-function n:int|float)
      (tail-call depth-unchecked n)
      (cond
        (cond
          (assume intact)
          ({a} ({a < b if checked} n 1))
          (builtin-call #<function is-true> (builtin-call global:< n 1)))
        0
        (block
          (set t global:inc)
          (set t
            (self-call
              global:depth
              (cond (assume intact) ({a - 1} n) (builtin-call global:dec n))))
          (cond (assume intact) ({a + 1 if checked} t) (tail-builtin-call t t)))))
    (function (n)
      (cond ({a} ({a < b} n 1)) 0 ({a + 1} (self-call depth-unchecked ({a - 1} n)))))))
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from interpreter.compiler import ir
from interpreter.compiler.choices import guess_types
from interpreter.compiler.effects import evaluated
from interpreter.compiler.facts import Facts
from interpreter.compiler.loops import LoopFlow
from interpreter.compiler.type_flow import NO_VALUE, Typed
from interpreter.data.types import Types, either, within

_CALLS_WORTH_A_VERSION = 3


def make_versions(node: ir.Node, relied_on: Collection[str], *, twins: bool = True) -> ir.Node:
    """Calls of a twin cannot be counted, so limits do without them."""
    return _VersionFlow(relied_on, twins=twins).visit(node, Facts())[0]


@dataclass
class _VersionFlow(LoopFlow):
    twins: bool = True
    #: A call of itself that meets `entry` may go to this twin, and is supposed to give `result`.
    twin: ir.Variable | None = None
    result: Types = NO_VALUE
    supposed: bool = field(default=False, init=False)

    def inner_function(self, function: ir.Function, facts: Facts) -> ir.Node:
        label = ir.Label(function.parameters, is_entry=True)
        general = _VersionFlow(self.names, function, label, twins=self.twins)
        body = general.visit(function.body, facts.copy())[0]
        if _is_busy(function):
            guesses = {
                v: types for v, types in guess_types(function).items() if v not in facts.types
            }
            alias = function.alias if _is_recursive(function) else None
            identities = [(alias, function.itself)] if alias else []
            assumption = ir.Assumption(bool(self.names), identities, list(guesses.items()))
            twin = replace(function, itself=ir.Variable(f"{function.origin.name}-unchecked"))
            entry = Facts(facts.types | guesses, certain=True)
            flow = replace(general, label=replace(label), entry=entry, outside=label)
            flow.twin = twin.itself if self.twins else None
            fast = flow.fast_version(function, entry)
            if any(
                isinstance(node, ir.Call) and node.proven
                for node in ir.walk(fast, into_functions=False)
            ):
                function = replace(function, twin=replace(twin, body=fast))
                given = [ir.Local(parameter) for parameter in function.parameters]
                fast = ir.Call(
                    function.origin, ir.Local(twin.itself), given, tail=True, proven=True
                )
            body = ir.Cond([(assumption, fast)], body)
        return replace(function, body=general.repeated(body))

    def fast_version(self, function: ir.Function, entry: Facts) -> ir.Node:
        """Suppose that the function's calls of itself redefine nothing, and see if that is so."""
        while True:
            facts = entry.copy()
            body, result = self.visit(function.body, facts)
            borne_out = facts.certain and within(result, self.result)
            if borne_out or not (self.twin and self.supposed):
                return self.repeated(body)
            self.twin = self.twin if facts.certain else None
            self.result = either(self.result, result)

    def recursive_call(
        self, call: ir.Call, known: Sequence[Types], is_itself: bool, facts: Facts
    ) -> Typed | None:
        if self.twin and facts.certain and not call.tail and self.fits_entry(known):
            self.supposed = True
            facts.forget_shared()
            return replace(call, callee=ir.Local(self.twin), proven=True), self.result
        return super().recursive_call(call, known, is_itself, facts)


def _is_recursive(function: ir.Function) -> bool:
    return any(
        isinstance(node, ir.Call) and node.recursive
        for node in ir.walk(function.body, into_functions=False)
    )


def _is_busy(function: ir.Function) -> bool:
    """One with functions within functions is left alone: their code would double at each level."""
    inside = list(ir.walk(function.body, into_functions=False))
    inner = [node.body for node in inside if isinstance(node, ir.Function)]
    if any(isinstance(node, ir.Function) for body in inner for node in ir.walk(body)):
        return False
    in_place = sum(isinstance(n, ir.Call) and bool(n.builtin or n.expansion) for n in inside)
    loops = any(isinstance(node, ir.While | ir.Repeat) for node in evaluated(function.body))
    return loops or _is_recursive(function) or in_place >= _CALLS_WORTH_A_VERSION
