"""Times each program in each language, against the same program in Python."""

import gc
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from statistics import geometric_mean
from time import process_time

from benchmarks.runners import runners_for
from benchmarks.suites import Suite
from interpreter.runtime.depth import take_over_process

_SECONDS_FOR_ONE_ENTRY = 2


def speed_table(
    suite: Suite, languages: Sequence[str] | None, programs: Sequence[str] | None, rounds: int
) -> Iterator[str]:
    """Of the suite's languages and programs, those that are asked for; by default, all."""
    languages = [each for each in suite.extensions if not languages or each in languages]
    programs = [each for each in suite.sizes if not programs or each in programs]
    if not (languages and programs):
        return
    ratios: dict[str, list[float]] = {language: [] for language in languages}
    yield _row(["program", "Python, ms", *languages])
    yield _row(["---", *["---:"] * (1 + len(languages))])
    for program in programs:
        # A process of its own, since allocating is slower in a heap that others have churned.
        with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
            seconds = pool.submit(_timed, suite, program, languages, rounds).result()
        cells = [program, _figure(seconds["python"] * 1000)]
        if "dict" in seconds:
            cells[1] += f" (mutable `dict`: {_figure(seconds['dict'] * 1000)})"
        for language in languages:
            if language in seconds:
                ratios[language].append(seconds[language] / seconds["python"])
            cells.append(_figure(ratios[language][-1]) if language in seconds else "")
        yield _row(cells)
    means = [_figure(geometric_mean(each)) if each else "" for each in ratios.values()]
    yield _row(["**geometric mean**", "", *means])


def _timed(suite: Suite, program: str, languages: Sequence[str], rounds: int) -> dict[str, float]:
    take_over_process()  # as the kernel does; Python and the peers gain from it too
    runners = {language: runners_for(suite, language) for language in ("python", *languages)}
    entries = {language: each[program] for language, each in runners.items() if program in each}
    if with_dict := runners["python"].get(f"{program}_with_dict"):
        entries["dict"] = with_dict
    return _best_times(program, suite.sizes[program], entries, rounds)


def _best_times(
    program: str, size: int, entries: dict[str, Callable[[int], object]], rounds: int
) -> dict[str, float]:
    """The languages take turns, so that a busy moment slows them all."""
    expected = entries["python"](size)
    times: dict[str, list[float]] = {language: [] for language in entries}
    for _ in range(rounds):
        for language, run in entries.items():
            if sum(times[language]) > _SECONDS_FOR_ONE_ENTRY:
                continue
            gc.collect()
            gc.freeze()  # so that no language pays for searching what another has kept
            start = process_time()
            result = run(size)
            times[language].append(process_time() - start)
            if result != expected:
                raise SystemExit(f"{program} in {language} gave {result!r}, not {expected!r}")
    return {language: min(each) for language, each in times.items()}


def _figure(number: float) -> str:
    return f"{number:.2f}" if number < 10 else f"{number:,.0f}"


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"
