"""What the procedures of `walking.scm` leave to Python. `who` names the procedure."""

from types import FunctionType
from typing import Any

from interpreter.data.pairs import NIL, make_pairs
from interpreter.data.text import Char, MutableString
from interpreter.dialects.scheme.checks import as_procedure, as_range, list_items
from interpreter.dialects.scheme.library.text.char_sets import CharSet
from interpreter.dialects.scheme.library.text.conversion import chars_of
from interpreter.dialects.scheme.library.text.operands import characters_of, from_chars
from interpreter.runtime.builtins import primitive
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.parameters import Arity


def _rows(who: str, procedure: object, string: object, others: object) -> Any:
    """One string's characters; or for several, a list of their characters at each index."""
    as_procedure(who, procedure)
    if others is NIL:
        return make_pairs(chars_of(who, string))
    columns = [chars_of(who, each) for each in (string, *list_items(who, others))]
    return make_pairs([make_pairs(row) for row in zip(*columns, strict=False)])


def _from_reversed(who: str, chars: object) -> MutableString:
    return from_chars(who, reversed(list_items(who, chars)))


def _optionals(who: str, given: object, required: int, most: int) -> list[Any]:
    values = list_items(who, given)
    if len(values) > most:
        raise Arity(required, required + most).error(who, required + len(values))
    return values


def _bounds(who: str, string: object, given: object) -> Any:
    """A pair of the start and the end."""
    part = as_range(who, characters_of(who, string), *_optionals(who, given, 2, 2))
    return make_pairs([part.start], part.stop)


def _criterion(who: str, value: object) -> object:
    if type(value) not in (Char, CharSet, FunctionType):
        raise wrong_type(who, "a character, a char-set or a predicate", value)
    return value


def _kept(who: str, string: object, given: object) -> object:
    """What trimming stops at, or #f for anything but white space."""
    characters_of(who, string)
    return next((_criterion(who, each) for each in _optionals(who, given, 1, 1)), False)


PRIMITIVES = [
    primitive("string-rows", _rows),
    primitive("reversed->string", _from_reversed),
    primitive("string-bounds", _bounds),
    primitive("char-criterion", _criterion),
    primitive("kept-by-trimming", _kept),
]
