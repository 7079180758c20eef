"""Functions that are compiled when they are first called.

Compiling takes milliseconds, which adds up in a long file of definitions. So each begins as a
stand-in. Its first call compiles the lambda, and puts that code into the very same function
object, so that nothing is slower afterwards.
"""

from types import FunctionType
from typing import Any

from interpreter.compiler.ir import Uncompilable
from interpreter.compiler.pipeline import compile_node
from interpreter.core.nodes import Lambda
from interpreter.core.stepper import step_through
from interpreter.runtime.calls import check_call, spreader
from interpreter.runtime.environment import Environment
from interpreter.runtime.sites import Site

_STAND_IN = eval("lambda _hops, *arguments, _postponed: _postponed.call(_hops, arguments)").__code__


class _Postponed:
    def __init__(self, node: Lambda, environment: Environment) -> None:
        self._node, self._environment = node, environment
        self._ready: Any = None
        code = _STAND_IN.replace()  # a copy, since a function's lambda is found from its code
        environment.site_tables.register(code, [Site(node, stand_in=True)])
        self.function = FunctionType(code, environment.namespace)
        self.function.__kwdefaults__ = {"_postponed": self}

    def call(self, hops: int, arguments: tuple[object, ...]) -> object:
        self._ready = self._ready or self._compile()
        check_call(self._ready, len(arguments))
        return spreader(len(arguments))(self._ready, hops, arguments)

    def _compile(self) -> Any:
        function = self.function
        try:
            real = compile_node(self._node, self._environment, identity=function).run()
        except Uncompilable:
            return step_through(self._node, self._environment)
        function.__defaults__, function.__code__ = real.__defaults__, real.__code__
        return function


def postponed_function(node: Lambda, environment: Environment) -> FunctionType:
    """The function for a lambda in the global scope."""
    return _Postponed(node, environment).function
