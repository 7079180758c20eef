"""Running Python apart, for what would change or kill the process that runs the tests."""

import subprocess
import sys
from pathlib import Path
from textwrap import dedent

_ROOT = Path(__file__).parents[2]


def run_python(code, memory_mib=None):
    """What the code prints. The memory cap holds on Linux; other systems ignore or lack it."""
    cap = ""
    if memory_mib and sys.platform == "linux":
        cap = f"import resource as r; r.setrlimit(r.RLIMIT_AS, ({memory_mib * 2**20},) * 2)\n"
    done = subprocess.run(
        [sys.executable, "-c", cap + dedent(code)],
        cwd=_ROOT,
        capture_output=True,
        text=True,
        timeout=300,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout
