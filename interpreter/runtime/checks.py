"""Checking a builtin's arguments, with errors in Lisp's words. `who` names the builtin."""

from typing import Any

from interpreter.data.maps import Map
from interpreter.data.text import MutableString
from interpreter.data.values import Atom
from interpreter.errors import WrongType
from interpreter.runtime.context import brief


def wrong_type(who: str, expected: str, value: object) -> WrongType:
    return WrongType(f"{who}: expected {expected}, got {brief(value)}")


def as_number(who: str, value: Any) -> Any:
    if type(value) is int or type(value) is float:
        return value
    raise wrong_type(who, "a number", value)


def as_integer(who: str, value: object) -> int:
    if type(value) is int:
        return value
    raise wrong_type(who, "an integer", value)


def as_string(who: str, value: object) -> str:
    if type(value) is str:
        return value
    if type(value) is MutableString:
        return value.text
    raise wrong_type(who, "a string", value)


def as_atom(who: str, value: object) -> Atom:
    if type(value) is Atom:
        return value
    raise wrong_type(who, "an atom", value)


def as_map(who: str, value: object) -> Map:
    """Nil counts as the empty map."""
    if type(value) is Map:
        return value
    if value is None:
        return Map.of()
    raise wrong_type(who, "a map", value)
