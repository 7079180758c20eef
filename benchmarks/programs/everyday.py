"""The everyday programs as one would write them in Python, with its own lists, dicts and tuples."""

from collections.abc import Callable, Sequence
from typing import Any

Tree = Any
Account = dict[str, Any]
Stream = tuple[int, Callable[[], Any]]


def scrambled(n: int) -> list[int]:
    return [i * 7919 % 10007 for i in range(n)]


def checksum(items: list[int]) -> int:
    total = 0
    for x in items:
        total = (total * 31 + x) % 1000003
    return total


def quicksort(items: list[int]) -> list[int]:
    if not items:
        return items
    pivot, others = items[0], items[1:]
    smaller = quicksort([x for x in others if x < pivot])
    return [*smaller, pivot, *quicksort([x for x in others if x >= pivot])]


def run_quicksort(n: int) -> int:
    return checksum(quicksort(scrambled(n)))


def merge(left: list[int], right: list[int]) -> list[int]:
    merged, i, j = [], 0, 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def mergesort(items: list[int]) -> list[int]:
    if len(items) < 2:
        return items
    half = len(items) // 2
    return merge(mergesort(items[:half]), mergesort(items[half:]))


def run_mergesort(n: int) -> int:
    return checksum(mergesort(scrambled(n)))


def insert(tree: Tree, key: int) -> Tree:
    if tree is None:
        return (key, None, None)
    here, left, right = tree
    if key < here:
        return (here, insert(left, key), right)
    if key > here:
        return (here, left, insert(right, key))
    return tree


def height(tree: Tree) -> int:
    return 0 if tree is None else 1 + max(height(tree[1]), height(tree[2]))


def tree_sum(tree: Tree) -> int:
    return 0 if tree is None else tree[0] + tree_sum(tree[1]) + tree_sum(tree[2])


def run_trees(n: int) -> int:
    tree = None
    for key in scrambled(n):
        tree = insert(tree, key)
    return height(tree) + tree_sum(tree)


def deposit(account: Account, amount: int) -> Account:
    return {**account, "balance": account["balance"] + amount, "deposits": account["deposits"] + 1}


def withdraw(account: Account, amount: int) -> Account:
    if amount > account["balance"]:
        return {**account, "refusals": account["refusals"] + 1}
    return {**account, "balance": account["balance"] - amount}


def transact(account: Account, i: int) -> Account:
    return deposit(account, i % 100) if i % 3 == 0 else withdraw(account, i % 60)


def run_records(n: int) -> Any:
    account: Account = {"owner": "Ada", "balance": 0, "deposits": 0, "refusals": 0}
    for i in range(n):
        account = transact(account, i)
    return account["balance"] + account["deposits"] + account["refusals"]


def lookup(key: str, pairs: list[tuple[str, int]]) -> int | None:
    for name, value in pairs:
        if name == key:
            return value
    return None


def run_alists(n: int) -> int:
    prices = [(f"item{i}", i * i) for i in range(20)]
    names = [f"item{i}" for i in range(25)]
    total = 0
    for _ in range(n):
        for name in names:
            price = lookup(name, prices)
            total += 1 if price is None else price
    return total


def make_accumulator(total: int) -> Callable[[int], int]:
    def add(amount: int) -> int:
        nonlocal total
        total += amount
        return total

    return add


def make_counter() -> Callable[[], int]:
    calls = 0

    def tick() -> int:
        nonlocal calls
        calls += 1
        return calls

    return tick


def run_counters(n: int) -> int:
    add, tick = make_accumulator(100), make_counter()
    for _ in range(n):
        add(tick())
    return add(0)


def describe(i: int) -> str:
    return f"item {i}: {i * i}{' (even)' if i % 2 == 0 else ' (odd)'}"


def paragraph(start: int) -> str:
    return f"<p>{', '.join([describe(i) for i in range(start, start + 10)])}</p>"


def run_strings(n: int) -> int:
    return len("\n".join([paragraph(start) for start in range(n)]))


def scale(factor: int, v: Sequence[int]) -> list[int]:
    return [factor * x for x in v]


def dot(u: Sequence[int], v: Sequence[int]) -> int:
    return sum([x * y for x, y in zip(u, v)])  # noqa: B905  (`strict` would slow it)


def score(i: int) -> int:
    v = (i, 5 - i, 2)
    return dot(v, scale(3, v)) + len([x for x in v if x > 0])


def run_short_lists(n: int) -> int:
    return sum([score(i) for i in range(n)])


def square(x: int) -> int:
    return x * x


def run_long_lists(n: int) -> int:
    squares = [square(x) for x in range(n) if x % 2 == 1]
    endings = [x % 1000 for x in squares]
    return sum([x for x in endings if x > 100])


def evaluate(e: Any, env: dict[str, int]) -> Any:
    if isinstance(e, int):
        return e
    if isinstance(e, str):
        return env[e]
    op = e[0]
    if op == "if":
        return evaluate(e[2] if evaluate(e[1], env) else e[3], env)
    if op == "let":
        return evaluate(e[3], {**env, e[1]: evaluate(e[2], env)})
    return operate(op, evaluate(e[1], env), evaluate(e[2], env))


def operate(op: str, a: int, b: int) -> int:
    if op == "+":
        return a + b
    if op == "-":
        return a - b
    if op == "*":
        return a * b
    if op == "<":
        return a < b
    raise ValueError(f"unknown operator {op}")


def run_interpreter(n: int) -> int:
    large = ("let", "z", ("-", "y", "x"), ("+", "z", ("*", "z", 3)))
    choice = ("if", ("<", "y", 1000), ("+", "y", ("*", 2, "x")), large)
    program = ("let", "y", ("*", "x", "x"), choice)
    return sum([evaluate(program, {"x": x}) for x in range(n)])


def integers_from(n: int) -> Stream:
    return (n, lambda: integers_from(n + 1))


def map_stream(f: Callable[[int], int], s: Stream) -> Stream:
    return (f(s[0]), lambda: map_stream(f, s[1]()))


def filter_stream(keep: Callable[[int], bool], s: Stream) -> Stream:
    while not keep(s[0]):
        s = s[1]()
    return (s[0], lambda: filter_stream(keep, s[1]()))


def run_streams(n: int) -> int:
    s, total = map_stream(square, filter_stream(lambda x: x % 2 == 1, integers_from(1))), 0
    for _ in range(n):
        total += s[0]
        s = s[1]()
    return total


def with_coin(ways: list[int], coin: int) -> list[int]:
    table: list[int] = []
    for amount in range(len(ways)):
        table.append(ways[amount] + (0 if amount < coin else table[amount - coin]))
    return table


def run_vectors(n: int) -> int:
    ways = [1] + [0] * n
    for coin in (1, 2, 5, 10, 20, 50):
        ways = with_coin(ways, coin)
    return ways[n]
