import sys
from contextlib import contextmanager

from interpreter.runtime.depth import allow_deep_recursion


@contextmanager
def deep_recursion():
    """As much depth as the kernel has, for a while."""
    before = sys.getrecursionlimit()
    allow_deep_recursion()
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
