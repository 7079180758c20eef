"""What is known at one point in a function."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field

from interpreter.compiler import ir
from interpreter.data.types import Types, either, within


@dataclass
class Facts:
    #: These were learnt from builtins, so they hold only while none has been redefined.
    types: dict[ir.Variable, Types] = field(default_factory=dict)
    #: Whether it is known that none has been, and that the function still has its name.
    #: Any call of an unknown function may change that.
    certain: bool = False

    def copy(self) -> Facts:
        return Facts(dict(self.types), self.certain)

    def set(self, variable: ir.Variable, types: Types) -> None:
        if types is None:
            self.types.pop(variable, None)
        else:
            self.types[variable] = types

    def narrow(self, variable: ir.Variable, types: Types) -> None:
        if not within(self.types.get(variable), types):
            self.set(variable, types)

    def after_unknown_call(self) -> None:
        self.certain = False
        self.forget_shared()

    def forget_shared(self) -> None:
        """Another call may assign these."""
        self.types = {v: types for v, types in self.types.items() if not (v.mutable and v.captured)}

    def merge(self, other: Facts) -> None:
        """Keep what holds on both of two paths that meet."""
        self.certain &= other.certain
        self.types = {
            variable: either(types, other.types[variable])
            for variable, types in self.types.items()
            if variable in other.types
        }

    def inherited(self, variables: Collection[ir.Variable]) -> Facts:
        """What will still hold of these whenever a function that is made here is called."""
        return Facts({v: self.types[v] for v in variables if v in self.types and not v.mutable})
