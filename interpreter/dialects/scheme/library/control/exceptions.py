"""Raising and handling. Every `LispError` is an error object."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NoReturn

from interpreter.data.pairs import make_pairs
from interpreter.data.text import MutableString
from interpreter.data.types import BOOLEAN
from interpreter.data.values import Symbol
from interpreter.dialects.scheme.checks import as_procedure
from interpreter.dialects.scheme.library.control.calling import CALL_CC
from interpreter.dialects.scheme.values import Condition, FileError
from interpreter.errors import LispError, ReadError, Thrown
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.calls import tail_call, watched
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import active
from interpreter.runtime.continuations import (
    call_then,
    call_within,
    current_extent,
    raised_by,
    travel,
)

BUILTINS = Library()

_MAX_SHOWN = 2_000


def _shown(value: object, *, readably: bool = True) -> str:
    return active().printer.show(value, readably=readably, limit=_MAX_SHOWN)


def condition(reason: object, irritants: Sequence[object]) -> Condition:
    """`(error 'who "what" ...)` is common too, and reads as `who: what`."""
    texts = str, MutableString
    if type(reason) is Symbol and irritants and type(irritants[0]) in texts:
        words = [reason.name.removesuffix(":") + ":", _shown(irritants[0], readably=False)]
        words += map(_shown, irritants[1:])
    else:
        words = [_shown(reason, readably=type(reason) not in texts), *map(_shown, irritants)]
    return Condition(" ".join(words), reason, irritants)


@BUILTINS.add(
    "(error message irritant ...)",
    "Raises an error object. If nothing handles it, the message and the irritants are shown.",
    '(guard (e (#t (error-object-message e))) (error "no luck" 1)) → "no luck"',
)
def error(message: object, *irritants: object) -> NoReturn:
    raise condition(message, irritants)


@BUILTINS.add(
    "(raise value)",
    "Calls the innermost handler with the value. The handler must not return.",
    "(guard (e (#t (* e 2))) (raise 21)) → 42",
)
def raise_(value: object) -> NoReturn:
    if isinstance(value, LispError):
        raise value
    raise Thrown(f"nothing handles this value, which was raised: {_shown(value)}", value)


@BUILTINS.add(
    "(raise-continuable value)",
    "Calls the innermost handler with the value, and gives what that gives.",
    "(with-exception-handler (lambda (e) 10) (lambda () (+ 1 (raise-continuable 'more)))) → 11",
)
def raise_continuable(_hops: int, value: object) -> object:
    extent = current_extent()
    if not extent.handlers:
        raise_(value)
    handler, outer = extent.handlers
    return call_within(
        extent._replace(handlers=outer), getattr(handler, "continuably", handler), [value]
    )


@BUILTINS.add(
    "(with-exception-handler handler thunk)",
    "Calls the thunk. Whatever it raises is given to the handler.",
    "(call/cc (lambda (k) (with-exception-handler k (lambda () (raise 'oops))))) → oops",
)
def with_exception_handler(_hops: int, handler: object, thunk: object) -> object:
    extent = current_extent()
    handlers = as_procedure("with-exception-handler", handler), extent.handlers
    return call_within(extent._replace(handlers=handlers), thunk, ())


def _guard(_hops: int, body: object, clauses: object) -> object:
    """The clauses are tried outside the body's extent. If none applies, it is entered again."""

    def attempt(_hops: int, leave: Any) -> object:
        def handler(_hops: int, error: LispError) -> object:
            inside, again = current_extent(), partial(raise_, error)
            return leave(0, _Caught(raised_by(error), lambda _hops: travel(inside, again)))

        def continuably(_hops: int, raised: object) -> object:
            def go_out(_hops: int, back: Any) -> object:
                return leave(0, _Caught(raised, lambda _hops: back(0, None)))

            return call_then(CALL_CC, [go_out], lambda _: raise_continuable(0, raised))

        vars(handler).update(continuably=continuably, takes_error=True)
        return with_exception_handler(0, handler, body)

    def finish(outcome: object) -> object:
        if type(outcome) is not _Caught:
            return outcome
        return tail_call(0, watched(clauses), [outcome.raised, outcome.raise_again])

    return call_then(CALL_CC, [attempt], finish)


@dataclass(slots=True)
class _Caught:
    raised: object
    raise_again: Any


GUARD = primitive("guard", _guard)


def _as_error(who: str, value: object) -> LispError:
    if not isinstance(value, LispError):
        raise wrong_type(who, "an error object", value)
    return value


def _kind(name: str, kind: type, description: str, sample: str) -> None:
    example = f"(guard (e (#t ({name} e))) {sample}) → #t"

    @BUILTINS.add(f"({name} value)", description, example, gives=BOOLEAN)
    def is_kind(value: object) -> bool:
        return isinstance(value, kind)


_kind("error-object?", LispError, "Whether `error` or a failed procedure raised it.", "(car 1)")
_kind("error?", LispError, "The same as `error-object?`.", '(error "no")')
_kind(
    "read-error?", ReadError, "Whether it is an error in reading.", '(read (open-input-string ")"))'
)
_kind("file-error?", FileError, "Whether it is an error in using a file.", '(open-input-file "")')


@BUILTINS.add(
    "(error-object-message error)",
    "The message that an error object has.",
    '(guard (e (#t (error-object-message e))) (error "no luck" 1)) → "no luck"',
)
def error_message(value: object) -> object:
    error = _as_error("error-object-message", value)
    return error.reason if isinstance(error, Condition) else error.message


@BUILTINS.add(
    "(error-object-irritants error)",
    "A list of the values that came after an error object's message.",
    '(guard (e (#t (error-object-irritants e))) (error "no luck" 1 2)) → (1 2)',
)
def error_irritants(value: object) -> object:
    error = _as_error("error-object-irritants", value)
    return make_pairs(error.irritants if isinstance(error, Condition) else ())


@BUILTINS.add(
    "(condition/report-string error)",
    "An error object's message and irritants, as they would be shown.",
    '(guard (e (#t (condition/report-string e))) (error "no luck" 1)) → "no luck 1"',
)
def report_string(value: object) -> str:
    return _as_error("condition/report-string", value).message
