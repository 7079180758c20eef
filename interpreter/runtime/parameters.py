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
    #: So many of the names are never padded, and the dialect writes this word after them.
    required: int = field(default=0, repr=False)
    optional_mark: str | None = field(default=None, repr=False)

    @cached_property
    def arity(self) -> Arity:
        bounded = self.rest is None and self.too_many == "error"
        count = len(self.names)
        return Arity(
            count if self.too_few == "error" else self.required, count if bounded else None
        )

    def words(self, rest_mark: str) -> list[str]:
        """As they are written in a definition."""
        words = [*self.names] if self.rest is None else [*self.names, rest_mark, self.rest]
        if self.optional_mark:
            words.insert(self.required, self.optional_mark)
        return words

    @property
    def all_names(self) -> list[str]:
        return [*self.names] if self.rest is None else [*self.names, self.rest]
