"""Turning whatever Python raised into a Lisp error with a place and a Lisp call stack.

Compiled code checks nothing that Python checks anyway. A call with the wrong number of
arguments is just a `TypeError`; the table of sites says afterwards what the program was doing.
"""

from types import FrameType

from interpreter.errors import LispError, StackEntry, WrongType
from interpreter.runtime.calls import call_error
from interpreter.runtime.depth import too_deep
from interpreter.runtime.environment import ENVIRONMENT_KEY
from interpreter.runtime.sites import Site


def explain(exception: Exception) -> LispError:
    """The Lisp error for an exception, with the compiled calls that it has left on its stack."""
    sites, last_frame = _sites_passed(exception)
    if isinstance(exception, LispError):
        error = exception
    elif last_frame and (direct := _bad_call(exception, sites[-1], last_frame)):
        error = direct
    else:
        error = _in_lisp_words(exception)
    entries: dict[int, StackEntry] = {}  # runaway recursion passes one site a million times
    for site in reversed(sites):
        if not (site.tail and error.stack):
            if id(site) not in entries:
                entries[id(site)] = StackEntry(site.function, site.node.span)
            add_to_stack(error, entries[id(site)])
    exception.__traceback__ = None  # so that no call is counted twice
    return error


def add_to_stack(error: LispError, entry: StackEntry) -> None:
    error.stack.append(entry)
    error.span = error.span or entry.span


def caught(exception: Exception) -> object:
    """The value that a `catch` binds."""
    if isinstance(exception, LispError):
        if not exception.catchable:
            raise exception
        return exception.value
    return explain(exception).value


def _sites_passed(exception: Exception) -> tuple[list[Site], FrameType | None]:
    """Outermost first; and the frame that raised, if it is compiled Lisp."""
    sites, last_frame = [], None
    traceback = exception.__traceback__
    while traceback:
        frame, last_frame = traceback.tb_frame, None
        if environment := frame.f_globals.get(ENVIRONMENT_KEY):
            line = traceback.tb_lineno or frame.f_code.co_firstlineno
            sites.append(environment.site_tables.site(frame.f_code, line))
            last_frame = frame
        traceback = traceback.tb_next
    return sites, last_frame


def _bad_call(exception: Exception, site: Site, frame: FrameType) -> LispError | None:
    if not (isinstance(exception, TypeError) and site.callee):
        return None
    callee = frame.f_locals.get(site.callee, frame.f_globals.get(site.callee))
    return call_error(callee, site.argument_count)


def _in_lisp_words(exception: Exception) -> LispError:
    match exception:
        case RecursionError():
            return too_deep()
        case ZeroDivisionError():
            return LispError("division by zero")
        case OverflowError():
            return LispError("the number is too large")
        case MemoryError():
            return LispError("out of memory")
    kind = WrongType if isinstance(exception, TypeError) else LispError
    error = kind(f"{type(exception).__name__}: {exception}")
    error.__cause__ = exception
    return error
