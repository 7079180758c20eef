"""A process's peak memory. It needs the `resource` module, which Windows lacks."""

import resource
import sys

_BYTES_PER_UNIT = 1 if sys.platform == "darwin" else 1024


def peak_bytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * _BYTES_PER_UNIT
