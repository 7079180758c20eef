"""How deep calls may go.

A call from one Python function to another uses no C stack, so only Python's recursion limit
bounds it. A call that goes through C does, and too many of those would kill the process.
"""

import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from interpreter.errors import TooDeep
from interpreter.runtime.context import active

#: How many tail calls in a row may keep their frames; see `calls`.
MAX_HOPS = 10

PROMISED_DEPTH = 100_000
_MAX_C_CALLS = 1_000
_OBJECTS_BETWEEN_COLLECTIONS = 400_000


def allow_deep_recursion(depth: int = PROMISED_DEPTH) -> None:
    """Raise the whole process's recursion limit, so that Lisp calls can go `depth` deep."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), depth * (MAX_HOPS + 2)))


def take_over_process() -> None:
    """For the kernel and the command line, whose process runs nothing but Lisp.

    Lisp makes many small objects and few cycles, so the collector may look less often.
    """
    allow_deep_recursion()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *gc.get_threshold()[1:])


def with_room_for_frames(run: Callable[[], Any]) -> Any:
    """Run it with about 15,000 frames' worth of stack at hand.

    CPython keeps frames in blocks of 16 kB, and asks the system for one whenever a call crosses
    into it, which can take as long as 400 calls. For a huge frame it takes a block of the next
    power of two, and the calls above that frame get what is left. Unused pages cost nothing.
    """
    return run()


with_room_for_frames.__code__ = with_room_for_frames.__code__.replace(co_stacksize=2**18)


#: CPython 3.13.0 skips its recursion check in warmed-up calls of a function that has `*args` or
#: defaults, so that endless recursion would eat all memory. Such functions call `check_depth`.
SOME_CALLS_UNCHECKED = sys.version_info[:2] == (3, 13)


def check_depth() -> None:
    """Being called is enough."""


def too_deep() -> TooDeep:
    return TooDeep("recursion is too deep: does it have a base case, and does it reach it?")


@contextmanager
def through_c() -> Iterator[None]:
    """Put this around anything that may come back to Lisp by way of C, such as `f(*args)`."""
    context = active()
    if context.c_calls >= _MAX_C_CALLS:
        raise too_deep()
    context.c_calls += 1
    try:
        yield
    finally:
        context.c_calls -= 1
