"""What the stepper tells whoever is watching.

The events describe a stack of nodes under evaluation. `Began` pushes one, or replaces the top
if `tail`; `Finished` and `Failed` pop one. When a builtin such as `map` calls a function, that
call is pushed on top of the builtin's, as a `Call` node of constants that has no form.
`Jumped` replaces the whole stack.

An observer may have a method `ignores`, which is given a function and its arguments, or the
request to evaluate a loop. If it says so, they run compiled and unseen, as a builtin does.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interpreter.core.frames import Frame
from interpreter.core.nodes import Node
from interpreter.errors import LispError


@dataclass(frozen=True, slots=True)
class Began:
    node: Node
    frame: Frame
    tail: bool


@dataclass(frozen=True, slots=True)
class Called:
    """The top node is applying a function. A closure's body then begins in the node's place."""

    function: Any
    arguments: Sequence[Any]
    #: The frame of the closure's body, or None for a builtin.
    frame: Frame | None
    #: Whether this call is the last act of the function that makes it.
    tail: bool


@dataclass(frozen=True, slots=True)
class Finished:
    node: Node
    value: Any


@dataclass(frozen=True, slots=True)
class Failed:
    node: Node
    error: LispError


class Waiting(NamedTuple):
    """A node that is under evaluation in a continuation."""

    node: Node
    frame: Frame
    #: The values of the parts that it has evaluated so far.
    values: Sequence[Any]
    #: Whether it has them all, and waits for the builtin that it has called.
    applying: bool
    #: The function whose result it will give, if it is in a tail position of one.
    function: str | None


@dataclass(frozen=True, slots=True)
class Jumped:
    """A continuation was called. The stack is now this, and its top node is about to finish."""

    #: Outermost first.
    stack: Sequence[Waiting]


Event = Began | Called | Finished | Failed | Jumped
Observer = Callable[[Event], None]
