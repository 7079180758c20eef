"""What a function takes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from interpreter.data.sequences import make_list
from interpreter.errors import WrongType


@dataclass(frozen=True, slots=True)
class Arity:
    least: int
    most: int | None

    def allows(self, count: int) -> bool:
        return self.least <= count and (self.most is None or count <= self.most)

    def error(self, name: str, count: int) -> WrongType:
        if self.most is None:
            wanted = f"at least {self.least}"
        else:
            wanted = str(self.least) if self.least == self.most else f"{self.least} to {self.most}"
        amount = "few" if count < self.least else "many"
        return WrongType(f"too {amount} arguments: {name} takes {wanted}, but got {count}")


@dataclass(frozen=True)
class Parameters:
    names: Sequence[str]
    #: Takes the remaining arguments, as a list.
    rest: str | None = None
    #: Too few arguments are an error, give a partial application, or are padded.
    too_few: Literal["error", "curry", "pad"] = "error"
    padding: object = None
    too_many: Literal["error", "ignore"] = "error"
    #: Makes the list that `rest` holds.
    gather: Callable[[Sequence[object]], object] = field(default=make_list, repr=False)

    @cached_property
    def arity(self) -> Arity:
        bounded = self.rest is None and self.too_many == "error"
        count = len(self.names)
        return Arity(count if self.too_few == "error" else 0, count if bounded else None)

    @property
    def all_names(self) -> list[str]:
        return [*self.names] if self.rest is None else [*self.names, self.rest]
