"""Parameters: procedures of no arguments, whose values `parameterize` can change for a while."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from interpreter.data.values import UNBOUND
from interpreter.dialects.scheme.checks import as_procedure
from interpreter.runtime.builtins import Library, primitive
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.continuations import call_then, call_within, current_extent

BUILTINS = Library()


@dataclass(eq=False)
class Parameter:
    """A procedure stands for one if it has it as its attribute `parameter`."""

    #: Gives the value where nothing has rebound it.
    default: Callable[[], Any]
    #: A Lisp function that each value passes through, if any.
    converter: Any = None

    def value(self) -> Any:
        rebound = current_extent().parameters
        return rebound[self][0] if self in rebound else self.default()

    def change(self, value: object) -> None:
        """Only for as long as the innermost `parameterize` of it lasts."""
        if cell := current_extent().parameters.get(self):
            cell[0] = value
        else:
            self.default = lambda: value


def call_with(
    settings: Mapping[Parameter, object], procedure: Any, arguments: Sequence[object] = ()
) -> Any:
    extent = current_extent()
    cells = extent.parameters | {parameter: [value] for parameter, value in settings.items()}
    return call_within(extent._replace(parameters=cells), procedure, arguments)


@BUILTINS.add(
    "(make-parameter value converter?)",
    "A parameter with this value. The converter is applied to it, and to each later one. "
    "A call of the parameter gives its value, or with an argument changes it.",
    "((make-parameter 10 (lambda (n) (* n 2)))) → 20",
)
def make_parameter(_hops: int, value: object, converter: object = None) -> object:
    def make(first: object) -> object:
        parameter = Parameter(lambda: first, converter)

        def read(_hops: int, new: object = UNBOUND) -> object:
            if new is UNBOUND:
                return parameter.value()
            if converter:
                return call_then(converter, [new], parameter.change)
            parameter.change(new)
            return None

        vars(read)["parameter"] = parameter
        return read

    if converter is None:
        return make(value)
    return call_then(as_procedure("make-parameter", converter), [value], make)


def _parameterize(_hops: int, body: object, *operands: object) -> object:
    """The operands are each parameter and then its value."""

    def go_on(settings: dict[Parameter, object], left: Sequence[object]) -> object:
        if not left:
            return call_with(settings, body)
        procedure, value, *rest = left
        parameter = getattr(procedure, "parameter", None)
        if not isinstance(parameter, Parameter):
            raise wrong_type("parameterize", "a parameter", procedure)
        if parameter.converter is None:
            return go_on({**settings, parameter: value}, rest)
        return call_then(
            parameter.converter, [value], lambda v: go_on({**settings, parameter: v}, rest)
        )

    return go_on({}, operands)


PARAMETERIZE = primitive("parameterize", _parameterize)
