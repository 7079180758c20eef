"""Writing to ports."""

from interpreter.data.values import UNBOUND
from interpreter.dialects.scheme.checks import as_bytevector, as_range
from interpreter.dialects.scheme.library.data.vectors import as_byte
from interpreter.dialects.scheme.library.ports.current import as_port, sink
from interpreter.dialects.scheme.library.ports.port import OutputPort
from interpreter.dialects.scheme.library.text.operands import as_char
from interpreter.dialects.scheme.printing import SchemePrinter
from interpreter.limits import charge_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active
from interpreter.runtime.printer import Printer

BUILTINS = Library()


def displayed(value: object) -> str:
    if type(value) is str:  # the commonest thing, and no work for the printer
        charge_text(len(value))
        return value
    return active().printer.show(value, readably=False)


@BUILTINS.add(
    "(display value port?)",
    "Writes the value for people to read: strings and characters are not quoted.",
    '(display "hello")',
)
def display(value: object, port: object = UNBOUND) -> None:
    sink("display", port).write(displayed(value))


@BUILTINS.add(
    "(write value port?)",
    "Writes the value as `read` would take it, with labels where it is circular.",
    '(write "hello")',
)
def write(value: object, port: object = UNBOUND) -> None:
    sink("write", port).write(active().printer.show(value))


@BUILTINS.add(
    "(write-shared value port?)",
    "Writes as `write` does, with a label for each pair or vector that occurs twice.",
    "(let ((part (list 1))) (write-shared (list part part)))",
)
def write_shared(value: object, port: object = UNBOUND) -> None:
    printer = active().printer
    sharing = SchemePrinter(printer.layouts, printer.unquoted, only_circles=False)
    sink("write-shared", port).write(sharing.show(value))


@BUILTINS.add(
    "(write-simple value port?)",
    "Writes as `write` does, but with no labels. A circular value is cut short.",
    "(write-simple '(1 2))",
)
def write_simple(value: object, port: object = UNBOUND) -> None:
    sink("write-simple", port).write(Printer(active().printer.layouts).show(value))


@BUILTINS.add(
    "(write-line value port?)", "Writes as `write` does, and ends the line.", "(write-line 42)"
)
def write_line(value: object, port: object = UNBOUND) -> None:
    sink("write-line", port).write(active().printer.show(value) + "\n")


@BUILTINS.add("(newline port?)", "Ends the line.", "(newline)")
def newline(port: object = UNBOUND) -> None:
    sink("newline", port).write("\n")


@BUILTINS.add("(fresh-line port?)", "Ends the line, unless it is empty.", "(fresh-line)")
def fresh_line(port: object = UNBOUND) -> None:
    port = sink("fresh-line", port)
    port.write("\n" * port.is_mid_line)


@BUILTINS.add("(write-char char port?)", "Writes the character itself.", "(write-char #\\a)")
def write_char(char: object, port: object = UNBOUND) -> None:
    sink("write-char", port).write(as_char("write-char", char).text)


@BUILTINS.add(
    "(write-string string port? start? end?)",
    "Writes the string's characters.",
    '(write-string "hello")',
)
def write_string(
    string: object, port: object = UNBOUND, start: object = None, end: object = None
) -> None:
    text = as_string("write-string", string)
    sink("write-string", port).write(displayed(text[as_range("write-string", text, start, end)]))


@BUILTINS.add("(write-u8 byte port?)", "Writes the byte.", "(write-u8 7 (open-output-bytevector))")
def write_u8(byte: object, port: object = UNBOUND) -> None:
    sink("write-u8", port, is_textual=False).write(bytes([as_byte("write-u8", byte)]))


@BUILTINS.add(
    "(write-bytevector bytevector port? start? end?)",
    "Writes the bytevector's bytes.",
    "(write-bytevector #u8(7 8) (open-output-bytevector))",
)
def write_bytevector(
    bytevector: object, port: object = UNBOUND, start: object = None, end: object = None
) -> None:
    who = "write-bytevector"
    whole = as_bytevector(who, bytevector)
    data = bytes(whole[as_range(who, whole, start, end)])
    charge_text(len(data))
    sink(who, port, is_textual=False).write(data)


@BUILTINS.add(
    "(flush-output-port port?)",
    "Does nothing to an output port, since none holds anything back.",
    "(flush-output-port)",
)
def flush_output_port(port: object = UNBOUND) -> None:
    if port is not UNBOUND:
        as_port("flush-output-port", OutputPort, port)


ALIASES = [BUILTINS["flush-output-port"].redeclared("(flush-output port?)", "(flush-output)")]
