"""Running each job in a new process and folder, where it can spoil no other. It is no sandbox."""

import json
import os
import pickle
import shutil
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from subprocess import DEVNULL, Popen, TimeoutExpired
from tempfile import TemporaryDirectory
from threading import Event
from typing import TypeVar

import psutil

from interpreter import LispError
from lisp_kernel.marking import worker

Result = TypeVar("Result")

_SECONDS_BETWEEN_LOOKS = 0.1
_SECONDS_TO_START = 60
#: A step is interrupted after so many times its share of the processor, by the clock.
_PATIENCE = 3
_SECONDS_TO_OBEY = 5
_MEGABYTE = 2**20
_MOST_COPIED = 200 * _MEGABYTE
_MOST_MEMORY = 6144 * _MEGABYTE


class JobFailed(LispError):
    """The job gave no result."""


class Workshop:
    def __init__(self, folder: Path, leaving_out: list[Path]) -> None:
        """Each job gets a copy of the files in `folder`, but for the notebooks."""
        self._folder = folder
        self._files, size = [], 0
        for file in _data_files(folder, {each.resolve() for each in leaving_out}):
            self._files.append(file.relative_to(folder))
            if (size := size + max(file.stat().st_size, 4096)) > _MOST_COPIED:
                advice = "put the notebook, checks and what they need in a folder of their own"
                raise LispError(f"{folder.resolve()} is too large to copy for each run; {advice}")
        #: Setting this ends every job.
        self.closed = Event()

    def run(self, function: Callable[..., Result], *arguments: object) -> Result:
        """The function gets one more argument, with which it announces each step."""
        with TemporaryDirectory(prefix="lisp-kernel-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            (folder / worker.FILES).mkdir()
            for file in self._files:
                (copy := folder / worker.FILES / file).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(self._folder / file, copy)
            (folder / worker.JOB).write_bytes(pickle.dumps((function, arguments)))
            command = [sys.executable, "-P", "-X", "utf8", "-m", worker.__name__, name]
            with Popen(
                command, stdin=DEVNULL, stdout=DEVNULL, stderr=DEVNULL, start_new_session=True
            ) as process:
                try:
                    self._watch(process, folder)
                finally:
                    _end(process)
            try:
                result: Result | str = pickle.loads((folder / worker.RESULT).read_bytes())
            except (OSError, EOFError, pickle.UnpicklingError):
                step = _step(folder)[1]
                result = f"{step} ended the process, with status {process.returncode}"
        if isinstance(result, str):
            raise JobFailed(result)
        return result

    def _watch(self, process: Popen[bytes], folder: Path) -> None:
        step, since, interrupted = _step(folder), time.monotonic(), False
        most_memory = min(psutil.virtual_memory().total // 2, _MOST_MEMORY)
        while not self.closed.is_set():
            with suppress(TimeoutExpired):
                process.wait(_SECONDS_BETWEEN_LOOKS)
                return
            if (latest := _step(folder)) != step:
                step, since, interrupted = latest, time.monotonic(), False
            _, what, seconds = step
            with suppress(psutil.Error):
                if psutil.Process(process.pid).memory_info().rss > most_memory:
                    raise JobFailed(f"{what} took over {most_memory // _MEGABYTE:,} MB of memory")
            late = time.monotonic() - since - seconds * _PATIENCE
            if late > _SECONDS_TO_OBEY:
                raise JobFailed(f"{what} did not end, and could not be interrupted")
            if late > 0 and not interrupted and sys.platform != "win32":
                process.send_signal(signal.SIGINT)
                interrupted = True


def _step(folder: Path) -> tuple[int, str, float]:
    try:
        number, what, seconds = json.loads((folder / worker.STEP).read_text("utf-8"))
    except (OSError, ValueError):  # it is not there yet, or is being written
        return -1, "the start", _SECONDS_TO_START
    return number, what, seconds


def _end(process: Popen[bytes]) -> None:
    """With all that it has started."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()


def _data_files(folder: Path, leaving_out: set[Path]) -> Iterator[Path]:
    for path in folder.iterdir():
        if path.name.startswith((".", "__pycache__")) or path.resolve() in leaving_out:
            continue
        if not os.access(path, os.R_OK):
            continue
        if path.is_file() and path.suffix != ".ipynb":
            yield path
        elif path.is_dir() and not (path / "pyvenv.cfg").exists():
            yield from _data_files(path, leaving_out | {folder.resolve()})  # a link may lead back
