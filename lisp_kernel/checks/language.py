"""What the checker needs of the language that an exercise is in."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, Protocol

#: What errors call the code of a case.
CASE = "<case>"
#: Stands for a value that has no notation, such as a function. Only its print can be compared.
UNREADABLE = object()

Write = Callable[[str], object]


class Undefined(NamedTuple):
    """The reading of a name that is not defined, in a language that only warns of that."""

    #: What another language would have raised.
    error: Exception
    #: The value that it read as, printed.
    stand_in: str
    #: Whether the case itself calls the name, or is nothing but the name.
    is_tried: bool


Lacks = Callable[[Undefined], object]


class Language(Protocol):
    def watch_definitions(self) -> None:
        """From now on, keep what `first_use` needs."""

    def define(self, name: str, value: object) -> None: ...

    def knows(self, name: str) -> bool: ...

    def parse(self, code: str) -> object:
        """Raises `ValueError` if this is not code."""

    def run(self, code: str, write: Write, lacks: Lacks) -> object: ...

    def show(self, value: object, limit: int) -> str: ...

    def read(self, text: str) -> object:
        """The value that is written so, or `UNREADABLE`. Raises `ValueError` for a slip."""

    def matches(self, got: object, text: str, within: float | None) -> bool: ...

    def first_use(self, code: str, exercise: str, names: Iterable[str]) -> str | None:
        """One of the names, if the answer or a function that the code leads to uses it."""

    def missing_name(self, error: BaseException) -> str | None: ...

    def advice(self, error: BaseException) -> list[str]: ...
