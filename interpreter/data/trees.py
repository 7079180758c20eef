"""Rebuilding nested things without recursion, so that depth is no danger."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, TypeVar

from interpreter.errors import LispError
from interpreter.limits import running_meter

Old = TypeVar("Old")
New = TypeVar("New")


def fold(
    root: Old,
    parts: Callable[[Old], Iterable[Any] | None],
    leaf: Callable[[Old], New],
    join: Callable[[Old, list[New]], New],
) -> New:
    """Build from the leaves up. `parts` gives None for a leaf. A shared part is built once.

    Each part counts as a step.
    """
    root_parts = parts(root)
    if root_parts is None:
        return leaf(root)
    built: dict[int, tuple[Old, New]] = {}  # holding the old value keeps its id from reuse
    begun, meter = {id(root)}, running_meter.get()
    stack: list[tuple[Old, Iterator[Old], list[New]]] = [(root, iter(root_parts), [])]
    while True:
        whole, remaining, results = stack[-1]
        for part in remaining:
            if meter:
                meter.charge()
            if id(part) in built:
                results.append(built[id(part)][1])
            elif (inner := parts(part)) is None:
                results.append(leaf(part))
            elif id(part) in begun:
                raise LispError("a collection that contains itself cannot be converted")
            else:
                begun.add(id(part))
                stack.append((part, iter(inner), []))
                break
        else:
            result = join(whole, results)
            stack.pop()
            if not stack:
                return result
            built[id(whole)] = whole, result
            stack[-1][2].append(result)
