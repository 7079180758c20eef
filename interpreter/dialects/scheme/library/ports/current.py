"""The current ports, and which port a procedure is to use."""

from collections.abc import Callable
from typing import TypeVar
from weakref import WeakKeyDictionary

from interpreter.data.values import UNBOUND
from interpreter.dialects.scheme.library.control.parameters import Parameter
from interpreter.dialects.scheme.library.ports.port import (
    ConsoleInput,
    ConsoleOutput,
    InputPort,
    OutputPort,
    Port,
)
from interpreter.errors import LispError
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.context import Context, active, brief

Kind = TypeVar("Kind", bound=Port)

BUILTINS = Library()


def as_port(who: str, kind: type[Kind], value: object) -> Kind:
    if not isinstance(value, kind):
        raise wrong_type(who, "a port" if kind is Port else f"an {kind.direction} port", value)
    return value


def _current(name: str, kind: type[Port], make: Callable[[], Port], what: str) -> Parameter:
    """Each interpreter has a console of its own."""
    consoles: WeakKeyDictionary[Context, Port] = WeakKeyDictionary()

    def console() -> Port:
        return consoles.get(active()) or consoles.setdefault(active(), make())

    parameter = Parameter(console, lambda _hops, port: as_port(name, kind, port))

    @BUILTINS.add(
        f"({name})",
        f"The port {what}. It is a parameter, so `parameterize` can change it.",
        f"({kind.direction}-port? ({name})) → #t",
    )
    def current_port(_hops: int) -> object:
        return parameter.value()

    vars(current_port)["parameter"] = parameter
    return parameter


INPUT = _current("current-input-port", InputPort, ConsoleInput, "that is read if none is named")
OUTPUT = _current(
    "current-output-port", OutputPort, ConsoleOutput, "that is written to if none is named"
)
_current("current-error-port", OutputPort, lambda: ConsoleOutput(for_errors=True), "for errors")


def source(who: str, port: object, *, is_textual: bool = True) -> InputPort:
    return _usable(who, InputPort, INPUT.value() if port is UNBOUND else port, is_textual)


def sink(who: str, port: object, *, is_textual: bool = True) -> OutputPort:
    return _usable(who, OutputPort, OUTPUT.value() if port is UNBOUND else port, is_textual)


def _usable(who: str, kind: type[Kind], port: object, is_textual: bool) -> Kind:
    if not isinstance(port, kind) or port.is_textual != is_textual:
        content = "textual" if is_textual else "binary"
        raise wrong_type(who, f"a {content} {kind.direction} port", port)
    if not port.is_open:
        raise LispError(f"{who}: the port is closed: {brief(port)}")
    return port
