"""The core nodes. `rules` says what each one means.

Every node remembers the form that it came from, so that errors and pictures can speak in the
dialect's own syntax. Treat nodes as frozen; they are not only because that makes `eval` slow.
"""

from __future__ import annotations

from collections import abc
from dataclasses import dataclass, field, fields, replace
from typing import Any, Protocol

from interpreter.limits import counted
from interpreter.runtime.builtins import Builtin
from interpreter.runtime.parameters import Parameters as Parameters
from interpreter.spans import Span
from interpreter.syntax.tree import Form


@dataclass(slots=True, eq=False)
class Node:
    form: Form | None = field(default=None, kw_only=True, repr=False)
    #: Where `form` came out of a macro call or other wrapping, the outermost such form.
    written: Form | None = field(default=None, kw_only=True, repr=False)

    @property
    def span(self) -> Span | None:
        return self.form.span if self.form else None


@dataclass(slots=True, eq=False)
class Constant(Node):
    value: Any


@dataclass(slots=True, eq=False)
class Reference(Node):
    """The value in the nearest frame that has bound the name so far, or else the global."""

    name: str
    #: Whether it passes all frames by, as a hygienic macro's own names must.
    globally: bool = field(default=False, repr=False)


@dataclass(slots=True, eq=False)
class Define(Node):
    """Binds in the innermost frame, or globally if there is none or if asked. Gives the value."""

    name: str
    value: Node
    globally: bool = False
    #: If not, it gives nil.
    gives_value: bool = field(default=True, repr=False)


@dataclass(slots=True, eq=False)
class Assign(Node):
    """Changes the binding that a reference would find. Gives the value."""

    name: str
    value: Node
    globally: bool = field(default=False, repr=False)
    gives_value: bool = field(default=True, repr=False)


@dataclass(slots=True, eq=False)
class If(Node):
    test: Node
    then: Node
    otherwise: Node
    #: The dialect's idea of truth, from a value to a Python bool.
    truth: Builtin = field(repr=False)


@dataclass(slots=True, eq=False)
class Sequence(Node):
    """One step or more. Gives the last one's value."""

    steps: abc.Sequence[Node]


@dataclass(slots=True, eq=False)
class Let(Node):
    """Makes one frame, and binds in it in order.

    A hidden frame holds a lowering's temporaries: `Define` and pictures pass it by.
    """

    bindings: abc.Sequence[tuple[str, Node]]
    body: Node
    hidden: bool = False
    #: Whether all the values are found first, outside the frame.
    parallel: bool = field(default=False, repr=False)
    #: Names that the body defines. Until it has, they are an error rather than the outer ones.
    reserved: abc.Collection[str] = field(default=(), repr=False)


@dataclass(slots=True, eq=False)
class Repeatable(Node):
    """Code that may run many times. `handover` keeps its notes here."""

    runs: int = field(default=0, kw_only=True, repr=False)
    compiled: abc.Callable[[Any], Any] | None = field(default=None, kw_only=True, repr=False)


class Revisable(Protocol):
    def revise(self) -> None: ...


@dataclass(slots=True, eq=False)
class Lambda(Repeatable):
    parameters: Parameters
    body: Node
    name: str | None = None
    docstring: str | None = None
    #: As a `Let`'s.
    reserved: abc.Collection[str] = field(default=(), kw_only=True, repr=False)
    #: Brings the body up to date, if it calls macros that were defined after it was lowered.
    notes: Revisable | None = field(default=None, kw_only=True, repr=False)


@dataclass(slots=True, eq=False)
class Call(Node):
    """Evaluates the function, then the arguments from left to right, then calls."""

    function: Node
    arguments: abc.Sequence[Node]
    #: If the first value is not a function, this is called with all the values instead.
    otherwise: Builtin | None = field(default=None, repr=False)
    #: A node that does the same, faster. The compiler takes it; the stepper never sees it.
    shortcut: Node | None = field(default=None, repr=False)


@dataclass(slots=True, eq=False)
class Loop(Repeatable):
    """Runs the body while the test holds, in no frame of its own. Gives nil."""

    test: Node
    body: Node
    truth: Builtin = field(repr=False)


@dataclass(slots=True, eq=False)
class Try(Node):
    """If the body fails, runs the handler in a frame that binds `name` to the error's value."""

    body: Node
    name: str
    handler: Node


def children(node: Node) -> abc.Sequence[Node]:
    """The nodes directly below, in the order in which they are written."""
    match node:
        case Constant() | Reference():
            return ()
        case Call():
            return (node.function, *node.arguments)
        case Define() | Assign():
            return (node.value,)
        case If():
            return (node.test, node.then, node.otherwise)
        case Sequence():
            return node.steps
        case Let():
            return (*(value for _, value in node.bindings), node.body)
        case Lambda():
            return (node.body,)
        case Loop():
            return (node.test, node.body)
        case Try():
            return (node.body, node.handler)
    raise TypeError(f"{node!r} is not a core node")


def walk(root: Node) -> abc.Iterable[Node]:
    """The node and all below it. A macro can share parts, so limits count them."""
    return counted(_descendants(root), 0.1)


def _descendants(root: Node) -> abc.Iterator[Node]:
    pending = [root]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(children(node)))


def substitute(root: Node, replacement: abc.Callable[[Node], Node]) -> None:
    """Put its replacement in place of each node below the root, from the top down."""
    pending, seen = [root], {root}

    def replaced(part: Any) -> Any:
        if isinstance(part, list | tuple):
            return type(part)(map(replaced, part))
        if isinstance(part, Node) and (part := replacement(part)) not in seen:
            seen.add(part)
            pending.append(part)
        return part

    while pending:
        if type(node := pending.pop()) is not Constant:
            for each in fields(node):
                setattr(node, each.name, replaced(getattr(node, each.name)))


def replace_constants(root: Node, replacements: abc.Mapping[Constant, Node]) -> Node:
    """A copy of a shallow tree, with these constants replaced."""

    def copied(part: Any) -> Any:
        if isinstance(part, list | tuple):
            return [copied(each) for each in part]
        if not isinstance(part, Node):
            return part
        if isinstance(part, Constant):
            return replacements.get(part, part)
        return replace(part, **{f.name: copied(getattr(part, f.name)) for f in fields(part)})

    result: Node = copied(root)
    return result
