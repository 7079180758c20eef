"""The tree that the compiler's passes hand to one another.

It is the core with names resolved. Every node is still an expression.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from operator import is_
from typing import Any, cast

from interpreter.core import nodes as core
from interpreter.data.types import Types
from interpreter.limits import Meter
from interpreter.runtime.builtins import Builtin, Inline


class Uncompilable(Exception):
    """The code is beyond CPython's compiler, and the stepper must run it."""


@dataclass(eq=False, slots=True)
class Variable:
    name: str
    #: The node whose frame it is in, or None for the compiler's own temporaries.
    scope: core.Node | None = None
    #: The function whose local it becomes, or None at the top level.
    owner: core.Lambda | None = None
    #: Whether it may be bound more than once.
    mutable: bool = False
    captured: bool = False
    #: Whether all its uses are in the rest of the block that sets it, and no loop sets it again.
    confined: bool = False


class Node:
    __slots__ = ()


@dataclass(eq=False, slots=True)
class Const(Node):
    value: Any


@dataclass(eq=False, slots=True)
class Local(Node):
    variable: Variable


@dataclass(eq=False, slots=True)
class Global(Node):
    origin: core.Reference
    #: What it is, unless the program redefines it.
    likely: Const | None = None


@dataclass(eq=False, slots=True)
class SetLocal(Node):
    variable: Variable
    value: Node


@dataclass(eq=False, slots=True)
class SetGlobal(Node):
    origin: core.Define | core.Assign
    value: Node


@dataclass(eq=False, slots=True)
class Block(Node):
    steps: Sequence[Node]


@dataclass(eq=False, slots=True)
class Cond(Node):
    """A chain of `if`s, kept flat. Each test gives a Python bool."""

    clauses: Sequence[tuple[Node, Node]]
    otherwise: Node


@dataclass(eq=False, slots=True)
class While(Node):
    test: Node
    body: Node


@dataclass(eq=False, slots=True)
class Try(Node):
    body: Node
    variable: Variable
    handler: Node


@dataclass(eq=False, slots=True)
class Function(Node):
    origin: core.Lambda
    parameters: Sequence[Variable]
    body: Node
    #: The scopes around it, outermost first.
    scopes: Sequence[core.Node]
    #: The variables of those scopes that it uses.
    free: Collection[Variable]
    #: Whether an inner function uses one of its variables.
    has_captured: bool
    #: The name that it is defined under, by which it may call itself.
    alias: Variable | str | None = None
    #: Holds the function itself, whatever becomes of that name.
    itself: Variable = field(default_factory=lambda: Variable("function"))
    #: A twin with no tests on entry, for the calls that are known to pass them.
    twin: Function | None = None


@dataclass(eq=False, slots=True)
class Expansion:
    """Code that does what a call does, and calls nothing that is unknown."""

    #: The variable for each argument, or None for one that it does not evaluate.
    parameters: Sequence[Variable | None]
    body: Node
    #: Whether it sets its parameters again.
    loops: bool = False


@dataclass(eq=False, slots=True)
class Call(Node):
    origin: core.Node
    callee: Node
    arguments: Sequence[Node]
    otherwise: Builtin | None = None
    tail: bool = False
    #: Whether the callee is the enclosing function's alias.
    recursive: bool = False
    #: What the callee is, unless the program redefines it.
    builtin: Builtin | None = None
    #: What may stand in its place, unless the program redefines the callee.
    expansion: Expansion | None = None
    #: Whether it calls a twin, which is sure to give a value rather than a bounce.
    proven: bool = False
    #: Goes on from this call, if a continuation can return to it.
    resume: Callable[[dict[str, Any], Any], Any] | None = None


# Only the later passes make the nodes below.

#: An inline rule, and the operands whose types must be checked before it may be used.
Choice = tuple[Inline, Sequence[tuple[int, Types]]]


@dataclass(eq=False, slots=True)
class Operation(Node):
    """A builtin's work: by the first choice whose checks hold, or else its implementation."""

    origin: core.Node
    builtin: Builtin
    operands: Sequence[Node]
    choices: Sequence[Choice] = ()
    #: The checks that have been made already, and the variable that holds each one's outcome.
    outcomes: Mapping[tuple[int, Types], Variable] = field(default_factory=dict)


@dataclass(eq=False, slots=True)
class Assumption(Node):
    """A test: that no inlined builtin was redefined, and these identities and types hold."""

    intact: bool = True
    identities: Sequence[tuple[Variable | str, Variable]] = ()
    types: Sequence[tuple[Variable, Types]] = ()


@dataclass(eq=False, slots=True)
class Label:
    """The top of a loop."""

    parameters: Sequence[Variable]
    #: Whether the loop is a whole function's body, rather than a local function's.
    is_entry: bool = False


@dataclass(eq=False, slots=True)
class Repeat(Node):
    """Code that a `Recur` in a tail position of it starts again."""

    label: Label
    body: Node


@dataclass(eq=False, slots=True)
class Recur(Node):
    """Sets a loop's parameters, and goes round it."""

    label: Label
    values: Sequence[Node]


@dataclass(eq=False, slots=True)
class Inlined(Node):
    """A function's body in the place of its call. To an error's stack, it is still a call."""

    call: core.Node
    function: core.Lambda
    tail: bool
    body: Node


@dataclass(eq=False, slots=True)
class Traversal(Node):
    """A builtin's rule that calls one of its operands, with this body in place of that call."""

    origin: core.Node
    builtin: Builtin
    rule: Inline
    #: All but the function.
    operands: Sequence[Node]
    parameters: Sequence[Variable]
    body: Node


@dataclass(eq=False, slots=True)
class Metered(Node):
    """A function's body, which counts as a call in progress."""

    meter: Meter
    body: Node


@dataclass(eq=False, slots=True)
class Sharing(Node):
    """A function's body, which hands these variables' cells to a continuation that captures it."""

    variables: Sequence[Variable]
    body: Node


_LEAVES = frozenset([Local, Const, Global, Assumption])


def parts(node: Node) -> Sequence[Node]:
    if type(node) in _LEAVES:
        return ()
    match node:
        case Call():
            return (node.callee, *node.arguments)
        case Operation():
            return node.operands
        case Cond():
            return (*(part for clause in node.clauses for part in clause), node.otherwise)
        case SetLocal() | SetGlobal():
            return (node.value,)
        case Block():
            return node.steps
        case Function(twin=Function() as twin):
            return (node.body, twin)
        case Function() | Repeat() | Metered() | Sharing() | Inlined():
            return (node.body,)
        case While():
            return (node.test, node.body)
        case Try():
            return (node.body, node.handler)
        case Recur():
            return node.values
        case Traversal():
            return (*node.operands, node.body)
    raise TypeError(node)


def map_parts(node: Node, change: Callable[[Node], Node]) -> Node:
    """The node with each part changed. It is a copy, unless none was."""
    if not (old := parts(node)):
        return node
    new = [change(part) for part in old]
    return node if all(map(is_, old, new)) else with_parts(node, new)


def with_parts(node: Node, new: Sequence[Node]) -> Node:
    if type(node) in _LEAVES:
        return node
    match node:
        case Call():
            return replace(node, callee=new[0], arguments=new[1:])
        case Operation(origin, builtin, _, choices, outcomes):
            return Operation(origin, builtin, new, choices, outcomes)
        case Cond():
            return Cond(list(zip(new[:-1:2], new[1::2], strict=True)), new[-1])
        case SetLocal() | SetGlobal():
            return replace(node, value=new[0])
        case Block():
            return Block(new)
        case Function(twin=Function()):
            return replace(node, body=new[0], twin=cast(Function, new[1]))
        case Function() | Repeat() | Metered() | Sharing() | Inlined():
            return replace(node, body=new[0])
        case While():
            return While(new[0], new[1])
        case Try():
            return Try(new[0], node.variable, new[1])
        case Recur():
            return replace(node, values=new)
        case Traversal():
            return replace(node, operands=new[:-1], body=new[-1])
    raise TypeError(node)


def walk(root: Node, *, into_functions: bool = True) -> Iterator[Node]:
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        if into_functions or type(node) is not Function:
            pending.extend(parts(node))


def substituted(node: Node, values: Mapping[Variable, Node]) -> Node:
    """A copy, with these in place of the variables. One that is set must get another variable."""
    if isinstance(node, Local):
        return values.get(node.variable, node)
    node = with_parts(node, [substituted(part, values) for part in parts(node)])
    if isinstance(node, SetLocal) and isinstance(new := values.get(node.variable), Local):
        node.variable = new.variable
    if isinstance(node, Call) and (expansion := node.expansion):
        node.expansion = replace(expansion, body=substituted(expansion.body, values))
    return node


def is_stable(node: Node) -> bool:
    """Whether it has no effect, and the same value whenever it is evaluated."""
    return type(node) is Const or (type(node) is Local and not node.variable.mutable)


def stabilise(values: Sequence[Node], steps: list[Node]) -> list[Node]:
    """Stable stand-ins for the values. The steps that evaluate them are added to `steps`."""
    stable: list[Node] = []
    for value in values:
        if not is_stable(value):
            temporary = Variable("t")
            steps.append(SetLocal(temporary, value))
            value = Local(temporary)
        stable.append(value)
    return stable


def block(steps: Sequence[Node]) -> Node:
    return steps[0] if len(steps) == 1 else Block(steps)
