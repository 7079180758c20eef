"""The magics that run other programs."""

import codecs
import importlib
import os
import shlex
import signal
import subprocess
import sys
from contextlib import suppress

from interpreter import LispError
from lisp_kernel.cells import Code
from lisp_kernel.frontend import Frontend
from lisp_kernel.magics.registry import Magics, UsageError
from lisp_kernel.session import Session

MAGICS = Magics()

_BYTES_AT_ONCE = 2**16


@MAGICS.add("!COMMAND", "Runs the rest of the line in the system's shell.")
def run_in_shell(session: Session, arguments: str, _: Code) -> None:
    if status := _run("!command", arguments, session.frontend):
        session.frontend.warn(f"The command ended with status {status}.\n")


@MAGICS.add("%pip ARGUMENTS", "Runs pip, for the Python that this kernel runs in.")
def run_pip(session: Session, arguments: str, _: Code) -> None:
    words = shlex.shlex(arguments, posix=True)
    words.whitespace_split, words.commenters, words.escape = True, "", ""  # for Windows' paths
    try:
        command = [sys.executable, "-P", "-m", "pip", *words]
    except ValueError:
        raise UsageError("%pip: a quotation mark is never closed") from None
    status = _run("%pip", command, session.frontend)
    importlib.invalidate_caches()  # so that `py-import` finds what is new
    if status:
        raise LispError(f"pip ended with status {status}")


def _run(who: str, command: str | list[str], frontend: Frontend) -> int:
    """Its output is shown as it comes. It gets no input, and an interrupt ends it."""
    if sys.platform == "emscripten":
        raise LispError(f"{who} does not work in a browser, which cannot run other programs")
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    try:
        process = subprocess.Popen(
            command,
            shell=isinstance(command, str),
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            bufsize=0,
            start_new_session=True,
        )
    except (OSError, ValueError) as error:
        raise LispError(f"{who} cannot be run: {error}") from None
    with process:
        try:
            assert process.stdout
            while data := process.stdout.read(_BYTES_AT_ONCE):
                frontend.write(decoder.decode(data))
            frontend.write(decoder.decode(b"", final=True))
            frontend.end_line()
            return process.wait()
        except BaseException:
            _end(process)
            raise


def _end(process: subprocess.Popen[bytes]) -> None:
    """With all that it has started."""
    with suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
