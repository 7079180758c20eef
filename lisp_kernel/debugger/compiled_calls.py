"""Stopping in compiled code, where there are no events and only Python's stack to go by."""

import sys
from collections.abc import Callable, Iterator
from types import FrameType
from typing import Any

from interpreter.core import nodes
from interpreter.core.frames import Frame
from interpreter.runtime.environment import ENVIRONMENT_KEY, site_of
from interpreter.runtime.functions import HOPS
from interpreter.runtime.sites import Site
from lisp_kernel.debugger.stack import Call


def at_next_chance(frame: FrameType | None, action: Callable[[FrameType], None]) -> None:
    """Do this once the user's compiled code next runs. A builtin may be holding a lock now."""

    def trace(traced: FrameType, *_: Any) -> None:
        if _users_site(traced):
            sys.settrace(None)
            traced.f_trace = None
            action(traced)

    for waiting, _ in _users_frames(frame):
        waiting.f_trace = trace
        break
    sys.settrace(trace)


def calls_from(innermost: FrameType, stepped: Call) -> Call:
    """The compiled calls, on top of the stepper's. Their variables are copies of the parameters."""
    frames = [each for each in _users_frames(innermost) if each[0] is innermost or not each[1].tail]
    call = stepped
    for frame, site in reversed(frames):
        environment, code = frame.f_globals[ENVIRONMENT_KEY], frame.f_code
        function = environment.site_tables.definition(code).node
        if site.function is None or not isinstance(function, nodes.Lambda):
            call.span = site.node.span  # a loop that the stepper has handed over
            continue
        variables = Frame(environment).child(function)
        names = [name for name in code.co_varnames[: code.co_argcount] if name != HOPS]
        if len(names) == len(function.parameters.names):
            values = frame.f_locals
            for name, pythons in zip(function.parameters.names, names, strict=True):
                variables.bind(name, values.get(pythons))
        call = Call(function, call, call.depth + 1, span=site.node.span, frame=variables)
    return call


def _users_frames(frame: FrameType | None) -> Iterator[tuple[FrameType, Site]]:
    while frame:
        if site := _users_site(frame):
            yield frame, site
        frame = frame.f_back


def _users_site(frame: FrameType) -> Site | None:
    if not (site := site_of(frame)):
        return None
    span = site.node.span
    return site if span and not span.source.library and not site.stand_in else None
