"""The same programs as one would write them in Python. A list is nested pairs, ending in None."""

from collections.abc import Callable
from typing import Any

from immutables import Map

Pairs = Any


def fib(n: int) -> int:
    return n if n < 2 else fib(n - 1) + fib(n - 2)


def run_fib(n: int) -> int:
    return fib(n)


def tak(x: int, y: int, z: int) -> int:
    return tak(tak(x - 1, y, z), tak(y - 1, z, x), tak(z - 1, x, y)) if y < x else z


def run_tak(n: int) -> int:
    return tak(n, 12, 6)


def run_integers(n: int) -> int:
    total = 0
    for i in range(n):
        total += i * i % 7
    return total


def run_floats(n: int) -> int:
    x, step, total = 0.0, 1.0 / n, 0.0
    for _ in range(n):
        total += 4.0 * step / (1.0 + x * x)
        x += step
    return int(1000 * total)


def is_even(n: int) -> int:
    return 1 if n == 0 else is_odd(n - 1)


def is_odd(n: int) -> int:
    return 0 if n == 0 else is_even(n - 1)


def run_mutual(n: int) -> int:
    return sum(is_even(each) for each in range(n, 0, -1))


def adder(n: int) -> Callable[[int], int]:
    return lambda x: x + n


def compose(f: Callable[[int], int], g: Callable[[int], int]) -> Callable[[int], int]:
    return lambda x: f(g(x))


def run_closures(n: int) -> int:
    total = 0
    for each in range(n, 0, -1):
        total = compose(adder(each), adder(1))(total)
    return total


def build(numbers: range) -> Pairs:
    items: Pairs = None
    for each in reversed(numbers):
        items = (each, items)
    return items


def flip(items: Pairs) -> Pairs:
    flipped: Pairs = None
    while items:
        first, items = items
        flipped = (first, flipped)
    return flipped


def run_lists(n: int) -> int:
    items, total = flip(build(range(1, n + 1))), 0
    while items:
        first, items = items
        total += first
    return total


def map_pairs(function: Callable[[int], int], items: Pairs) -> Pairs:
    results: Pairs = None
    while items:
        first, items = items
        results = (function(first), results)
    return flip(results)


def filter_pairs(test: Callable[[int], bool], items: Pairs) -> Pairs:
    kept: Pairs = None
    while items:
        first, items = items
        if test(first):
            kept = (first, kept)
    return flip(kept)


def reduce_pairs(function: Callable[[int, int], int], result: int, items: Pairs) -> int:
    while items:
        first, items = items
        result = function(result, first)
    return result


def run_pipeline(n: int) -> int:
    squares = map_pairs(lambda x: x * x, build(range(n)))
    return reduce_pairs(lambda total, x: total + x, 0, filter_pairs(lambda x: x % 3 == 0, squares))


def run_maps(n: int) -> int:
    counts: Map[int, int] = Map()
    for each in range(n, 0, -1):
        key = each * 7 % 1000
        counts = counts.set(key, counts.get(key, 0) + 1)
    return counts[7]


def run_maps_with_dict(n: int) -> int:
    counts: dict[int, int] = {}
    for each in range(n, 0, -1):
        key = each * 7 % 1000
        counts[key] = counts.get(key, 0) + 1
    return counts[7]


def is_safe(column: int, placed: Pairs) -> bool:
    distance = 1
    while placed:
        other, placed = placed
        if column == other or distance == abs(column - other):
            return False
        distance += 1
    return True


def queens(n: int, row: int, placed: Pairs) -> int:
    if row == n:
        return 1
    found = 0
    for column in range(n):
        if is_safe(column, placed):
            found += queens(n, row + 1, (column, placed))
    return found


def run_queens(n: int) -> int:
    return queens(n, 0, None)


def is_safe_on_maps(column: int, placed: Any) -> bool:
    distance = 1
    while placed is not None:
        gap = column - placed["column"]
        if gap == 0 or distance == abs(gap):
            return False
        placed, distance = placed["rest"], distance + 1
    return True


def run_queens_on_maps(n: int, row: int = 0, placed: Any = None) -> int:
    """For Losp, which has no cons cells and chains its objects instead."""
    if row == n:
        return 1
    found = 0
    for column in range(n):
        if is_safe_on_maps(column, placed):
            found += run_queens_on_maps(n, row + 1, Map(column=column, rest=placed))
    return found


def term(operator: str, left: Pairs, right: Pairs) -> Pairs:
    return (operator, (left, (right, None)))


def derive(e: Pairs) -> Pairs:
    if isinstance(e, int):
        return 0
    if isinstance(e, str):
        return 1 if e == "x" else 0
    operator, (left, (right, _)) = e
    if operator == "+":
        return term("+", derive(left), derive(right))
    return term("+", term("*", derive(left), right), term("*", left, derive(right)))


def leaves(e: Pairs) -> int:
    return leaves(e[1][0]) + leaves(e[1][1][0]) if isinstance(e, tuple) else 1


def run_derivative(n: int) -> int:
    e = term("+", term("*", 3, term("*", "x", "x")), term("*", "a", "x"))
    return sum(leaves(derive(derive(e))) for _ in range(n))


def run_eval(n: int) -> int:
    return sum(int(eval(f"{each} + {each} * 2")) for each in range(n, 0, -1))
