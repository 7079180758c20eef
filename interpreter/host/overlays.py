"""Globals that last for one run."""

from interpreter.data.values import UNBOUND
from interpreter.runtime.environment import Environment


class Overlay:
    """Values laid over the globals of the same names. Only their own run ever sees them."""

    def __init__(self, values: dict[str, object]) -> None:
        self._values = values
        self._hidden: dict[str, object] = {}

    def lay(self, environment: Environment) -> None:
        for name, value in self._values.items():
            self._hidden.setdefault(name, environment.get(name, UNBOUND))
            _put(environment, name, value)

    def lift(self, environment: Environment) -> None:
        """If this is interrupted, calling it again finishes the work."""
        for name, hidden in list(self._hidden.items()):
            self._values[name] = environment.get(name, UNBOUND)
            _put(environment, name, hidden)
            del self._hidden[name]


def _put(environment: Environment, name: str, value: object) -> None:
    if value is UNBOUND:
        environment.remove(name)
    else:
        environment.define(name, value)
