"""Writing."""

from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active

BUILTINS = Library()


@BUILTINS.add("(display value)", "Writes the value for people to read.", '(display "hi")')
def display(value: object) -> None:
    active().output(active().printer.show(value, readably=False))


@BUILTINS.add("(write value)", "Writes the value as `read` would take it.", '(write "hi")')
def write(value: object) -> None:
    active().output(active().printer.show(value))


@BUILTINS.add("(newline)", "Ends the line.", "(newline)")
def newline() -> None:
    active().output("\n")


@BUILTINS.add("(write-string string)", "Writes the string's characters.", '(write-string "hi")')
def write_string(string: object) -> None:
    active().output(as_string("write-string", string))
