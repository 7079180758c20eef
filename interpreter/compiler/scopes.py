"""Scope analysis: core nodes in, IR out, with each name resolved to a variable or a global.

A frame gains its bindings as the code runs, and until then a name means the outer one. Where
that cannot be settled here, the variable starts out `UNBOUND` and reading it checks.

>>> from interpreter.workbench import show_pass
>>> show_pass("scopes", "(fn (x) (let (y x) (f y)))")
(function (x) (block (set y x) (call global:f y)))
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import groupby

from interpreter.compiler import ir
from interpreter.compiler.frames import STEPPER, is_hidden, variables_of
from interpreter.core import nodes as core
from interpreter.core.frames import reserved_by, unassigned
from interpreter.data.types import ANY, BOOLEAN
from interpreter.data.values import UNBOUND
from interpreter.runtime.builtins import Builtin, Inline, primitive

#: The passes and CPython's compiler all recurse. A chain of `else if`s counts as one level.
MAX_DEPTH = 100

_IS_BOUND = primitive(
    "is-bound",
    lambda value: value is not UNBOUND,
    inline=[Inline("a is not UNBOUND", [ANY])],
    gives=BOOLEAN,
)
_UNASSIGNED = primitive("unassigned", unassigned)


def resolve_scopes(
    node: core.Node, around: Sequence[core.Node] = ()
) -> tuple[ir.Node, Collection[ir.Variable]]:
    """The IR, and the variables that it uses of the scopes `around` it."""
    resolver = _Resolver()
    resolver.scopes = [_Scope(each, variables_of(each, STEPPER), in_loop=False) for each in around]
    tree = resolver.resolve(node)
    if isinstance(node, core.Lambda) and node.name and not around:
        tree = _aliased(tree, node.name)
    return tree, resolver.free[None]


@dataclass
class _Scope:
    node: core.Node
    variables: dict[str, ir.Variable]
    in_loop: bool
    #: The variables that some read or assignment must check.
    checked: dict[ir.Variable, None] = field(default_factory=dict)
    #: Those of a `letrec` with computed values, which a continuation may assign again.
    computed: list[ir.Variable] = field(default_factory=list)

    def confined(self, name: str) -> ir.Variable:
        self.variables[name].confined = True
        return self.variables[name]

    def opened(self, steps: Sequence[ir.Node]) -> ir.Node:
        for variable in self.computed:
            if variable.captured:  # only a closure can tell this from binding it afresh
                variable.mutable, self.checked[variable] = True, None
        return ir.block([*(ir.SetLocal(each, ir.Const(UNBOUND)) for each in self.checked), *steps])


class _Resolver:
    def __init__(self) -> None:
        self.scopes: list[_Scope] = []
        self.function: core.Lambda | None = None
        self.bound: set[ir.Variable] = set()  # for certain, at the point reached
        self.ever_bound: set[ir.Variable] = set()
        self.with_captured: set[core.Lambda | None] = set()
        self.free: defaultdict[core.Lambda | None, set[ir.Variable]] = defaultdict(set)
        self.in_loop = False
        self.depth = 0

    def resolve(self, node: core.Node) -> ir.Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise ir.Uncompilable("it is nested too deeply")
        result = self.convert(node)
        self.depth -= 1
        return result

    def convert(self, node: core.Node) -> ir.Node:
        match node:
            case core.Constant(value):
                return ir.Const(value)
            case core.Reference(globally=True):
                return ir.Global(node)
            case core.Reference(name):
                return self.nearest(node, name, ir.Local, ir.Global(node))
            case core.Call(shortcut=core.Node() as shortcut):
                return self.resolve(shortcut)
            case core.Call(function, arguments, otherwise):
                callee = self.resolve(function)
                return ir.Call(node, callee, [self.resolve(each) for each in arguments], otherwise)
            case core.If():
                return self.chain_of_ifs(node)
            case core.Sequence(steps):
                return self.sequence(steps)
            case core.Let(parallel=True):
                return self.parallel_let(node)
            case core.Let(bindings, body):
                with self.scope(node) as scope:
                    work = [self.bind(scope.confined(name), value) for name, value in bindings]
                    work.append(self.resolve(body))
                return scope.opened(work)
            case core.Lambda():
                return self.lambda_(node)
            case core.Define():
                return _giving(self.define(node), node.gives_value)
            case core.Assign():
                return _giving(self.assign(node), node.gives_value)
            case core.Loop(test, body, truth):
                outer, self.in_loop = self.in_loop, True
                loop = ir.While(self.test(node, test, truth), self.perhaps(body))
                self.in_loop = outer
                return loop
            case core.Try(body, name, handler):
                attempt = self.perhaps(body)
                with self.scope(node) as scope:
                    self.mark_bound(scope.variables[name])
                    recovery = self.perhaps(handler)
                return ir.Try(attempt, scope.variables[name], scope.opened([recovery]))
        raise TypeError(node)

    def sequence(self, steps: Sequence[core.Node]) -> ir.Node:
        """Functions that are defined in a row are all bound before any of them can run."""
        work = []
        for _, run in groupby(steps, lambda step: self.function_defined_by(step) is None):
            group = list(run)
            self.bound.update(filter(None, map(self.function_defined_by, group)))
            work += [self.resolve(step) for step in group]
        return ir.block(work)

    def function_defined_by(self, node: core.Node) -> ir.Variable | None:
        if isinstance(node, core.Define) and isinstance(node.value, core.Lambda):
            scope = None if node.globally else self.innermost()
            return scope.variables[node.name] if scope else None
        return None

    def innermost(self) -> _Scope | None:
        return next((each for each in reversed(self.scopes) if not is_hidden(each.node)), None)

    def parallel_let(self, node: core.Let) -> ir.Node:
        values = [self.resolve(value) for _, value in node.bindings]
        with self.scope(node) as scope:
            variables = [scope.confined(name) for name, _ in node.bindings]
            for variable in variables:
                self.mark_bound(variable)
            body = self.resolve(node.body)
        steps: list[ir.Node] = []
        if any(each.mutable for each in variables[:-1]):  # a continuation may bind them afresh
            values = ir.stabilise(values, steps)
        return scope.opened([*steps, *map(ir.SetLocal, variables, values), body])

    def perhaps(self, node: core.Node) -> ir.Node:
        """Resolve code that may not run, so that what it binds cannot be counted on."""
        before = set(self.bound)
        result = self.resolve(node)
        self.bound = before
        return result

    def test(self, origin: core.Node, test: core.Node, truth: Builtin) -> ir.Node:
        return ir.Call(origin, ir.Const(truth.function), [self.resolve(test)])

    def chain_of_ifs(self, node: core.Node) -> ir.Node:
        clauses: list[tuple[ir.Node, ir.Node]] = []
        while isinstance(node, core.If):
            clauses.append((self.test(node, node.test, node.truth), self.perhaps(node.then)))
            if len(clauses) == 1:
                after_first_test = set(self.bound)
            node = node.otherwise
            while isinstance(node, core.Sequence) and len(node.steps) == 1:
                node = node.steps[0]
        chain = ir.Cond(clauses, self.resolve(node))
        self.bound = after_first_test
        return chain

    def lambda_(self, node: core.Lambda) -> ir.Function:
        if node.notes:
            node.notes.revise()
        enclosing = [scope.node for scope in self.scopes]
        outer = self.function, self.in_loop
        self.function, self.in_loop = node, False
        names = node.parameters.all_names
        with self.scope(node) as scope:
            # Of two parameters with one name the later wins, and the earlier gets a dummy.
            parameters = [
                ir.Variable(name) if name in names[index + 1 :] else scope.variables[name]
                for index, name in enumerate(names)
            ]
            for parameter in parameters:
                self.mark_bound(parameter)
            body = self.perhaps(node.body)
        self.function, self.in_loop = outer
        has_captured = node in self.with_captured
        free = self.free[node]
        self.free[self.function] |= {each for each in free if each.owner is not self.function}
        return ir.Function(node, parameters, scope.opened([body]), enclosing, free, has_captured)

    def define(self, node: core.Define) -> ir.Node:
        if not node.globally and (scope := self.innermost()):
            variable = scope.variables[node.name]
            variable.mutable |= self.in_loop
            is_computed = not isinstance(node.value, core.Lambda | core.Constant)
            if is_computed and node.name in reserved_by(scope.node):
                scope.computed.append(variable)
            if variable.owner is STEPPER:
                self.capture(variable, scope)
            return self.bind(variable, node.value)
        return ir.SetGlobal(node, _aliased(self.resolve(node.value), node.name))

    def assign(self, node: core.Assign) -> ir.Node:
        if node.globally:
            return ir.SetGlobal(node, self.resolve(node.value))
        steps: list[ir.Node] = []
        [value] = ir.stabilise([self.resolve(node.value)], steps)

        def set_local(variable: ir.Variable) -> ir.Node:
            variable.mutable = True
            return ir.SetLocal(variable, value)

        steps.append(self.nearest(node, node.name, set_local, ir.SetGlobal(node, value)))
        return ir.block(steps)

    def bind(self, variable: ir.Variable, expression: core.Node) -> ir.Node:
        if isinstance(expression, core.Lambda):  # its body cannot run until it is bound
            self.mark_bound(variable)
            return ir.SetLocal(variable, _aliased(self.resolve(expression), variable))
        value = self.resolve(expression)
        self.mark_bound(variable)
        return ir.SetLocal(variable, value)

    def mark_bound(self, variable: ir.Variable) -> None:
        variable.mutable |= variable in self.ever_bound
        self.ever_bound.add(variable)
        self.bound.add(variable)

    def nearest(
        self, origin: core.Node, name: str, use: Callable[[ir.Variable], ir.Node], globally: ir.Node
    ) -> ir.Node:
        """Use the nearest variable of this name that is bound when the code runs."""
        clauses: list[tuple[ir.Node, ir.Node]] = []
        for scope in reversed(self.scopes):
            if not (variable := scope.variables.get(name)):
                continue
            reserved = name in reserved_by(scope.node)
            if variable.owner is not self.function:
                self.capture(variable, scope)
            elif variable not in self.ever_bound and not (self.in_loop or reserved):
                continue
            if variable in self.bound:
                return ir.Cond(clauses, use(variable)) if clauses else use(variable)
            scope.checked[variable] = None
            variable.mutable = True
            is_bound = ir.Call(origin, ir.Const(_IS_BOUND.function), [ir.Local(variable)])
            clauses.append((is_bound, use(variable)))
            if reserved:
                failure = ir.Call(origin, ir.Const(_UNASSIGNED.function), [ir.Const(str(name))])
                return ir.Cond(clauses, failure)
        return ir.Cond(clauses, globally) if clauses else globally

    def capture(self, variable: ir.Variable, scope: _Scope) -> None:
        if scope.in_loop:
            raise ir.Uncompilable("Python would share one variable among all rounds of a loop")
        variable.captured = True
        self.free[self.function].add(variable)
        self.with_captured.add(variable.owner)

    @contextmanager
    def scope(self, node: core.Node) -> Iterator[_Scope]:
        self.scopes.append(_Scope(node, variables_of(node, self.function), self.in_loop))
        yield self.scopes[-1]
        self.bound.difference_update(self.scopes.pop().variables.values())


def _giving(change: ir.Node, gives_value: bool) -> ir.Node:
    return change if gives_value else ir.Block([change, ir.Const(None)])


def _aliased(value: ir.Node, name: ir.Variable | str) -> ir.Node:
    return replace(value, alias=name) if isinstance(value, ir.Function) else value
