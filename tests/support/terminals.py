"""A program in a real terminal."""

import io
import os
from contextlib import contextmanager

import pexpect


@contextmanager
def terminal(program, *arguments):
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    child = pexpect.spawn(program, list(arguments), env=environment, encoding="utf-8", timeout=90)
    child.logfile_read = io.StringIO()
    try:
        yield child
    finally:
        child.close(force=True)
