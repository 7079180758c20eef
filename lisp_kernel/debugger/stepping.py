"""How far the program goes before it stops again."""

from dataclasses import dataclass
from enum import Enum, auto

from interpreter.core.nodes import Lambda
from lisp_kernel.debugger.stack import Call, lies_in


class Stride(Enum):
    INTO = auto()
    OVER = auto()
    OUT = auto()


@dataclass(frozen=True)
class Step:
    stride: Stride
    #: The call that the program had stopped in.
    start: Call

    def ends_at_line_of(self, call: Call) -> bool:
        """Stepping over follows a function into its own loops, and passes other tail calls by."""
        start = self.start
        if self.stride is Stride.INTO or call.depth < start.depth:
            return True
        if self.stride is Stride.OUT:
            return False
        while call.implicit and call.caller and call.depth > start.depth:
            call = call.caller
        return call is start or (call.depth == start.depth and self._is_inside(call.function))

    def ends_on_return_to(self, call: Call) -> bool:
        return call.depth < self.start.depth

    def _is_inside(self, function: Lambda | None) -> bool:
        own = self.start.function
        return function is own or bool(function and own and lies_in(function.span, own.span))
