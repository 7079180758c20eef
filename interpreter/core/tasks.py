"""A node under evaluation on the stepper, and how a continuation keeps one."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from interpreter.core import nodes, rules
from interpreter.core.events import Waiting
from interpreter.core.frames import Closure, Frame
from interpreter.core.rules import Rule
from interpreter.errors import LispError, StackEntry
from interpreter.runtime.failures import add_to_stack, blame
from interpreter.spans import Span


@dataclass(slots=True)
class Task:
    node: nodes.Node
    frame: Frame
    rule: Rule
    #: What the rule has been sent, if a continuation may need that.
    received: list[Any] | None = None
    #: The function whose result this task will give, if it is in a tail position of one.
    function: str | None = None
    #: The call that waits for that result.
    call: nodes.Node | None = None
    #: Where it left the program for one of the library's functions.
    left_at: Span | None = None

    def record(self, error: LispError) -> None:
        """Add this task to the stack of an error that ends it."""
        if not error.stack or error.stack[-1].function is not None:
            add_to_stack(error, StackEntry(None, self.node.span))
        blame(error, self.node.span)
        blame(error, self.left_at)
        if self.call:  # the error is leaving the function that its last place is in
            error.stack[-1] = error.stack[-1]._replace(function=self.function)
            if self.call.form:
                add_to_stack(error, StackEntry(None, self.call.span))

    def waiting(self, *, applying: bool) -> Waiting:
        values = (self.received or [])[1:]
        return Waiting(self.node, self.frame, values, applying, self.function)

    def replayed(self, enclose: Callable[[Closure], object]) -> "Task":
        """A generator cannot be copied, so a new one is sent all that this one was.

        That is harmless, since a rule changes nothing until it has the values of all its parts.
        """
        rule = rules.evaluate(self.node, self.frame, enclose)
        for value in self.received or ():
            rule.send(value)
        received = list(self.received or ())
        return Task(self.node, self.frame, rule, received, self.function, self.call, self.left_at)
