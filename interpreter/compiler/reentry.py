"""The code that goes on from a call, which is compiled when a continuation first returns there."""

import ast
from collections.abc import Callable
from types import CodeType, FunctionType
from typing import Any

from interpreter.compiler import ir
from interpreter.compiler.emit import CELLS, emit_remainder
from interpreter.compiler.resuming import Host, remainder, sharing
from interpreter.compiler.unit import Unit

ToCode = Callable[[Callable[[], tuple[ast.Module, Unit]]], tuple[CodeType, Unit]]


class Reentry:
    """Variables that never change are copied from the captured frame. The others are shared."""

    #: Of the code that the call is in. It is set once there is one.
    unit: Unit

    def __init__(self, host: Host, to_code: ToCode) -> None:
        self._host, self._to_code = host, to_code
        self._code: CodeType | None = None

    def __call__(self, variables: dict[str, Any], value: object) -> Any:
        code = self._code or self._compile()
        cells = None
        if code.co_freevars:
            holder = variables[CELLS]
            by_name = dict(zip(holder.__code__.co_freevars, holder.__closure__, strict=True))
            cells = tuple([by_name[name] for name in code.co_freevars])
        function = FunctionType(code, self.unit.environment.namespace, closure=cells)
        return function((value, *map(variables.get, self._copied), *self._constants))

    def _compile(self) -> CodeType:
        value, original = ir.Variable("value"), self.unit
        rest, needed = remainder(self._host, self, value)
        unit = original.resumed([each for each in needed if each.mutable])
        namespace = unit.environment.namespace  # a grafted function is a global to itself
        names = [unit.variable(each) for each in needed if not each.mutable]
        self._copied = [name for name in names if not (name[0] == "_" and name in namespace)]
        given = [unit.variable(value), *self._copied]
        function = self._host.function.origin if self._host.function else None
        self._code, _ = self._to_code(
            lambda: (emit_remainder(sharing(rest), function, given, unit), unit)
        )
        self._constants = tuple(unit.constants.values())
        return self._code
