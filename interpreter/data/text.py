"""Characters, and strings that can change. A string that cannot is Python's own."""

from __future__ import annotations

from typing import ClassVar

from interpreter.limits import Measured


class Char:
    """There is one instance for each character, so that `is` compares them."""

    __slots__ = ("code", "text")
    _instances: ClassVar[dict[str, Char]] = {}
    code: int
    text: str

    def __new__(cls, text: str) -> Char:
        if (char := cls._instances.get(text)) is None:
            fresh = super().__new__(cls)
            fresh.code, fresh.text = ord(text), text
            char = cls._instances.setdefault(text, fresh)
        return char

    def __reduce__(self) -> tuple[type[Char], tuple[str]]:
        return Char, (self.text,)

    def __repr__(self) -> str:
        return f"Char({self.text!r})"


class MutableString(Measured):
    """It holds a `str` until it is changed, and then a list until its text is wanted again."""

    __slots__ = ("characters",)

    def __init__(self, text: str) -> None:
        #: Either way, it can be indexed and measured.
        self.characters: str | list[str] = text

    @property
    def text(self) -> str:
        if type(self.characters) is not str:
            self.characters = "".join(self.characters)
        return self.characters

    def changeable(self) -> list[str]:
        if type(self.characters) is not list:
            self.characters = list(self.characters)
        return self.characters

    def __len__(self) -> int:
        return len(self.characters)

    def __repr__(self) -> str:
        return f"MutableString({self.text!r})"
