"""A class does a lesson at once, under a JupyterHub on loopback. Prints each student's memory.

It needs Linux, and the extra [hub-bench].
"""

import argparse
import json
import os
import re
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import psutil
import requests
import websocket
from jupyter_client.session import Session

from lisp_kernel.commands.course import copy_course
from lisp_kernel.marking.notebook_file import read_notebook

_LESSON = "03-parsing"
_SECONDS = 180
_STARTING_AT_ONCE = 4
_TOKEN = secrets.token_hex(16)
_HEADERS = {"Authorization": f"token {_TOKEN}"}


def _free_address() -> str:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"http://127.0.0.1:{probe.getsockname()[1]}"


def _settings(folder: Path, url: str) -> dict[str, Any]:
    scopes = ["admin:users", "admin:servers", "access:servers"]
    # Over TCP, servers that start kernels at the same moment may choose the same port.
    arguments = ["--allow-root", "--KernelManager.transport=ipc"]
    return {
        "JupyterHub": {
            "bind_url": url,
            "hub_bind_url": _free_address(),
            "authenticator_class": "null",
            "spawner_class": "simple",
            "services": [{"name": "class", "api_token": _TOKEN}],
            "load_roles": [{"name": "class", "services": ["class"], "scopes": scopes}],
        },
        "ConfigurableHTTPProxy": {"api_url": _free_address()},
        "SimpleLocalProcessSpawner": {"home_dir_template": f"{folder}/{{username}}"},
        "Spawner": {"ip": "127.0.0.1", "args": arguments, "http_timeout": _SECONDS},
    }


@contextmanager
def _hub(folder: Path) -> Iterator[tuple[str, psutil.Process]]:
    url = _free_address()
    (folder / "hub.json").write_text(json.dumps(_settings(folder, url)))
    command = [sys.executable, "-m", "jupyterhub", "-f", "hub.json", "--log-level=WARN"]
    hub = psutil.Popen(command, cwd=folder, stdout=subprocess.DEVNULL)
    try:
        _wait_for(f"{url}/hub/api/users")
        yield url, hub
    finally:
        started = [hub, *hub.children(recursive=True)]
        hub.terminate()
        for process in psutil.wait_procs(started, timeout=30)[1]:
            process.kill()


def _wait_for(url: str) -> None:
    deadline = time.monotonic() + _SECONDS
    while time.monotonic() < deadline:
        with suppress(requests.RequestException):
            reply = requests.get(url, headers=_HEADERS, timeout=10, allow_redirects=False)
            if reply.status_code == 200:
                return
        time.sleep(0.5)
    raise TimeoutError(url)


def _post(url: str, **content: object) -> requests.Response:
    reply = requests.post(url, headers=_HEADERS, json=content or None, timeout=_SECONDS)
    reply.raise_for_status()
    return reply


def _log_in(url: str, student: str) -> None:
    _post(f"{url}/hub/api/users/{student}")
    _post(f"{url}/hub/api/users/{student}/server")
    _wait_for(f"{url}/user/{student}/api/status")


def _answered_lesson(course: Path) -> list[str]:
    text = (course / "solutions" / f"{_LESSON}.md").read_text("utf-8")
    solutions = iter(re.findall(r"^```zlisp\n(.*?)^```", text, re.MULTILINE | re.DOTALL)[::2])
    return [
        next(solutions) + cell.source.splitlines()[-1] if "exercise" in cell.tags else cell.source
        for cell in read_notebook(course / f"{_LESSON}.ipynb").cells
    ]


def _study(url: str, cells: list[str], student: str) -> float:
    """The seconds from asking for a kernel to the last answer's tick."""
    start, printed = time.monotonic(), ""
    kernel = _post(f"{url}/user/{student}/api/kernels", name="zlisp").json()["id"]
    address = f"{url.replace('http', 'ws')}/user/{student}/api/kernels/{kernel}/channels"
    with closing(websocket.create_connection(address, _SECONDS, header=_HEADERS)) as channel:
        for cell in cells:
            content = {"code": cell, "silent": False, "stop_on_error": False}
            request = Session().msg("execute_request", content)
            channel.send(json.dumps({**request, "channel": "shell"}, default=str))
            while True:
                message = json.loads(channel.recv())
                if message["parent_header"].get("msg_id") == request["msg_id"]:
                    printed += message["content"].get("text", "")
                    if message["content"].get("execution_state") == "idle":
                        break
    if printed.count("✓") != sum('(check "' in cell for cell in cells):
        raise RuntimeError(f"{student} did not pass:\n{printed}")
    return time.monotonic() - start


def _memory_table(hub: psutil.Process) -> Iterator[str]:
    yield "| median, MB | processes | resident | with shared pages divided |"
    yield "| --- | ---: | ---: | ---: |"
    for title, word in [("kernel", "lisp_kernel.jupyter"), ("Jupyter server", "singleuser")]:
        processes = [p for p in hub.children(recursive=True) if word in " ".join(p.cmdline())]
        sizes = [each.memory_full_info() for each in processes]
        rss, pss = (median(getattr(each, key) for each in sizes) / 2**20 for key in ("rss", "pss"))
        yield f"| {title} | {len(sizes)} | {rss:.0f} | {pss:.0f} |"


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.hub", description=__doc__)
    parser.add_argument("--students", type=int, default=20)
    students = [f"s{number}" for number in range(parser.parse_args().students)]
    os.environ["no_proxy"] = "127.0.0.1"
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    with TemporaryDirectory() as name, _hub(Path(name)) as (url, hub):
        for student in students:
            copy_course(Path(name, student), solutions=True)
        cells = _answered_lesson(Path(name, students[0]))
        with ThreadPoolExecutor(_STARTING_AT_ONCE) as pool:
            list(pool.map(partial(_log_in, url), students))
        with ThreadPoolExecutor(len(students)) as pool:
            seconds = list(pool.map(partial(_study, url, cells), students))
        print(f"All {len(students)} passed {_LESSON}; the slowest took {max(seconds):.0f} s.")
        print(*_memory_table(hub), sep="\n")


if __name__ == "__main__":
    main()
