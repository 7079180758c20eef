"""Promises."""

from typing import Any

from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.scheme.values import Promise
from interpreter.runtime.builtins import Inline, Library, primitive
from interpreter.runtime.calls import direct_caller
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()


def _delay(thunk: object, is_lazy: bool | None) -> Promise:
    promise = Promise()
    promise.box = [thunk, is_lazy]
    return promise


DELAY = primitive(
    "delay",
    _delay,
    inline=[Inline("promise = Promise(); promise.box = [a, b]; promise", [ANY, ANY])],
    gives=(Promise,),
)


@BUILTINS.add(
    "(force promise)",
    "The promise's value, which is found the first time and then remembered.",
    "(force (delay (+ 1 2))) → 3",
)
def force(_hops: int, promise: Any) -> object:
    if type(promise) is not Promise:
        return promise
    while promise.box[1] is not None:
        thunk, is_lazy = promise.box
        try:
            result = direct_caller(thunk, 0)(0)
        except Capture as capture:
            capture.add(resumption_of_forcing(promise, is_lazy))
            raise
        _settle(promise, is_lazy, result)
    return promise.box[0]


def _settle(promise: Promise, is_lazy: bool, result: Any) -> None:
    box = promise.box
    if box[1] is None:  # the thunk has forced this very promise
        return
    if not is_lazy:
        box[:] = result, None
    elif type(result) is Promise:
        box[:], result.box = result.box, box
    else:
        raise wrong_type("delay-force", "a promise", result)


def resumption_of_forcing(promise: Promise, is_lazy: bool) -> Then:
    def resume(result: object) -> object:
        _settle(promise, is_lazy, result)
        return force(0, promise)

    return Then(resume)


@BUILTINS.add(
    "(make-promise value)", "A promise that has the value already.", "(force (make-promise 1)) → 1"
)
def make_promise(value: object) -> Promise:
    return value if type(value) is Promise else _delay(value, None)


@BUILTINS.add(
    "(promise? value)", "Whether it is a promise.", "(promise? (delay 1)) → #t", gives=BOOLEAN
)
def is_promise(value: object) -> bool:
    return type(value) is Promise
