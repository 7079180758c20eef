"""The magics that time a cell."""

import gc
import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import mean, pstdev
from timeit import Timer

from interpreter.program import repeatable
from interpreter.runtime.depth import with_room_for_frames
from interpreter.runtime.failures import explain
from lisp_kernel.cells import Code, first_magic
from lisp_kernel.magics.registry import Magics, UsageError, no_arguments
from lisp_kernel.session import Session

MAGICS = Magics()

_TIMEIT = "%%timeit [-n LOOPS] [-r RUNS]"
_OPTION = re.compile(r"-([nr]) *([1-9][0-9]{0,8})(?!\S)")
_RUNS = 7
#: Unless it is told how many, so many runs are made only while they take no longer than this.
_PATIENCE = 10


@MAGICS.add("%%time", "Runs the cell, and says how long that took.")
@contextmanager
def time_cell(session: Session, arguments: str, _: Code) -> Iterator[None]:
    no_arguments("%%time", arguments)
    wall, cpu = time.perf_counter(), time.process_time()
    try:
        yield
    finally:
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        session.frontend.end_line()
        session.frontend.write(f"CPU time: {duration(cpu)}\nWall time: {duration(wall)}\n")


@MAGICS.add(_TIMEIT, "Compiles the cell once, runs it many times, and says how long one takes.")
def time_loops(session: Session, arguments: str, body: Code) -> None:
    if unknown := _OPTION.sub("", arguments).strip():
        raise UsageError(f"unexpected {unknown}; usage: {_TIMEIT}, with the code on the next line")
    options = {letter: int(number) for letter, number in _OPTION.findall(arguments)}
    lisp = session.lisp
    if magic := first_magic(body.text, lisp.dialect.syntax, lisp.__contains__):
        raise UsageError(f"%%timeit takes only code; put {magic.name} before it")
    timer = Timer(repeatable(lisp.evaluator, lisp.parse(body.padded, body.name)), setup=gc.enable)

    def measure() -> tuple[int, list[float]]:
        if "n" in options:
            return options["n"], timer.repeat(options.get("r", _RUNS), options["n"])
        loops, seconds = timer.autorange()
        runs = options.get("r", min(_RUNS, 1 + int(_PATIENCE / seconds)))
        return loops, [seconds, *timer.repeat(runs - 1, loops)]

    with lisp.evaluator.activated():
        try:
            loops, times = with_room_for_frames(measure)
        except Exception as exception:
            error = explain(exception)
            raise error from error.__cause__
    each = [seconds / loops for seconds in times]
    session.frontend.end_line()
    session.frontend.write(
        f"{duration(mean(each))} ± {duration(pstdev(each))} a loop (mean and standard deviation "
        f"of {_so_many(len(each), 'run')} of {_so_many(loops, 'loop')})\n"
    )


def _so_many(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def duration(seconds: float) -> str:
    if seconds >= 60:
        return "{} min {} s".format(*divmod(round(seconds), 60))
    for unit, scale in (("ns", 1e9), ("µs", 1e6), ("ms", 1e3)):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s"
