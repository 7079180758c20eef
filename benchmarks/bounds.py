"""Two figures that have a bound rather than a rival."""

import tracemalloc
from collections.abc import Iterator
from pathlib import Path
from time import process_time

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
    lisp.run(_LOOPS)
    for function, kind in (("self", "a self tail loop"), ("ping", "mutual tail calls")):
        peaks = [_peak_kilobytes(lisp, f"({function} {rounds})") for rounds in (10**4, 10**7)]
        label = f"peak memory of {kind}, ten thousand and ten million rounds, kB"
        yield f"| {label} | {peaks[0]:.0f} and {peaks[1]:.0f} |"


def _seconds_to_read(lisp: Interpreter) -> float:
    program = (Path(__file__).with_name("programs") / "programs.zlisp").read_text(encoding="utf-8")
    text = program * (10**6 // len(program) + 1)
    times = []
    for _ in range(5):
        began = process_time()
        lisp.parse(text)
        times.append(process_time() - began)
    return min(times)


def _peak_kilobytes(lisp: Interpreter, code: str) -> float:
    tracemalloc.start()
    lisp.run(code)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1000
