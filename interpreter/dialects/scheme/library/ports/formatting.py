"""Ways of writing that the report lacks, and that users of other Schemes reach for."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from types import FunctionType

from interpreter.core.frames import lambda_of
from interpreter.data.pairs import NIL, Pair, unchain
from interpreter.data.text import MutableString
from interpreter.data.values import UNBOUND, Symbol
from interpreter.dialects.scheme.layout import BODY_AFTER
from interpreter.dialects.scheme.library.ports.current import sink
from interpreter.dialects.scheme.library.ports.output import displayed
from interpreter.dialects.scheme.numerals import NUMBER_TYPES, show_number
from interpreter.dialects.scheme.sharing import met_again
from interpreter.errors import LispError
from interpreter.limits import charge, check_text, reserve_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.context import active, brief

BUILTINS = Library()

_DIRECTIVE = r"(?s)[^~]+|~(?:\n\s*|(?P<width>[0-9]{0,9})(?P<at>@?)(?P<letter>.?))"
_FIXED = {"%": "\n", "n": "\n", "~": "~"}
_RADIXES = {"b": 2, "o": 8, "d": 10, "x": 16}
_PAGE_WIDTH = 79
#: What starts further in than this is not broken up, which bounds the work on deep data.
_LAST_BREAK = 60


def _joined(pieces: Iterator[str]) -> str:
    kept, length = [], 0
    for piece in pieces:
        charge()
        check_text(length := length + len(piece))
        kept.append(piece)
    return "".join(kept)


def _filled(who: str, template: object, values: Sequence[object]) -> Iterator[str]:
    left = list(reversed(values))
    for piece in re.finditer(_DIRECTIVE, as_string(who, template)):
        if piece["letter"] is None:
            yield "" if piece[0][0] == "~" else displayed(piece[0])
        elif (letter := piece["letter"].lower()) in _FIXED:
            yield _FIXED[letter]
        elif letter not in (*"asc", *_RADIXES):
            known = "~a ~s ~c ~d ~b ~o ~x ~% ~n ~~"
            raise LispError(f"{who}: {piece[0]} is no directive; there are {known}")
        elif not left:
            raise LispError(f"{who}: there are too few values for {brief(template)}")
        else:
            text, width = _converted(who, letter, left.pop()), int(piece["width"] or 0)
            reserve_text(width)
            yield text.rjust(width) if piece["at"] or letter in _RADIXES else text.ljust(width)
    if left:
        raise LispError(f"{who}: there are too many values for {brief(template)}")


def _converted(who: str, letter: str, value: object) -> str:
    if letter not in _RADIXES:
        return active().printer.show(value, readably=letter == "s")
    if type(value) not in NUMBER_TYPES:
        raise wrong_type(who, f"a number for ~{letter}", value)
    return show_number(value, _RADIXES[letter])


@BUILTINS.add(
    "(format destination? template value ...)",
    "Fills in the template: `~a` displays a value, `~s` writes it, `~d`, `~b`, `~o` and `~x` write "
    "a number, `~8a` pads, and `~%` ends a line. It gives a string, unless the destination is a "
    "port, or #t for the current one.",
    '(format #f "~a is ~s" \'x "y") → "x is \\"y\\""',
)
def format_(first: object, *more: object) -> object:
    destination, template, *values = (
        (False, first, *more) if type(first) in (str, MutableString) or not more else (first, *more)
    )
    text = _joined(_filled("format", template, values))
    if destination is False:
        return MutableString(text)
    sink("format", UNBOUND if destination is True else destination).write(text)
    return None


@BUILTINS.add(
    "(printf template value ...)",
    "Writes what `format` makes of the template.",
    '(printf "~a and ~a~%" 1 2)',
)
def printf(template: object, *values: object) -> None:
    sink("printf", UNBOUND).write(_joined(_filled("printf", template, values)))


@BUILTINS.add("(print value ...)", "Displays the values, and ends the line.", '(print "x is " 1)')
def print_(*values: object) -> None:
    sink("print", UNBOUND).write(_joined(map(displayed, values)) + "\n")


@BUILTINS.add(
    "(pp value port?)",
    "Writes the value, over several lines if it is long. Of a procedure, it writes the source.",
    "(pp '(define (double n) (* 2 n)))",
)
def pretty_print(value: object, port: object = UNBOUND) -> None:
    node = lambda_of(value) if type(value) is FunctionType else None
    if node and (span := node.span):
        text = textwrap.dedent(" " * (span.column - 1) + span.text).lstrip()
    elif met_again(value, only_circles=True):
        text = active().printer.show(value)
    else:
        text = _joined(_laid_out(value, 0))
    sink("pp", port).write(text + "\n")


def _laid_out(value: object, column: int) -> Iterator[str]:
    show, room = active().printer.show, _PAGE_WIDTH - column
    items, tail = unchain(value)
    head = items[0].name if items and type(items[0]) is Symbol else ""
    is_definition = head == "define" and len(items) > 2 and type(items[1]) is Pair
    fits = not is_definition and len(show(value, limit=room)) <= room
    if fits or tail is not NIL or column > _LAST_BREAK:
        yield show(value)
        return
    beside = head and any(type(item) is Pair for item in items[1:])
    first_column = column + len(f"({show(items[0])} " if beside else "(")
    yield f"({show(items.pop(0))} " if beside else "("
    for index, item in enumerate(items):
        at = (
            column + 2
            if beside and index >= max(BODY_AFTER.get(head, len(items)), 1)
            else first_column
        )
        if index:
            yield "\n" + " " * at
        yield from _laid_out(item, at)
    yield ")"
