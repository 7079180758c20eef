"""Times each program in each language, against the same program in Python."""

import gc
from collections.abc import Callable, Iterator, Sequence
from statistics import geometric_mean
from time import process_time

from benchmarks.runners import runners_for

#: Each takes Python some tens of milliseconds.
SIZES = {
    "fib": 26,
    "tak": 21,
    "integers": 300_000,
    "floats": 300_000,
    "mutual": 800,
    "closures": 40_000,
    "lists": 100_000,
    "pipeline": 60_000,
    "maps": 60_000,
    "queens": 9,
    "queens_on_maps": 8,
    "derivative": 1_000,
    "eval": 3_000,
}
_SECONDS_FOR_ONE_ENTRY = 2


def speed_table(languages: Sequence[str], programs: Sequence[str], rounds: int) -> Iterator[str]:
    runners = {language: runners_for(language) for language in ("python", *languages)}
    ratios: dict[str, list[float]] = {language: [] for language in languages}
    yield _row(["program", "Python, ms", *languages])
    yield _row(["---", *["---:"] * (1 + len(languages))])
    for program in programs:
        entries = {language: each[program] for language, each in runners.items() if program in each}
        if with_dict := runners["python"].get(f"{program}_with_dict"):
            entries["dict"] = with_dict
        seconds = _best_times(program, entries, rounds)
        cells = [program, f"{seconds['python'] * 1000:.0f}"]
        if with_dict:
            cells[1] += f" (mutable `dict`: {seconds['dict'] * 1000:.0f})"
        for language in languages:
            if language in seconds:
                ratios[language].append(seconds[language] / seconds["python"])
            cells.append(_figure(ratios[language][-1]) if language in seconds else "")
        yield _row(cells)
    means = [_figure(geometric_mean(each)) if each else "" for each in ratios.values()]
    yield _row(["**geometric mean**", "", *means])


def _best_times(
    program: str, entries: dict[str, Callable[[int], object]], rounds: int
) -> dict[str, float]:
    """The languages take turns, so that a busy moment slows them all."""
    expected = entries["python"](SIZES[program])
    times: dict[str, list[float]] = {language: [] for language in entries}
    for _ in range(rounds):
        for language, run in entries.items():
            if sum(times[language]) > _SECONDS_FOR_ONE_ENTRY:
                continue
            gc.collect()
            gc.freeze()  # so that no language pays for searching what another has kept
            start = process_time()
            result = run(SIZES[program])
            times[language].append(process_time() - start)
            if result != expected:
                raise SystemExit(f"{program} in {language} gave {result!r}, not {expected!r}")
    return {language: min(each) for language, each in times.items()}


def _figure(ratio: float) -> str:
    return f"{ratio:.2f}" if ratio < 10 else f"{ratio:,.0f}"


def _row(cells: Sequence[str]) -> str:
    return f"| {' | '.join(cells)} |"
