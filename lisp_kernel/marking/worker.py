"""The process in which one notebook runs. `workshop` starts it, with a folder of its own."""

import json
import os
import pickle
import signal
import sys
from itertools import count
from pathlib import Path

from interpreter import LispError

JOB, STEP, RESULT, FILES = "job", "step", "result", "files"

_LARGEST_FILE = 2**28


def work(folder: Path) -> None:
    steps = count()

    def announce(what: str, seconds: float) -> None:
        (folder / STEP).write_text(json.dumps([next(steps), what, seconds]), "utf-8")

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background has none
    if sys.platform != "win32":
        import resource

        if resource.getrlimit(resource.RLIMIT_FSIZE)[1] == resource.RLIM_INFINITY:
            resource.setrlimit(resource.RLIMIT_FSIZE, (_LARGEST_FILE, _LARGEST_FILE))
    function, arguments = pickle.loads((folder / JOB).read_bytes())
    os.chdir(folder / FILES)
    try:
        result = function(*arguments, announce)
    except LispError as error:
        result = error.message
    except Exception as error:
        result = f"{type(error).__name__}: {error}"
    (folder / RESULT).write_bytes(pickle.dumps(result))
    os._exit(0)  # without waiting for the notebook's threads


if __name__ == "__main__":
    work(Path(sys.argv[1]))
