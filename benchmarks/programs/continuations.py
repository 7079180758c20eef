"""What Python has in place of continuations: `return` from a loop, and generators."""

from collections.abc import Iterator


def first_above(limit: int, items: list[int]) -> int:
    for x in items:
        if x > limit:
            return x
    return 0


def run_early_exit(n: int) -> int:
    items = list(range(1, 21))
    return sum([first_above(each % 10, items) for each in range(n, 0, -1)])


def generate(items: list[int]) -> Iterator[int]:
    yield from items


def run_generator(n: int) -> int:
    return sum(generate(list(range(1, n + 1))))
