"""Does builtins' work in place, with only the checks that the flow of types leaves open.

`(+ a b)` may become Python's `a + b` if `+` has not been redefined and both are numbers. This
pass follows both facts through the code. Where one is not known it adds a test, and keeps the
plain call for when the test fails. Here the product is known to be a number:

>>> from interpreter.workbench import show_pass
>>> show_pass("type_flow", "(fn (x) (inc (* x x)))")
(function (x)
  (cond
    (assume intact)
    ({a + 1} ({a * b if checked} x x))
    (tail-builtin-call global:inc (builtin-call global:* x x))))
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from interpreter.compiler import ir
from interpreter.compiler.choices import operation_for
from interpreter.compiler.effects import hazards, only_reads, relies_on_names, type_proved_by
from interpreter.compiler.facts import Facts
from interpreter.compiler.frames import is_temporary
from interpreter.data.types import FUNCTION, Types, either

Typed = tuple[ir.Node, Types]

#: The type of code that gives no value, because it goes round a loop instead.
NO_VALUE: Types = ()


def follow_types(node: ir.Node, relied_on: Collection[str]) -> ir.Node:
    return TypeFlow(relied_on).visit(node, Facts())[0]


@dataclass
class TypeFlow:
    """`loops` and `versions` each build on this, since both need what it knows at each call."""

    #: The builtins' names that the code relies on.
    names: Collection[str]
    #: The function whose body this goes through.
    function: ir.Function | None = None
    #: What is known at each way back to the top of the local loops that are open.
    rounds: dict[ir.Label, list[Facts]] = field(default_factory=dict, init=False)

    def visit(self, node: ir.Node, facts: Facts) -> Typed:
        """The new node and its type. `facts` moves on from before the node to after it."""
        match node:
            case ir.Const(value):
                return node, (type(value),)
            case ir.Local(variable):
                return node, facts.types.get(variable)
            case ir.Global(likely=likely):
                return self.visit(likely, facts) if likely and facts.certain else (node, None)
            case ir.Call(expansion=ir.Expansion() as expansion):
                return self.expanded_call(node, expansion, facts)
            case ir.Call(builtin=None):
                return (self.goes_round(node) and self.guarded(node, facts)) or self.call(
                    node, facts
                )
            case ir.Call():
                return self.builtin_call(node, facts)
            case ir.Cond():
                return self.guarded(node, facts) or self.cond(node, facts)
            case ir.Block(steps):
                return self.guarded(node, facts) or self.block(steps, facts)
            case ir.SetLocal(variable, value):
                value, types = self.visit(value, facts)
                facts.set(variable, types)
                return ir.SetLocal(variable, value), types
            case ir.SetGlobal(origin, value):
                value, types = self.visit(value, facts)
                facts.certain &= not self.function or origin.name != self.function.alias
                return ir.SetGlobal(origin, value), types
            case ir.Function():
                return self.inner_function(node, facts.inherited(node.free)), FUNCTION
            case ir.Inlined():
                body, types = self.visit(node.body, facts)
                return replace(node, body=body), types
            case ir.Traversal():
                return self.traversal(node, facts)
            case ir.Repeat():
                return self.guarded(node, facts) or self.repeat(node, facts)
            case ir.Recur(label, values):
                values, types_ = self.visit_all(values, facts)
                self.rounds[label].append(again := facts.copy())
                for parameter, types in zip(label.parameters, types_, strict=True):
                    again.set(parameter, types)
                return ir.Recur(label, values), NO_VALUE
            case ir.While():
                return self.loop(node, facts), None
            case ir.Try(body, variable, handler):
                after_failure = facts.inherited(facts.types)
                body, types = self.visit(body, facts)
                handler, handler_types = self.visit(handler, after_failure)
                facts.merge(after_failure)
                return ir.Try(body, variable, handler), either(types, handler_types)
        raise TypeError(node)

    def visit_all(
        self, nodes: Sequence[ir.Node], facts: Facts
    ) -> tuple[list[ir.Node], list[Types]]:
        visited = [self.visit(node, facts) for node in nodes]
        return [node for node, _ in visited], [types for _, types in visited]

    def block(self, steps: Sequence[ir.Node], facts: Facts) -> Typed:
        """A temporary that only copies a stable value gives way to that value."""
        copies: dict[ir.Variable, ir.Node] = {}
        kept = []
        for index, step in enumerate(steps, 1):
            step, types = self.visit(ir.substituted(step, copies) if copies else step, facts)
            match step:
                case ir.SetLocal(variable, value) if (
                    is_temporary(variable) and ir.is_stable(value) and index < len(steps)
                ):
                    copies[variable] = value
                case _:
                    kept.append(step)
        return ir.block(kept), types

    def cond(self, node: ir.Cond, facts: Facts) -> Typed:
        clauses, exits = [], []
        result, otherwise = NO_VALUE, node.otherwise
        for test, then in node.clauses:
            recognised = type_proved_by(test)
            test = self.visit(test, facts)[0]
            if isinstance(test, ir.Const) and test.value:
                otherwise = then
                break
            if not isinstance(test, ir.Const):
                exits.append(facts.copy())
                if recognised:
                    exits[-1].narrow(*recognised)
                then, types = self.visit(then, exits[-1])
                clauses.append((test, then))
                result = either(result, types)
        otherwise, types = self.visit(otherwise, facts)
        for exit_facts in exits:
            facts.merge(exit_facts)
        return ir.Cond(clauses, otherwise) if clauses else otherwise, either(result, types)

    def loop(self, node: ir.While, facts: Facts) -> ir.Node:
        """Go round until what is known at the top of the loop holds for every round."""
        while True:
            top = facts.copy()
            test = self.visit(node.test, facts)[0]
            bottom = facts.copy()
            body = self.visit(node.body, bottom)[0]
            merged = top.copy()
            merged.merge(bottom)
            if merged == top:
                return ir.While(test, body)
            facts.types, facts.certain = merged.types, merged.certain

    def repeat(self, node: ir.Repeat, facts: Facts) -> Typed:
        top = facts.copy()
        while True:
            self.rounds[node.label], after = [], top.copy()
            body, types = self.visit(node.body, after)
            merged = top.copy()
            for again in self.rounds.pop(node.label):
                merged.merge(again)
            if merged == top:
                facts.types, facts.certain = after.types, after.certain
                return replace(node, body=body), types
            top = merged

    def traversal(self, node: ir.Traversal, facts: Facts) -> Typed:
        operands = self.visit_all(node.operands, facts)[0]
        while True:
            top, after = facts.copy(), facts.copy()
            body = self.visit(node.body, after)[0]
            facts.merge(after)
            if facts == top:
                return replace(node, operands=operands, body=body), node.builtin.gives

    def guarded(self, node: ir.Node, facts: Facts) -> Typed | None:
        """One test may cover the whole of an expression or a loop, or the rest of a round."""
        if facts.certain or not relies_on_names(node):
            return None
        test = ir.Assumption()
        for hazard in hazards(node):
            if not (self.function and self.function.alias and self.goes_round(hazard)):
                return None
            test.identities = [(self.function.alias, self.function.itself)]
        facts.certain = True
        fast, result = self.visit(node, facts)
        facts.certain = False
        for inside in ir.walk(node):  # the plain version may go round an outer loop too
            if isinstance(inside, ir.Recur) and inside.label in self.rounds:
                for again in self.rounds[inside.label]:
                    again.certain = False
        return ir.Cond([(test, fast)], node), result

    def expanded_call(self, call: ir.Call, expansion: ir.Expansion, facts: Facts) -> Typed:
        if whole := self.guarded(call, facts):
            return whole
        steps: list[ir.Node] = []
        [callee] = ir.stabilise([call.callee], steps)
        evaluations: list[ir.Node] = []
        arguments, values = list(call.arguments), {}
        for index, parameter in enumerate(expansion.parameters):
            if parameter is None:  # a function, which only the plain call needs
                if isinstance(arguments[index], ir.Global):
                    [arguments[index]] = ir.stabilise([arguments[index]], steps)
            elif ir.is_stable(arguments[index]) and not (parameter.mutable or expansion.loops):
                values[parameter] = arguments[index]
            else:
                evaluations.append(self.visit(ir.SetLocal(parameter, arguments[index]), facts)[0])
                steps.append(evaluations[-1])
                arguments[index] = ir.Local(parameter)
        was_certain, facts.certain = facts.certain, True
        if was_certain:  # there will be no plain call, so its functions need not be read
            steps = evaluations
        body, result = self.visit(ir.substituted(expansion.body, values), facts)
        facts.certain = was_certain
        if not was_certain:
            plain = replace(call, callee=callee, arguments=arguments, expansion=None)
            body = ir.Cond([(ir.Assumption(), body)], plain)
        return ir.block([*steps, body]), result

    def builtin_call(self, call: ir.Call, facts: Facts) -> Typed:
        builtin = call.builtin
        assert builtin
        if whole := self.guarded(call, facts):
            return whole
        was_certain = facts.certain
        operands, known = self.visit_all(call.arguments, facts)
        node: ir.Node
        if facts.certain or not self.names:
            node = operation_for(call, operands, known)
        elif isinstance(call.callee, ir.Const):
            evident = [(type(o.value),) if isinstance(o, ir.Const) else None for o in operands]
            node = operation_for(call, operands, evident)
        else:
            steps: list[ir.Node] = []
            callee = ir.Const(builtin.function) if was_certain else call.callee
            callee, *operands = ir.stabilise([callee, *operands], steps)
            plain = replace(call, callee=callee, arguments=operands)
            choice = ir.Cond([(ir.Assumption(), operation_for(call, operands, known))], plain)
            node = ir.block([*steps, choice])
        for argument in call.arguments:
            # A later operand might have changed a mutable variable since it was read.
            if isinstance(argument, ir.Local) and (ir.is_stable(argument) or only_reads(call)):
                facts.narrow(argument.variable, builtin.takes)
        return node, builtin.infer(known) if builtin.infer else builtin.gives

    def call(self, call: ir.Call, facts: Facts) -> Typed:
        is_itself = call.recursive and facts.certain
        (callee, *arguments), (_, *known) = self.visit_all([call.callee, *call.arguments], facts)
        otherwise = None if is_itself else call.otherwise
        call = replace(call, callee=callee, arguments=arguments, otherwise=otherwise)
        if call.recursive and (better := self.recursive_call(call, known, is_itself, facts)):
            return better
        facts.after_unknown_call()
        return call, None

    def goes_round(self, node: ir.Node) -> bool:
        """Whether it is a call of the function's own name that will become a loop."""
        return False

    def recursive_call(
        self, call: ir.Call, known: Sequence[Types], is_itself: bool, facts: Facts
    ) -> Typed | None:
        """Something better than a plain call, for a function's call of its own name."""
        return None

    def inner_function(self, function: ir.Function, facts: Facts) -> ir.Node:
        body = replace(self, function=function).visit(function.body, facts)[0]
        return replace(function, body=body)
