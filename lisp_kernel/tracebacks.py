"""What the user is told when code fails."""

import linecache
import traceback
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import dropwhile, islice, takewhile
from operator import eq
from pathlib import Path
from types import TracebackType
from typing import NamedTuple

import interpreter
from interpreter import LispError
from interpreter.errors import StackEntry
from interpreter.runtime.environment import ENVIRONMENT_KEY
from interpreter.runtime.failures import explain
from lisp_kernel.tables import width

_RED, _BOLD_RED, _GREEN, _BOLD = "31", "1;31", "32", "1"
_LINE_WIDTH = 100
_MAX_CALLS_SHOWN = 12
_LONGEST_CYCLE = 6
_MAX_INTERRUPTED_DEPTH = 50_000
_PACKAGES = (Path(interpreter.__file__).parent, Path(__file__).parent)
#: In a browser it is an archive, which `sysconfig` does not name.
_STANDARD_LIBRARY = Path(traceback.__file__).parent


class Report(NamedTuple):
    kind: str
    message: str
    #: The whole of it, starting with the kind and the message.
    lines: list[str]


def report(exception: BaseException, *, colour: bool) -> Report:
    writer = _Writer(colour)
    if isinstance(exception, LispError):
        kind, message = exception.kind, exception.message
        details = [
            *writer.python_frames(exception.__cause__),
            *writer.lisp_frames(exception),
            *writer.python_frames(exception),
            *getattr(exception, "__notes__", ()),
        ]
    elif isinstance(exception, KeyboardInterrupt):
        kind, message = "KeyboardInterrupt", "interrupted"
        exception.__traceback__ = _innermost_if_deep(exception.__traceback__)
        place = explain(LispError(message).with_traceback(exception.__traceback__))
        details = [*writer.python_frames(exception), *writer.lisp_frames(place)]
    else:
        kind = type(exception).__name__
        message = exception.msg if isinstance(exception, SyntaxError) else str(exception)
        details = list(writer.python_frames(exception))
    return Report(kind, message, [f"{writer.paint(kind, _BOLD_RED)}: {message}", *details])


def _innermost_if_deep(whole: TracebackType | None) -> TracebackType | None:
    """Tracing a million calls would keep the user waiting, who has just asked to stop."""
    depth, last = 0, whole
    while last and last.tb_next:
        depth, last = depth + 1, last.tb_next
    return last if depth > _MAX_INTERRUPTED_DEPTH else whole


class Repeat(NamedTuple):
    """Calls that follow one another on the stack so many times over."""

    calls: Sequence[StackEntry]
    times: int


def fold_repeats(stack: Sequence[StackEntry]) -> Iterator[Repeat]:
    """A cycle may be of several calls, as in mutual recursion."""
    start = 0
    while start < len(stack):
        best = Repeat(stack[start : start + 1], 1)
        for length in range(1, _LONGEST_CYCLE + 1):
            later = islice(stack, start + length, None)
            alike = takewhile(bool, map(eq, islice(stack, start, None), later))
            times = 1 + sum(alike) // length
            if times > 1 and times * length > best.times * len(best.calls):
                best = Repeat(stack[start : start + length], times)
                if times > _LONGEST_CYCLE:
                    break
        yield best
        start += best.times * len(best.calls)


class _Writer:
    def __init__(self, colour: bool) -> None:
        self._colour = colour

    def paint(self, text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if self._colour else text

    def lisp_frames(self, error: LispError) -> Iterator[str]:
        """Innermost first. The inside of a dialect's prelude is no help, so it is left out."""
        distinct = dict(zip(map(id, error.stack), error.stack, strict=True))
        hidden = {
            key for key, each in distinct.items() if not each.span or each.span.source.library
        }
        stack = [each for each in error.stack if id(each) not in hidden] if hidden else error.stack
        span = error.span
        if span and not (stack and (stack[0].span == span or span.source.library)):
            stack = [StackEntry(None, span), *stack]
        shown = passed = 0
        for calls, times in fold_repeats(stack):
            if shown >= _MAX_CALLS_SHOWN and len(stack) - passed > 2:
                yield f"  … {len(stack) - passed - 1:,} more calls"
                yield from self._call(stack[-1], "called from")
                return
            for call in calls:
                yield from self._call(call, "called from" if shown else "at")
                shown += 1
            if times > 1:
                which = "this call" if len(calls) == 1 else f"these {len(calls)} calls"
                yield f"  … {which} repeated {times - 1:,} more time{'s' * (times > 2)}"
            passed += times * len(calls)

    def _call(self, call: StackEntry, lead: str) -> Iterator[str]:
        assert call.span is not None
        span, line = call.span, call.span.source.line_text(call.span.line)
        yield self._place(lead, span.source.name, span.line, span.column, call.function)
        start = span.column - 1
        yield from self._excerpt(span.line, line, start, start + span.end - span.start)

    def _place(self, lead: str, name: str, line: int, column: int, function: str | None) -> str:
        """A file's place is written in the way that editors can follow."""
        in_cell = name.startswith(("Cell ", "<"))
        place = f"{name}, line {line}, column {column}" if in_cell else f"{name}:{line}:{column}"
        inside = f", in {self.paint(function, _BOLD)}" if function else ""
        return f"{lead} {self.paint(place, _GREEN)}{inside}"

    def _excerpt(self, number: int, line: str, start: int, end: int) -> Iterator[str]:
        """A line with the part from `start` to `end` underlined. A long one is cut around it."""
        before, marked, after = line[:start], line[start:end], line[end:]
        if len(line) > _LINE_WIDTH:
            third = _LINE_WIDTH // 3
            before = before if len(before) <= third else "…" + before[-third:]
            if len(marked) > _LINE_WIDTH - third:
                marked, after = marked[: _LINE_WIDTH - third], "…"
            after = after if len(after) <= third else after[:third] + "…"
        before, marked = before.replace("\t", "    "), marked.replace("\t", "    ")
        gutter = f"{number:>4} | "
        yield gutter + before + marked + after
        underline = self.paint("^" * max(width(marked), 1), _RED)
        yield f"{'|':>{len(gutter) - 1}} {' ' * width(before)}{underline}"

    def python_frames(self, exception: BaseException | None) -> Iterator[str]:
        """Those of the user's own Python that the session called, innermost first."""
        places = []
        frames = traceback.walk_tb(exception.__traceback__ if exception else None)
        for frame, line in dropwhile(
            lambda each: _is_the_users(each[0].f_code.co_filename), frames
        ):
            code = frame.f_code
            if ENVIRONMENT_KEY not in frame.f_globals and _is_the_users(code.co_filename):
                places.append((code.co_filename, line, code.co_name))
        for name, line, function in list(dict.fromkeys(reversed(places)))[:_MAX_CALLS_SHOWN]:
            inside = "" if function == "<module>" else f", in {self.paint(function, _BOLD)}"
            yield f"in Python at {self.paint(f'{name}, line {line}', _GREEN)}{inside}"
            yield f"{line:>4} | {linecache.getline(name, line).rstrip()}"
        if isinstance(exception, SyntaxError) and exception.lineno and exception.text:
            name, line, start = exception.filename or "", exception.lineno, exception.offset or 1
            yield self._place("in Python at", name, line, start, None)
            end = max(exception.end_offset or 0, start + 1)
            yield from self._excerpt(line, exception.text.rstrip(), start - 1, end - 1)


@cache
def _is_the_users(filename: str) -> bool:
    if filename.startswith("Cell "):
        return True
    path, libraries = Path(filename), (*_PACKAGES, _STANDARD_LIBRARY)
    installed = "site-packages" in path.parts or any(map(path.is_relative_to, libraries))
    return path.suffix == ".py" and not installed
