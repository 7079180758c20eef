"""`amb`, as Racket's `sicp` language has it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from interpreter.dialects.scheme.library.control.calling import CALL_CC
from interpreter.errors import LispError
from interpreter.language.lowering import SpecialForm
from interpreter.runtime.builtins import primitive
from interpreter.runtime.calls import tail_call, watched
from interpreter.runtime.context import active
from interpreter.runtime.continuations import call_then


class _Choice(NamedTuple):
    continuation: Any
    untried: Sequence[Any]


def _amb(_hops: int, meaning: object, *thunks: object) -> object:
    """MIT Scheme has no `amb`, so its programs may use the name before they define it."""
    if type(meaning) is not SpecialForm:
        return _call_as_usual(meaning, (), thunks)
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


def _call_as_usual(procedure: object, values: Sequence[object], thunks: Sequence[Any]) -> object:
    if not thunks:
        return tail_call(0, watched(procedure), values)
    return call_then(thunks[0], (), lambda v: _call_as_usual(procedure, (*values, v), thunks[1:]))


AMB = primitive("amb", _amb)
