"""Turning whatever Python raised into a Lisp error with a place and a Lisp call stack.

Compiled code checks nothing that Python checks anyway. A call with the wrong number of
arguments is just a `TypeError`; the table of sites says afterwards what the program was doing.
"""

from types import FrameType, TracebackType

from interpreter.errors import LispError, StackEntry, WrongType
from interpreter.runtime.calls import call_error
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.depth import too_deep
from interpreter.runtime.environment import site_of
from interpreter.runtime.functions import HOPS
from interpreter.runtime.sites import Site
from interpreter.spans import Span

#: The frames at each end of a long traceback, which may be unlike those between.
_END = 500


def explain(exception: Exception) -> LispError:
    """The Lisp error for an exception, with the compiled calls that it has left on its stack."""
    sites, last_frame = _sites_passed(exception)
    if isinstance(exception, LispError):
        error = exception
    elif last_frame and (direct := _bad_call(exception, sites[-1], last_frame)):
        error = direct
    else:
        error = _in_lisp_words(exception)
    # Runaway recursion passes a few sites a million times, so each is looked at once.
    sites.reverse()
    entries = {site: StackEntry(site.function, site.node.span) for site in dict.fromkeys(sites)}
    error.stack += map(entries.__getitem__, sites)
    for entry in entries.values():
        blame(error, entry.span)
    exception.__traceback__ = None  # so that no call is counted twice
    return error


def add_to_stack(error: LispError, entry: StackEntry) -> None:
    error.stack.append(entry)
    blame(error, entry.span)


def blame(error: LispError, span: Span | None) -> None:
    """An error's place is the innermost one that it passes in the user's own code."""
    if span and (not error.span or (error.span.source.library and not span.source.library)):
        error.span = span


def caught(exception: Exception) -> object:
    """The value that a `catch` binds."""
    if isinstance(exception, LispError):
        if not exception.catchable:
            raise exception
        return exception.value
    return explain(exception).value


def _sites_passed(exception: Exception) -> tuple[list[Site], FrameType | None]:
    """Outermost first; and the frame that raised, if it is compiled Lisp."""
    steps, traceback = [], exception.__traceback__
    while traceback:
        steps.append(traceback)
        traceback = traceback.tb_next
    trail = _Trail()
    if period := _period(steps):  # runaway recursion is not worth following frame by frame
        trail.follow(steps[: _END + period])
        before = len(trail.sites)
        trail.follow(steps[_END + period : _END + 2 * period])
        rounds = (len(steps) - 2 * _END) // period - 2
        trail.sites[-1:-1] = trail.sites[before - 1 : -1] * rounds
        steps = steps[_END + (2 + rounds) * period :]
    trail.follow(steps)
    return trail.sites, trail.last_frame


def _period(steps: list[TracebackType]) -> int | None:
    """After how many frames all but the ends of a long traceback repeat, if they do."""
    if len(steps) < 10 * _END:
        return None
    offsets = [each.tb_lasti for each in steps[_END:-_END]]
    codes = [each.tb_frame.f_code for each in steps[_END : 3 * _END]]
    for period in range(1, _END):
        glance = slice(period, period + _END)
        if offsets[glance] == offsets[:_END] and codes[glance] == codes[:_END]:
            return period if offsets[period:] == offsets[:-period] else None
    return None


class _Trail:
    """A frame that made a tail call is left out, since it lingers only by chance."""

    def __init__(self) -> None:
        self.sites: list[Site] = []
        self.last_frame: FrameType | None = None

    def follow(self, steps: list[TracebackType]) -> None:
        sites = self.sites
        for step in steps:
            frame = step.tb_frame
            site = site_of(frame, step.tb_lineno)
            if not site or site.stand_in:
                self.last_frame = None
                continue
            if sites and sites[-1].tail and (self.last_frame or frame.f_locals.get(HOPS)):
                sites.pop()
            sites += [*site.callers, site]
            self.last_frame = frame


def _bad_call(exception: Exception, site: Site, frame: FrameType) -> LispError | None:
    if isinstance(exception, AttributeError) and site.expects:
        return wrong_type(*site.expects, exception.obj)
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
