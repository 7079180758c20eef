"""Library functions that are written in Lisp. Each is read when a program first asks for it.

In their text, a comment that starts with the signature declares the definition below it:

    ;; (twice f x)
    ;; Applies f two times.
    ;; (twice square 3) → 81
    (define (twice f x) (f (f x)))

A definition without one is private to the library.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from interpreter.runtime.builtins import Declaration, Inline

_DEFINITION = re.compile(
    r"^(?:;; (?P<signature>\(.*)\n(?P<description>(?:;; .*\n)+);; (?P<example>.*)\n)?"
    r"(?P<code>\(\S+ \((?P<name>[^\s()]+).*(?:\n[ \t].*)*)",
    re.MULTILINE,
)


@dataclass(frozen=True)
class Definition(Declaration):
    code: str
    #: As a builtin's.
    traversals: Sequence[Inline] = ()


def definitions_in(text: str) -> list[Definition]:
    return [
        Definition(
            each["name"],
            each["signature"] or "",
            " ".join(line[3:] for line in (each["description"] or "").splitlines()),
            each["example"] or "",
            each["code"],
        )
        for each in _DEFINITION.finditer(text)
    ]


class OnDemand(Mapping[str, object]):
    """Each value is made when it is first asked for."""

    def __init__(self, makers: Mapping[str, Callable[[], object]]) -> None:
        self._makers = makers
        self._made: dict[str, object] = {}

    def __getitem__(self, name: str) -> object:
        if name not in self._made:
            self._made[name] = self._makers[name]()
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)
