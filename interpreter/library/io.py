"""Output, input, files and the clock."""

import time
from collections.abc import Callable

from interpreter.data.types import INTEGER, STRING
from interpreter.errors import LispError
from interpreter.host.files import read_text
from interpreter.host.waiting import call_out
from interpreter.library.code import evaluate_text
from interpreter.library.strings import joined
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active

BUILTINS = Library()


@BUILTINS.add(
    "(println & values)",
    "Writes the values, unquoted and with spaces between, as a line.",
    '(println "x is" 1)',
)
def print_line(*values: object) -> None:
    active().output(joined(values) + "\n")


@BUILTINS.add("(print & values)", "Writes as `println` does, but ends no line.", '(print "x is" 1)')
def print_values(*values: object) -> None:
    active().output(joined(values))


@BUILTINS.add(
    "(readline prompt?)", "A line from the user, or nil at the end of input.", '(readline "name? ")'
)
def read_line(prompt: object = "") -> object:
    if not (ask := active().input):
        raise LispError("readline: the host has not granted access to input")
    return call_out(line_or_nil, [ask, as_string("readline", prompt)])


def line_or_nil(ask: Callable[[str], object], prompt: str) -> object:
    try:
        return ask(prompt)
    except EOFError:  # as Python's own `input` says it
        return None


def file_text(who: str, path: object) -> str:
    active().require_files(who)
    return read_text(as_string(who, path))


@BUILTINS.add("(slurp path)", "The text of a file.", '(slurp "notes.txt")', gives=STRING)
def slurp(path: object) -> str:
    return file_text("slurp", path)


@BUILTINS.add("(load-file path)", "Runs a file in the global scope.", '(load-file "shapes.lisp")')
def load_file(_hops: int, path: object) -> None:
    evaluate_text(file_text("load-file", path), str(path))


@BUILTINS.add("(time-ms)", "Milliseconds since 1970.", "(> (time-ms) 0) → true", gives=INTEGER)
def milliseconds() -> int:
    return time.time_ns() // 1_000_000
