"""Does builtins' work in place, with only the checks that the flow of types leaves open.

`(+ a b)` may become Python's `a + b` if `+` has not been redefined and both are numbers. This
pass follows both facts through the code. Where one is not known it adds a test, and keeps the
plain call for when the test fails. It also turns a function's tail calls of itself into loops.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from interpreter.compiler import ir
from interpreter.compiler.choices import guess_types, operation_for
from interpreter.compiler.effects import is_pure, only_reads, relies_on_names, type_proved_by
from interpreter.compiler.facts import Facts
from interpreter.data.types import FUNCTION, Types, either, within

Typed = tuple[ir.Node, Types]

_NO_VALUE: Types = ()
_CALLS_WORTH_A_VERSION = 3


def specialise(node: ir.Node, relied_on: Collection[str], *, twins: bool) -> ir.Node:
    """Calls of a twin cannot be counted, so limits do without them."""
    return _Flow(relied_on, twins).visit(node, Facts())[0]


def _specialise_function(function: ir.Function, facts: Facts, outer: _Flow) -> ir.Node:
    """A busy function gets two versions. Tests on entry let the first do without most others."""
    inside = list(ir.walk(function.body))
    calls = [node for node in inside if isinstance(node, ir.Call)]
    recursive = any(call.recursive for call in calls)
    busy = (
        recursive
        or any(isinstance(node, ir.While) for node in inside)
        or sum(call.builtin is not None for call in calls) >= _CALLS_WORTH_A_VERSION
    )
    general = _Flow(outer.names, outer.twins, function)
    body = general.visit(function.body, facts.copy())[0]
    if busy and not any(isinstance(node, ir.Function) for node in inside):
        guesses = {v: types for v, types in guess_types(function).items() if v not in facts.types}
        identities = [(function.alias, function.itself)] if recursive and function.alias else []
        assumption = ir.Assumption(bool(outer.names), identities, list(guesses.items()))
        twin = replace(function, itself=ir.Variable(f"{function.origin.name}-unchecked"))
        entry = Facts(facts.types | guesses, certain=True)
        flow = replace(general, entry=entry, twin=twin.itself if outer.twins else None)
        fast = _fast_version(function, entry, flow)
        if any(isinstance(node, ir.Call) and node.proven for node in ir.walk(fast)):
            function = replace(function, twin=replace(twin, body=fast))
            given = [ir.Local(parameter) for parameter in function.parameters]
            fast = ir.Call(function.origin, ir.Local(twin.itself), given, tail=True, proven=True)
        body = ir.Cond([(assumption, fast)], body)
    return replace(function, body=ir.Repeat(body) if general.loops else body)


def _fast_version(function: ir.Function, entry: Facts, flow: _Flow) -> ir.Node:
    """Suppose that the function's calls of itself redefine nothing, and see if that bears out."""
    while True:
        facts = entry.copy()
        body, result = flow.visit(function.body, facts)
        if not flow.twin or not flow.supposed or (facts.certain and within(result, flow.result)):
            return ir.Repeat(body) if flow.loops else body
        flow.twin = flow.twin if facts.certain else None
        flow.result = either(flow.result, result)


@dataclass
class _Flow:
    #: The builtins' names that the code relies on.
    names: Collection[str]
    twins: bool
    function: ir.Function | None = None
    #: In the fast version, what was assumed on entry.
    entry: Facts | None = None
    #: A call of itself that meets them may go to this twin, and is supposed to give `result`.
    twin: ir.Variable | None = None
    result: Types = _NO_VALUE
    supposed: bool = field(default=False, init=False)
    loops: bool = field(default=False, init=False)

    def visit(self, node: ir.Node, facts: Facts) -> Typed:
        """The new node and its type. `facts` moves on from before the node to after it."""
        match node:
            case ir.Const(value):
                return node, (type(value),)
            case ir.Local(variable):
                return node, facts.types.get(variable)
            case ir.Global():
                return node, None
            case ir.Call():
                return self.builtin_call(node, facts) if node.builtin else self.call(node, facts)
            case ir.Cond():
                return self.cond(node, facts)
            case ir.Block(steps):
                steps, types_ = self.visit_all(steps, facts)
                return ir.Block(steps), types_[-1]
            case ir.SetLocal(variable, value):
                value, types = self.visit(value, facts)
                facts.set(variable, types)
                return ir.SetLocal(variable, value), types
            case ir.SetGlobal(origin, value):
                value, types = self.visit(value, facts)
                facts.certain &= not self.function or origin.name != self.function.alias
                return ir.SetGlobal(origin, value), types
            case ir.Function():
                return _specialise_function(node, facts.inherited(), self), FUNCTION
            case ir.While():
                return self.loop(node, facts), None
            case ir.Try(body, variable, handler):
                after_failure = facts.inherited()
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

    def cond(self, node: ir.Cond, facts: Facts) -> Typed:
        clauses, exits = [], []
        result, otherwise = _NO_VALUE, node.otherwise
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

    def builtin_call(self, call: ir.Call, facts: Facts) -> Typed:
        builtin = call.builtin
        assert builtin
        was_certain = facts.certain
        if not was_certain and is_pure(call) and relies_on_names(call):
            facts.certain = True  # one test covers the whole expression
            fast, result = self.builtin_call(call, facts)
            facts.certain = False
            return ir.Cond([(ir.Assumption(), fast)], call), result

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
        fits = call.recursive and self.fits_entry(known)
        if call.recursive and call.tail and self.function and not self.function.has_captured:
            facts.certain &= fits
            node = self.go_round(call, is_itself, fits, facts.certain)
            return node, _NO_VALUE if facts.certain else None
        if fits and self.twin and facts.certain and not call.tail:
            self.supposed = True
            return replace(call, callee=ir.Local(self.twin), proven=True), self.result
        facts.certain = False
        return call, None

    def fits_entry(self, known: Sequence[Types]) -> bool:
        """Whether arguments of these types meet the fast version's assumptions."""
        if not (self.function and self.entry):
            return False
        wanted = [self.entry.types.get(parameter) for parameter in self.function.parameters]
        return all(map(within, known, wanted))

    def go_round(self, call: ir.Call, is_itself: bool, fits: bool, certain: bool) -> ir.Node:
        """A tail call of the function by its own name, as a loop for as long as it has the name."""
        function = self.function
        assert function and function.alias
        self.loops |= fits or not self.entry
        outside = bool(self.entry) and not fits
        if certain:
            return ir.Recur(function.parameters, call.arguments)
        steps: list[ir.Node] = []
        callee = ir.Local(function.itself) if is_itself else call.callee
        callee, *arguments = ir.stabilise([callee, *call.arguments], steps)
        assert isinstance(callee, ir.Local)
        identities: list[tuple[ir.Variable | str, ir.Variable]] = []
        identities += [] if is_itself else [(callee.variable, function.itself)]
        identities += [(function.alias, function.itself)] if fits else []
        assumption = ir.Assumption(fits and bool(self.names), identities)
        recur = ir.Recur(function.parameters, arguments, outside)
        plain = replace(call, callee=callee, arguments=arguments)
        return ir.block([*steps, ir.Cond([(assumption, recur)], plain)])
