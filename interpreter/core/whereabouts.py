"""Where the running program is, for a warning. An error finds its place as it unwinds."""

import sys
from types import FrameType

from interpreter.core import rules
from interpreter.runtime.environment import site_of
from interpreter.spans import Span


def current_span() -> Span | None:
    """That of the innermost node under evaluation, compiled or stepped."""
    frame: FrameType | None = sys._getframe(1)
    while frame:
        if site := site_of(frame):
            return site.node.span
        if frame.f_code is rules.evaluate.__code__:
            span: Span | None = frame.f_locals["node"].span
            return span
        frame = frame.f_back
    return None
