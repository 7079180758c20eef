"""What a notebook's user waits for, beside IPython's kernel."""

import compileall
import os
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median
from time import perf_counter, sleep
from typing import Any

import psutil
from jupyter_client.manager import start_new_kernel

import interpreter
import lisp_kernel

#: For each kernel: a trivial cell, and the definition of one of many names.
_KERNELS = {
    "zlisp": ("(+ 1 2)", "(def name_{0} {0})"),
    "scheme": ("(+ 1 2)", "(define name_{0} {0})"),
    "python3": ("1 + 2", "name_{0} = {0}"),
}
_NAMES = 10_000
_MEASURES = (
    "start to first result, ms",
    "a trivial cell's round trip, ms",
    "memory at rest, MB",
    f"completion among {_NAMES:,} names, all matching, ms",
)


def kernel_table(rounds: int) -> Iterator[str]:
    for package in (interpreter, lisp_kernel):  # as pip did for IPython when it installed it
        compileall.compile_dir(package.__path__[0], quiet=1)
    results: dict[str, list[tuple[float, ...]]] = {name: [] for name in _KERNELS}
    for _ in range(rounds):
        for name, measured in results.items():
            measured.append(_measure(name))
    yield "| median | zlisp | scheme | IPython |"
    yield "| --- | ---: | ---: | ---: |"
    for index, measure in enumerate(_MEASURES):
        figures = [median(each[index] for each in measured) for measured in results.values()]
        yield f"| {measure} | {' | '.join(f'{figure:,.1f}' for figure in figures)} |"


def _measure(name: str) -> tuple[float, ...]:
    cell, definition = _KERNELS[name]
    began = perf_counter()
    with _kernel(name) as (manager, client):
        _execute(client, cell)
        start_up = _milliseconds_since(began)
        round_trip = median(_execute(client, cell) for _ in range(100))
        sleep(0.2)
        memory = psutil.Process(manager.provisioner.pid).memory_info().rss / 1e6
        _execute(client, "\n".join(map(definition.format, range(_NAMES))))
        return start_up, round_trip, memory, median(_complete(client) for _ in range(3))


@contextmanager
def _kernel(name: str) -> Iterator[tuple[Any, Any]]:
    with open(os.devnull, "w") as nowhere:
        manager, client = start_new_kernel(kernel_name=name, stderr=nowhere)
    try:
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def _execute(client: Any, code: str) -> float:
    began = perf_counter()
    reply = client.execute_interactive(code, output_hook=lambda _: None, timeout=120)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"a cell failed: {reply['content']}")
    return _milliseconds_since(began)


def _complete(client: Any) -> float:
    began = perf_counter()
    if not client.complete("name_", reply=True, timeout=120)["content"]["matches"]:
        raise SystemExit("completion found nothing")
    return _milliseconds_since(began)


def _milliseconds_since(began: float) -> float:
    return (perf_counter() - began) * 1000
