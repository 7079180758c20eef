"""Prints the tables of docs/performance.md."""

import argparse
import platform

from benchmarks.speed import SIZES, speed_table
from interpreter import dialects
from interpreter.runtime.depth import allow_deep_recursion


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--languages", nargs="+", default=[*dialects.BUILT_IN, "hy", "calysto"])
    parser.add_argument("--programs", nargs="+", choices=SIZES, default=list(SIZES))
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    allow_deep_recursion()
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}\n")
    for line in speed_table(options.languages, options.programs, options.rounds):
        print(line, flush=True)


main()
