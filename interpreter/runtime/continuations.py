"""Continuations, and the winders and handlers that go with them.

A continuation that is used only while its call is on the stack is an exception. If the program
still holds it when that call ends, the stack is captured then; see `segments`.
"""

from collections.abc import Callable, Sequence
from functools import partial
from types import FunctionType
from typing import Any, NamedTuple, NoReturn
from weakref import ref

from interpreter.errors import LispError, Thrown
from interpreter.limits import charge
from interpreter.runtime.calls import direct_caller, spreader
from interpreter.runtime.context import brief
from interpreter.runtime.failures import blame, explain
from interpreter.runtime.segments import (
    Capture,
    Continuation,
    Extent,
    Jump,
    Segment,
    Then,
    Winder,
    running_segment,
)

#: With so many on the stack it is captured, so that a loop through them takes constant space.
_MAX_OPEN_CALLS = 40

Work = Callable[[], Any]


class OnArrival(NamedTuple):
    """Given to a continuation in place of a value. The work is done there, and gives that."""

    work: Work


def delimited(work: Work, *, top_level: bool = False) -> Any:
    """The driver of a new segment."""
    segment = Segment(top_level=top_level)
    base = segment.extent
    token = running_segment.set(segment)
    try:
        while True:
            try:
                value = work()
                while link := segment.links:
                    segment.links = link.outer
                    value = link.resumption.resume(value)
                return value
            except Capture as capture:
                segment.take(capture)
                work = partial(_within_depth, segment, capture.then)
            except Jump as jump:
                target, value = jump.args
                if not segment.is_home_of(target):
                    raise
                work = partial(_arrive, segment, target, value)
            except Exception as exception:
                error = explain(exception)
                work = handling(error) or _giving_up(segment, base, error)
    finally:
        segment.finished = True
        running_segment.reset(token)


def _within_depth(segment: Segment, work: Work) -> Any:
    segment.check_depth()
    return work()


def _arrive(segment: Segment, target: Continuation, value: object) -> object:
    if target.on_stack:
        raise LispError("this continuation was lost when its computation was interrupted")
    segment.links, segment.extent = target.links, target.extent
    if watcher := segment.context.intercept:
        watcher.jumped(target.links)
    return value.work() if type(value) is OnArrival else value


def _giving_up(segment: Segment, base: Extent, error: LispError) -> Work:
    """The way out for an error that no one handles. It leaves each extent properly."""
    while link := segment.links:
        segment.links = link.outer
        link.resumption.abandon(error)
    if segment.extent.winder is base.winder or not error.catchable:
        raise error from error.__cause__
    return partial(travel, base._replace(handlers=None), partial(_raise, error))


def _raise(exception: BaseException) -> NoReturn:
    raise exception


def call_then(function: Any, arguments: Sequence[Any], after: Callable[[Any], Any]) -> Any:
    """How a builtin calls Lisp and has more to do. It must return what this gives."""
    count = len(arguments)
    try:
        call = direct_caller(function, count)
        value = call(0, arguments[0]) if count == 1 else spreader(count)(call, 0, arguments)
    except Capture as capture:
        capture.add(Then(after))
        raise
    return after(value)


def call_within(extent: Extent, function: Any, arguments: Sequence[Any]) -> Any:
    """Call a function with other handlers or parameters."""
    segment = running_segment.get()
    outside, segment.extent = segment.extent, extent

    def leave(value: object) -> object:
        running_segment.get().extent = outside
        return value

    return call_then(function, arguments, leave)


def current_extent() -> Extent:
    return running_segment.get().extent


# Continuations


def call_with_continuation(receiver: Any, join: Callable[[Sequence[Any]], Any]) -> Any:
    """Call the receiver with the continuation. `join` makes one value of none, or of several."""
    segment = running_segment.get()
    continuation = Continuation(segment)
    function = _as_function(continuation, join)
    call = direct_caller(receiver, 1)
    # A watcher is told of a jump by the driver, so then the driver must see them all.
    if segment.open_calls >= _MAX_OPEN_CALLS or segment.context.intercept:
        raise Capture(partial(call, 0, function), continuation)
    is_held = ref(function)
    work: Work | None = None
    leaving: BaseException | None = None
    segment.open_calls += 1
    try:
        while True:
            try:
                value = work() if work else call(0, function)
            except Jump as jump:
                target, value = jump.args
                jump.__traceback__ = None  # its frames hold the function
                leaving = None if target is continuation else jump
                segment.extent = continuation.extent if leaving is None else segment.extent
                if type(value) is OnArrival and leaving is None:
                    work = value.work
                    continue
            except Capture as capture:
                capture.add(continuation)
                raise
            except Exception as exception:
                leaving = explain(exception)
                if work := handling(leaving):
                    leaving = None
                    continue
            break
    finally:
        segment.open_calls -= 1
    del function, work
    if is_held():
        raise Capture(partial(_raise, leaving) if leaving else lambda: value, continuation)
    if leaving:
        raise leaving
    return value


def _as_function(target: Continuation, join: Callable[[Sequence[Any]], Any]) -> Any:
    def continuation(_hops: int, *values: object) -> object:
        value = values[0] if len(values) == 1 else join(values)
        segment = running_segment.get()
        if segment.context is not target.segment.context:
            raise LispError("a continuation can be called only in its own interpreter")
        if segment.extent.winder is target.extent.winder:
            raise Jump(target, value)
        return travel(target.extent, lambda: _raise(Jump(target, value)))

    return continuation


def is_continuation(function: FunctionType) -> bool:
    return function.__code__ in _as_function.__code__.co_consts


# Winders


def wind(before: Any, thunk: Any, after: Any) -> Any:
    outside = current_extent()
    winder = Winder(before, after, outside, outside.winder.depth + 1 if outside.winder else 1)

    def enter(_: object) -> object:
        running_segment.get().extent = outside._replace(winder=winder)
        return call_then(thunk, (), leave)

    def leave(value: object) -> object:
        running_segment.get().extent = outside
        return call_then(after, (), lambda _: value)

    return call_then(before, (), enter)


def travel(target: Extent, then: Work) -> Any:
    """Leave and enter extents until this is the current one, and go on with `then`."""
    here, there = current_extent().winder, target.winder
    leaving: list[tuple[Any, Extent]] = []
    entering: list[tuple[Any, Extent]] = []
    while here is not there:
        if here and (not there or here.depth >= there.depth):
            leaving.append((here.after, here.outside))
            here = here.outside.winder
        elif there:
            entering.append((there.before, there.outside))
            there = there.outside.winder
    route = [*leaving, *reversed(entering)]

    def go_on(start: int, _: object = None) -> Any:
        for index in range(start, len(route)):
            thunk, running_segment.get().extent = route[index]
            try:
                direct_caller(thunk, 0)(0)
            except Capture as capture:
                capture.add(Then(partial(go_on, index + 1)))
                raise
        running_segment.get().extent = target
        return then()

    return go_on(0)


# Handlers


def raised_by(error: LispError) -> object:
    return error.value if isinstance(error, Thrown) else error


def handling(error: LispError) -> Work | None:
    """The call of the innermost handler, if the error has one.

    Whoever catches the exception first makes this call. That is as good as making it where the
    error arose, since the extent is still the same, and the handler may not return.
    One with the attribute `takes_error` gets the error itself, which knows its place.
    """
    segment = running_segment.get()
    extent = segment.extent
    if not (error.catchable and extent.handlers):
        return None
    handler, outer = extent.handlers
    raised = raised_by(error)
    given = error if hasattr(handler, "takes_error") else raised

    def returned(_: object) -> NoReturn:
        what = (
            f"{brief(raised)} was raised" if isinstance(error, Thrown) else f"this: {error.message}"
        )
        raise LispError(
            f"the handler returned, but the program cannot go on after {what}", error.span
        )

    def call_handler() -> Any:
        charge()
        running_segment.get().extent = extent._replace(handlers=outer)
        try:
            return call_then(handler, [given], returned)
        except LispError as failure:  # a handler that is a builtin has no place of its own
            blame(explain(failure), error.span)
            raise

    return call_handler
