"""Several calls at once, as processes that take turns between any two of the stepper's steps."""

from collections.abc import Sequence
from functools import partial
from random import Random
from typing import Any

from interpreter.core import nodes
from interpreter.core.frames import Frame
from interpreter.core.rules import Evaluate
from interpreter.core.stepper import Stepper, watching
from interpreter.runtime.context import active
from interpreter.runtime.continuations import delimited
from interpreter.runtime.failures import explain

_LONGEST_TURN = 12


class _Process(Stepper):
    """A builtin's call is one step, even if it calls back."""

    def __init__(self, thunk: Any) -> None:
        super().__init__(_ignore)
        self.value: Any = None
        call = nodes.Call(nodes.Constant(thunk), [])
        self.begin(Evaluate(call, Frame(active().environment)), tail=False)

    def call_builtin(self, function: Any, arguments: Any) -> object:
        call = partial(super().call_builtin, function, arguments)
        return delimited(call, top_level=True) if self.context.delimit else call()

    def take_turn(self, steps: int) -> None:
        try:
            while self.stack and (steps := steps - 1):
                self.value = self.step(self.value, None)
        except Exception as exception:
            error = explain(exception)
            while self.stack:
                self.fail(error)
            raise error from error.__cause__


def interleave(thunks: Sequence[Any]) -> None:
    """The first error ends them all."""
    random = Random()
    with watching(_ignore):  # or compiled functions would each run in one piece
        processes = [_Process(thunk) for thunk in thunks]
        try:
            while running := [each for each in processes if each.stack]:
                random.choice(running).take_turn(random.randint(2, _LONGEST_TURN))
        finally:
            for process in processes:
                process.drop()


def _ignore(_: object) -> None:
    pass
