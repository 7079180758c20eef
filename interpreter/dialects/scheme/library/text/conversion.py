"""Strings, to and from lists, vectors and bytevectors."""

from typing import Any

from interpreter.data.pairs import make_pairs
from interpreter.data.text import Char, MutableString
from interpreter.dialects.scheme.checks import as_range, list_items
from interpreter.dialects.scheme.library.text.operands import (
    CHARS,
    MUTABLE,
    as_char,
    from_chars,
    text_of,
)
from interpreter.errors import LispError
from interpreter.limits import charge, charge_text, reserve, reserve_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.inline import on_array

BUILTINS = Library()


def chars_of(who: str, string: object, start: object = None, end: object = None) -> list[Char]:
    text = text_of(who, string, start, end)
    reserve(len(text))
    return [CHARS[each] for each in text]


@BUILTINS.add(
    "(string->list string [start [end]])",
    "A list of the characters.",
    r'(string->list "ab") → (#\a #\b)',
)
def string_to_list(string: object, start: object = None, end: object = None) -> Any:
    return make_pairs(chars_of("string->list", string, start, end))


@BUILTINS.add(
    "(list->string chars)",
    "A new string of the list's characters.",
    r'(list->string (list #\a #\b)) → "ab"',
    on_arrays=[on_array("from_chars('list->string', a)")],
    gives=MUTABLE,
)
def list_to_string(chars: object) -> MutableString:
    return from_chars("list->string", list_items("list->string", chars))


@BUILTINS.add(
    "(char->string char)",
    "A new string of the one character.",
    r'(char->string #\a) → "a"',
    gives=MUTABLE,
)
def char_to_string(char: object) -> MutableString:
    return MutableString(as_char("char->string", char).text)


@BUILTINS.add(
    "(string->vector string [start [end]])",
    "A vector of the characters.",
    r'(string->vector "ab") → #(#\a #\b)',
    gives=(list,),
)
def string_to_vector(string: object, start: object = None, end: object = None) -> list[Char]:
    return chars_of("string->vector", string, start, end)


@BUILTINS.add(
    "(vector->string vector [start [end]])",
    "A new string of the vector's characters.",
    r'(vector->string #(#\a #\b)) → "ab"',
    gives=MUTABLE,
)
def vector_to_string(vector: object, start: object = None, end: object = None) -> MutableString:
    if type(vector) is not list:
        raise wrong_type("vector->string", "a vector", vector)
    chars = vector[as_range("vector->string", vector, start, end)]
    charge(len(chars))
    return from_chars("vector->string", chars)


@BUILTINS.add(
    "(string->utf8 string [start [end]])",
    "A bytevector of the characters in UTF-8.",
    '(string->utf8 "é") → #u8(195 169)',
    gives=(bytearray,),
)
def encode(string: object, start: object = None, end: object = None) -> bytearray:
    try:
        encoded = bytearray(text_of("string->utf8", string, start, end), "utf-8")
    except UnicodeEncodeError:  # a host's string may hold half of a surrogate pair
        raise wrong_type("string->utf8", "a string of Unicode characters", string) from None
    reserve_text(len(encoded))
    return encoded


@BUILTINS.add(
    "(utf8->string bytevector [start [end]])",
    "A new string of the characters that the bytes spell in UTF-8.",
    '(utf8->string #u8(195 169)) → "é"',
    gives=MUTABLE,
)
def decode(encoded: object, start: object = None, end: object = None) -> MutableString:
    if type(encoded) is not bytearray:
        raise wrong_type("utf8->string", "a bytevector", encoded)
    part = as_range("utf8->string", encoded, start, end)
    charge_text(part.stop - part.start)
    try:
        return MutableString(encoded[part].decode())
    except UnicodeDecodeError as error:
        index = part.start + error.start
        raise LispError(f"utf8->string: the bytes at index {index} are not UTF-8") from None
