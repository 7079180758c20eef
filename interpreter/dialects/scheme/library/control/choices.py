"""`amb`, as Racket's `sicp` language has it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from interpreter.dialects.scheme.library.control.calling import CALL_CC
from interpreter.errors import LispError
from interpreter.runtime.builtins import primitive
from interpreter.runtime.calls import tail_call, watched
from interpreter.runtime.context import active
from interpreter.runtime.continuations import call_then


class _Choice(NamedTuple):
    continuation: Any
    untried: Sequence[Any]


def _amb(_hops: int, *thunks: object) -> object:
    open_choices: list[_Choice] = vars(active()).setdefault("open_choices", [])

    def take(choice: _Choice) -> object:
        if len(choice.untried) > 1:
            open_choices.append(_Choice(choice.continuation, choice.untried[1:]))
        return tail_call(0, watched(choice.untried[0]), ())

    if thunks:
        return call_then(CALL_CC, [lambda _hops, back: _Choice(back, thunks)], take)
    if not open_choices:
        raise LispError("amb: there are no more choices")
    latest = open_choices.pop()
    return latest.continuation(0, latest)


AMB = primitive("amb", _amb)
