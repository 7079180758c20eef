"""Prints the tables of docs/performance.md."""

import argparse
import platform

from benchmarks.bounds import bounds_table
from benchmarks.kernels import kernel_table
from benchmarks.speed import speed_table
from benchmarks.suites import SUITES
from interpreter.runtime.depth import take_over_process

_TABLES = (*SUITES, "kernel", "bounds")
_LANGUAGES = {language: None for suite in SUITES.values() for language in suite.extensions}
_PROGRAMS = [program for suite in SUITES.values() for program in suite.sizes]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=_TABLES, default=_TABLES)
    parser.add_argument("--languages", nargs="+", choices=_LANGUAGES)
    parser.add_argument("--programs", nargs="+", choices=_PROGRAMS)
    parser.add_argument("--rounds", type=int, default=15)
    options = parser.parse_args()
    take_over_process()
    tables = {
        **{
            name: speed_table(suite, options.languages, options.programs, options.rounds)
            for name, suite in SUITES.items()
        },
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
