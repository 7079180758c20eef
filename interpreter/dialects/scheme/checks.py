"""Checking the arguments of Scheme's builtins. `who` names the builtin."""

from collections.abc import Sized
from types import FunctionType
from typing import Any

from interpreter.data.pairs import NIL, unchain
from interpreter.errors import LispError
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import brief


def list_items(who: str, value: object) -> list[Any]:
    """The items of what must be a proper list."""
    items, tail = unchain(value)
    if tail is not NIL:
        raise wrong_type(who, "a list", value)
    return items


def as_procedure(who: str, value: object) -> Any:
    if type(value) is not FunctionType:
        raise wrong_type(who, "a procedure", value)
    return value


def as_bytevector(who: str, value: object) -> bytearray:
    if type(value) is not bytearray:
        raise wrong_type(who, "a bytevector", value)
    return value


def as_count(who: str, value: object) -> int:
    if type(value) is not int or value < 0:
        raise wrong_type(who, "an exact integer that is not negative", value)
    return value


def as_index(who: str, items: Sized, index: object) -> int:
    if type(index) is not int:
        raise wrong_type(who, "an exact integer as the index", index)
    if not 0 <= index < len(items):
        raise LispError(
            f"{who}: index out of range: {brief(index)}, and the length is {len(items)}"
        )
    return index


def as_range(who: str, items: Sized, start: object = None, end: object = None) -> slice:
    """The optional `start` and `end` that many procedures take."""
    low = 0 if start is None else as_count(who, start)
    high = len(items) if end is None else as_count(who, end)
    if not low <= high <= len(items):
        bounds = f"{brief(low)} to {brief(high)}"
        raise LispError(f"{who}: index out of range: {bounds}, and the length is {len(items)}")
    return slice(low, high)
