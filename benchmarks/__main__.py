"""Prints the tables of docs/performance.md."""

import argparse
import platform

from benchmarks.bounds import bounds_table
from benchmarks.kernels import kernel_table
from benchmarks.speed import SIZES, speed_table
from interpreter import dialects
from interpreter.runtime.depth import take_over_process

_TABLES = ("speed", "kernel", "bounds")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=_TABLES, default=_TABLES)
    parser.add_argument("--languages", nargs="+", default=[*dialects.BUILT_IN, "hy", "calysto"])
    parser.add_argument("--programs", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    take_over_process()  # as the kernel does; Python and the peers gain from it too
    tables = {
        "speed": speed_table(options.languages, options.programs, options.rounds),
        "kernel": kernel_table(options.rounds),
        "bounds": bounds_table(),
    }
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for name in options.tables:
        print()
        for line in tables[name]:
            print(line, flush=True)


if __name__ == "__main__":
    main()
