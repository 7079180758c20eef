"""Two figures that have a bound rather than a rival."""

from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from time import process_time

from benchmarks.memory import peak_bytes
from interpreter import Interpreter

_LOOPS = """
(defn self (n) (if (= n 0) :done (self (- n 1))))
(defn ping (n) (if (= n 0) :done (pong (- n 1))))
(defn pong (n) (if (= n 0) :done (ping (- n 1))))
"""


def bounds_table() -> Iterator[str]:
    lisp = Interpreter("zlisp")
    yield "| zlisp | |"
    yield "| --- | ---: |"
    yield f"| reading 1 MB of source, s | {_seconds_to_read(lisp):.2f} |"
    for function, kind in (("self", "a self tail loop"), ("ping", "mutual tail calls")):
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
            growth = fresh.submit(_peak_growth, function).result()
        yield f"| {kind}: peak memory's growth from 10,000 rounds to 10,000,000, kB | {growth} |"


def _seconds_to_read(lisp: Interpreter) -> float:
    program = (Path(__file__).with_name("programs") / "programs.zlisp").read_text(encoding="utf-8")
    text = program * (10**6 // len(program) + 1)
    times = []
    for _ in range(5):
        began = process_time()
        tree = lisp.parse(text)
        times.append(process_time() - began)
        del tree
    return min(times)


def _peak_growth(function: str) -> int:
    lisp = Interpreter("zlisp")
    lisp.run(_LOOPS)
    peaks = []
    for rounds in (10**4, 10**7):
        lisp.run(f"({function} {rounds})")
        peaks.append(peak_bytes())
    return (peaks[1] - peaks[0]) // 1000
