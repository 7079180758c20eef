"""Telling ports apart, closing them, and those that work on strings and bytevectors."""

from collections.abc import Callable
from typing import Any

from interpreter.data.text import MutableString
from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.checks import as_bytevector, as_procedure
from interpreter.dialects.scheme.library.control.parameters import call_with
from interpreter.dialects.scheme.library.ports.current import INPUT, OUTPUT, as_port
from interpreter.dialects.scheme.library.ports.port import InputPort, MemoryOutput, OutputPort, Port
from interpreter.limits import charge_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.continuations import call_then

BUILTINS = Library()


def _predicate(name: str, what: str, sample: str, test: Callable[[Port], bool]) -> None:
    description, example = f"Whether it is {what}.", f"({name} {sample}) → #t"

    @BUILTINS.add(f"({name} value)", description, example, gives=BOOLEAN)
    def is_such(value: object) -> bool:
        return isinstance(value, Port) and test(value)


def _one_direction(kind: type[Port], sample: str) -> None:
    name = f"{kind.direction}-port"
    _predicate(f"{name}?", f"an {kind.direction} port", sample, lambda p: isinstance(p, kind))

    @BUILTINS.add(
        f"({name}-open? port)",
        f"Whether it is an {kind.direction} port that has not been closed.",
        f"({name}-open? {sample}) → #t",
        gives=BOOLEAN,
    )
    def is_open(port: object) -> bool:
        return as_port(f"{name}-open?", Port, port).is_open and isinstance(port, kind)

    @BUILTINS.add(
        f"(close-{name} port)",
        f"Closes an {kind.direction} port.",
        f"(let ((port {sample})) (close-{name} port) ({name}-open? port)) → #f",
    )
    def close(port: object) -> None:
        as_port(f"close-{name}", kind, port).close()


_predicate("port?", "a port", "(current-input-port)", lambda _: True)
_predicate("textual-port?", "a port of characters", "(open-output-string)", lambda p: p.is_textual)
_predicate(
    "binary-port?", "a port of bytes", "(open-output-bytevector)", lambda p: not p.is_textual
)
_one_direction(InputPort, '(open-input-string "")')
_one_direction(OutputPort, "(open-output-string)")


@BUILTINS.add(
    "(close-port port)",
    "Closes the port, if it is open. The console's ports stay open.",
    "(let ((port (open-output-string))) (close-port port) (output-port-open? port)) → #f",
)
def close_port(port: object) -> None:
    as_port("close-port", Port, port).close()


def call_and_close(port: Port, procedure: object) -> object:
    def close(value: object) -> object:
        port.close()
        return value

    return call_then(procedure, [port], close)


def with_current(thunk: object) -> Callable[[int, Port], object]:
    """A Lisp procedure that calls the thunk while its argument is the current port."""
    return lambda _hops, port: call_with(
        {INPUT if isinstance(port, InputPort) else OUTPUT: port}, thunk
    )


@BUILTINS.add(
    "(call-with-port port procedure)",
    "Calls the procedure with the port, and closes the port if the procedure returns.",
    '(call-with-port (open-input-string "(a b)") read) → (a b)',
)
def call_with_port(_hops: int, port: object, procedure: object) -> object:
    who = "call-with-port"
    return call_and_close(as_port(who, Port, port), as_procedure(who, procedure))


@BUILTINS.add(
    "(open-input-string string)",
    "A port that gives the string's characters.",
    '(read (open-input-string "42 43")) → 42',
)
def open_input_string(string: object) -> InputPort:
    return InputPort(as_string("open-input-string", string))


@BUILTINS.add(
    "(open-input-bytevector bytevector)",
    "A port that gives the bytevector's bytes.",
    "(read-u8 (open-input-bytevector #u8(7 8))) → 7",
)
def open_input_bytevector(bytevector: object) -> InputPort:
    data = as_bytevector("open-input-bytevector", bytevector)
    charge_text(len(data))
    return InputPort(bytes(data))


@BUILTINS.add(
    "(open-output-string)",
    "A port that gathers characters, for `get-output-string`.",
    '(get-output-string (open-output-string)) → ""',
)
def open_output_string() -> MemoryOutput:
    return MemoryOutput(is_textual=True)


@BUILTINS.add(
    "(open-output-bytevector)",
    "A port that gathers bytes, for `get-output-bytevector`.",
    "(get-output-bytevector (open-output-bytevector)) → #u8()",
)
def open_output_bytevector() -> MemoryOutput:
    return MemoryOutput(is_textual=False)


def _gathered(kind: str, port: object) -> Any:
    if not isinstance(port, MemoryOutput) or port.is_textual != (kind == "string"):
        raise wrong_type(f"get-output-{kind}", f"a port from open-output-{kind}", port)
    return port.contents()


@BUILTINS.add(
    "(get-output-string port)",
    "A string of all that has been written to the port.",
    '(let ((port (open-output-string))) (write 42 port) (get-output-string port)) → "42"',
)
def get_output_string(port: object) -> MutableString:
    return MutableString(_gathered("string", port))


@BUILTINS.add(
    "(get-output-bytevector port)",
    "A bytevector of all that has been written to the port.",
    "(let ((p (open-output-bytevector))) (write-u8 7 p) (get-output-bytevector p)) → #u8(7)",
)
def get_output_bytevector(port: object) -> bytearray:
    return bytearray(_gathered("bytevector", port))


@BUILTINS.add(
    "(call-with-output-string procedure)",
    "Calls the procedure with a port, and gives a string of what it wrote there.",
    '(call-with-output-string (lambda (port) (write \'a port))) → "a"',
)
def call_with_output_string(_hops: int, procedure: object) -> object:
    port, procedure = open_output_string(), as_procedure("call-with-output-string", procedure)
    return call_then(procedure, [port], lambda _: get_output_string(port))


@BUILTINS.add(
    "(with-output-to-string thunk)",
    "Calls the thunk, and gives a string of what it wrote to the current output port.",
    '(with-output-to-string (lambda () (display 1) (display 2))) → "12"',
)
def with_output_to_string(_hops: int, thunk: object) -> object:
    return call_with_output_string(0, with_current(as_procedure("with-output-to-string", thunk)))


@BUILTINS.add(
    "(with-input-from-string string thunk)",
    "Calls the thunk, with the string's characters as the current input port.",
    '(with-input-from-string "(1 2)" read) → (1 2)',
)
def with_input_from_string(_hops: int, string: object, thunk: object) -> object:
    who = "with-input-from-string"
    return call_and_close(InputPort(as_string(who, string)), with_current(as_procedure(who, thunk)))
