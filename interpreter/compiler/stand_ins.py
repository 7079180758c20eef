"""Code that holds a function's place until its first call, and then asks for the real code.

Compiling takes milliseconds. That adds up in a long file of definitions, and when a redefinition
outdates hundreds of functions, most of which will never be called again.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from types import CodeType, FunctionType
from typing import Any

from interpreter.runtime.calls import check_call, spreader
from interpreter.runtime.environment import Environment
from interpreter.runtime.sites import Site


class StandIn:
    """`make` is asked once, for a function with the real code and the same closure."""

    def __init__(
        self,
        site: Site,
        cells: tuple[str, ...],
        environment: Environment,
        make: Callable[[FunctionType], FunctionType],
    ) -> None:
        self._make = make
        self._real: FunctionType | None = None
        self.code = _code(cells).replace()  # a copy, since a lambda is found from its code
        environment.site_tables.register(self.code, [replace(site, stand_in=True, basis=None)])

    def take_over(self, function: FunctionType) -> None:
        function.__kwdefaults__ = {"_stand_in": self, "_function": function}
        function.__code__ = self.code

    def call(self, function: FunctionType, hops: int, arguments: tuple[object, ...]) -> Any:
        waiting = function.__code__ is self.code  # or else it is a copy of one that was
        real = self._real = self._real or self._make(function)
        if real.__globals__ is not function.__globals__:  # the stepper's, which cannot be grafted
            function = real
        elif waiting:
            _graft(real, function)
        check_call(function, len(arguments))
        return spreader(len(arguments))(function, hops, arguments)


def _graft(real: FunctionType, function: FunctionType) -> None:
    function.__code__, function.__defaults__ = real.__code__, real.__defaults__
    function.__kwdefaults__ = None


@lru_cache(maxsize=256)
def _code(cells: tuple[str, ...]) -> CodeType:
    names = ", ".join(cells)
    call = f"_stand_in.call(_function, _hops, _arguments) if True else [{names}]"
    outer = eval(f"lambda {names}: lambda _hops, *_arguments, _stand_in, _function: {call}")
    code: CodeType = outer(*cells).__code__
    return code
