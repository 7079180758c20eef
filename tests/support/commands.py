"""The `lisp-kernel` command, in a process of its own."""

import subprocess
import sys

LISP_KERNEL = [sys.executable, "-P", "-m", "lisp_kernel"]


def lisp_kernel(*arguments, input="", cwd=None):
    """Its exit status, its output and its errors."""
    command = [*LISP_KERNEL, *map(str, arguments)]
    done = subprocess.run(
        command, input=input, cwd=cwd, capture_output=True, encoding="utf-8", timeout=120
    )
    return done.returncode, done.stdout, done.stderr
