"""Calling procedures, continuations, several values and evaluating."""

from types import FunctionType
from typing import Any

from interpreter.core.interleaving import interleave
from interpreter.data.types import ANY, BOOLEAN
from interpreter.dialects.scheme.checks import as_procedure, list_items
from interpreter.dialects.scheme.values import DEFAULT, as_many, as_one
from interpreter.runtime.builtins import Inline, Library, primitive
from interpreter.runtime.calls import direct_caller, spread_over, tail_call, watched
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.continuations import (
    OnArrival,
    call_with_continuation,
    is_continuation,
    wind,
)
from interpreter.runtime.inline import on_array
from interpreter.runtime.segments import Capture, Then

BUILTINS = Library()


@BUILTINS.add(
    "(procedure? value)",
    "Whether the value can be called.",
    "(procedure? car) → #t",
    inline=[Inline("type(a) is FunctionType", [ANY])],
    gives=BOOLEAN,
)
def is_procedure(value: object) -> bool:
    return type(value) is FunctionType


@BUILTINS.add(
    "(default-object? value)",
    "Whether it is `#!default`, which a formal after `#!optional` holds if it got no argument.",
    "((lambda (#!optional n) (default-object? n))) → #t",
    inline=[Inline("a is DEFAULT", [ANY])],
    gives=BOOLEAN,
)
def is_default(value: object) -> bool:
    return value is DEFAULT


@BUILTINS.add(
    "(apply procedure argument ... list)",
    "Calls the procedure with the arguments, and then the list's items.",
    "(apply + 1 '(2 3)) → 6",
    spreader=primitive(
        "apply",
        lambda procedure, items: spread_over(procedure, list_items("apply", items)),
        on_arrays=[on_array("spread_over(a, b)", 2)],
    ),
)
def apply(_hops: int, procedure: object, first: object, *others: object) -> object:
    if not others:
        return tail_call(_hops, procedure, list_items("apply", first))
    return tail_call(_hops, procedure, (first, *others[:-1], *list_items("apply", others[-1])))


@BUILTINS.add(
    "(call-with-current-continuation procedure)",
    "Calls the procedure with the continuation: a procedure that makes this call give a value, "
    "at any later time and any number of times.",
    "(+ 1 (call-with-current-continuation (lambda (k) (* 100 (k 2))))) → 3",
)
def call_cc(_hops: int, procedure: object) -> object:
    return call_with_continuation(procedure, as_one)


@BUILTINS.add(
    "(within-continuation continuation thunk)",
    "Jumps to the continuation, and calls the thunk there for the value.",
    "(+ 1 (call/cc (lambda (k) (* 100 (within-continuation k (lambda () 2)))))) → 3",
)
def within_continuation(_hops: int, continuation: Any, thunk: object) -> object:
    if type(continuation) is not FunctionType or not is_continuation(continuation):
        raise wrong_type("within-continuation", "a continuation", continuation)
    as_procedure("within-continuation", thunk)
    return continuation(0, OnArrival(lambda: direct_caller(thunk, 0)(0)))


@BUILTINS.add(
    "(values value ...)",
    "Gives all of them at once.",
    "(call-with-values (lambda () (values 1 2)) +) → 3",
)
def values(*items: object) -> object:
    return as_one(items)


@BUILTINS.add(
    "(call-with-values producer consumer)",
    "Calls the consumer with the values that the producer gives.",
    "(call-with-values (lambda () (values 1 2)) list) → (1 2)",
)
def call_with_values(_hops: int, producer: object, consumer: object) -> object:
    def consume(value: object, hops: int = 0) -> object:
        return tail_call(hops, watched(consumer), as_many(value))

    try:
        value = direct_caller(producer, 0)(0)
    except Capture as capture:
        capture.add(Then(consume))
        raise
    return consume(value, _hops)


@BUILTINS.add(
    "(dynamic-wind before thunk after)",
    "Calls the thunk. `before` is called on each way into that call, and `after` on each way out.",
    "(dynamic-wind (lambda () 1) (lambda () 2) (lambda () 3)) → 2",
)
def dynamic_wind(_hops: int, before: object, thunk: object, after: object) -> object:
    for each in before, thunk, after:
        as_procedure("dynamic-wind", each)
    return wind(before, thunk, after)


@BUILTINS.add(
    "(parallel-execute thunk ...)",
    "Calls the thunks as processes that take turns at random, and waits for them all.",
    "(define n 0) (parallel-execute (lambda () (set! n 1)) (lambda () (set! n 1))) n → 1",
)
def parallel_execute(_hops: int, *thunks: Any) -> None:
    interleave([as_procedure("parallel-execute", each) for each in thunks])


_CALL_CC = BUILTINS["call-with-current-continuation"]
CALL_CC = _CALL_CC.function
ALIASES = [
    _CALL_CC.redeclared(f"({name} procedure)", f"({name} (lambda (k) (+ 1 (k 2)))) → 2")
    for name in ("call/cc", "call-with-escape-continuation")
]
