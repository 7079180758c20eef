"""Time and memory of reading and running, at a usual size and at ten times that.

    python -m benchmarks.scaling [DIALECT ...]

Each figure is from a fresh process, so that peak memory is its own. Time is CPU time. It needs
the `dev` extra.
"""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from benchmarks.memory import peak_bytes
from interpreter import Interpreter
from tests.support.phrases import PHRASES

#: What is measured, and its usual size.
WORKLOADS = {
    "read definitions (bytes)": 1_000_000,
    "run definitions (bytes)": 50_000,
    "run one flat list (bytes)": 200_000,
    "run nested data (levels)": 5_000,
    "run nested code (levels)": 1_000,
}


def source_for(dialect: str, workload: str, size: int) -> str | None:
    phrases = PHRASES[dialect]
    if "definitions" in workload:
        body = phrases.if_zero("n", '"none left"', "(+ (* n 2.5) (- total 1))")
        count = size // len(phrases.defun("rule-000000", "n total", body))
        return "".join(phrases.defun(f"rule-{n:06}", "n total", body) for n in range(count))
    if "code" in workload:
        return "(+ 1 " * size + "0" + ")" * size
    if not phrases.nest:
        return None
    quote, opener, closer = phrases.nest
    if "flat" in workload:
        return quote + opener + "".join(f"{n:07} " for n in range(size // 8)) + closer
    return quote + opener * size + closer * size


def measure(dialect: str, workload: str, size: int) -> tuple[float, float]:
    """Seconds, and megabytes above the peak before."""
    lisp, source = Interpreter(dialect), source_for(dialect, workload, size) or ""
    before, start = peak_bytes(), time.process_time()
    (lisp.parse if workload.startswith("read") else lisp.eval)(source)
    seconds, after = time.process_time() - start, peak_bytes()
    return seconds, (after - before) / 1e6


def main() -> None:
    print("| work | 1x | dialect | s at 1x | s at 10x | MB at 1x | MB at 10x |")
    print("| --- | ---: | --- | ---: | ---: | ---: | ---: |")
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for workload, size in WORKLOADS.items():
            for dialect in sys.argv[1:] or PHRASES:
                if source_for(dialect, workload, 1) is not None:
                    one, ten = pool.map(measure, [dialect] * 2, [workload] * 2, [size, size * 10])
                    figures = f"{one[0]:.2f} | {ten[0]:.2f} | {one[1]:.0f} | {ten[1]:.0f}"
                    print(f"| {workload} | {size:,} | {dialect} | {figures} |", flush=True)


if __name__ == "__main__":
    main()
