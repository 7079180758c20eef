import gc
import sys
from contextlib import contextmanager

from interpreter.runtime.depth import take_over_process


@contextmanager
def deep_recursion():
    """As much depth as the kernel has, for a while."""
    before, thresholds = sys.getrecursionlimit(), gc.get_threshold()
    take_over_process()
    try:
        yield
    finally:
        sys.setrecursionlimit(before)
        gc.set_threshold(*thresholds)
