"""The way back from running Python code to the Lisp that it was compiled from.

The compiler uses Python's line numbers as indices into a table of sites. True line numbers
would not do: a macro can put many forms on one line, and forms from several sources in one
function.
"""

from __future__ import annotations

import weakref
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from types import CodeType
from typing import Any, Protocol

from interpreter.runtime.parameters import Parameters
from interpreter.runtime.reliance import Dependent
from interpreter.spans import Span


class Origin(Protocol):
    """A piece of the program. To explain a failure, its place is all that is needed."""

    @property
    def span(self) -> Span | None: ...


class Definition(Origin, Protocol):
    """A piece that makes a function."""

    name: str | None
    parameters: Parameters


@dataclass(slots=True, eq=False)
class Site:
    node: Origin
    #: The name of the function that the site is in, or None at the top level.
    function: str | None = None
    tail: bool = False
    #: For a call, the Python variable that holds what is called.
    callee: str | None = None
    argument_count: int = 0
    #: In a function that has been inlined, the calls that led to it, outermost first.
    callers: Sequence[Site] = ()
    #: For a call that a continuation can return to: given the variables and a value, goes on.
    resume: Callable[[dict[str, Any], Any], Any] | None = None
    #: For an operation that checks nothing, the name of its builtin and what that expects.
    expects: tuple[str, str] | None = None
    #: Whether the code only stands in for a lambda that is not compiled yet.
    stand_in: bool = False
    #: For a lambda, the nodes of the scopes around it, outermost first.
    scopes: Sequence[Origin] = ()
    #: For a lambda, the scope and Lisp name of each Python variable that it may capture.
    variables: dict[str, tuple[Origin, str]] = field(default_factory=dict)
    #: For a lambda, the Python name by which its code knows its own function.
    itself: str | None = None
    #: For a lambda, what its code relies on.
    basis: Dependent | None = None


class SiteTables:
    """Each code object's table, for as long as the code lives."""

    def __init__(self) -> None:
        # Keyed by id, because code objects from different cells can be equal.
        self._tables: dict[int, tuple[weakref.ref[CodeType], Sequence[Site]]] = {}

    def register(self, code: CodeType, sites: Sequence[Site]) -> None:
        key, forget = id(code), self._tables.pop
        self._tables[key] = weakref.ref(code, lambda _: forget(key, None)), sites
        for constant in code.co_consts:
            if isinstance(constant, CodeType):
                self.register(constant, sites)

    def site(self, code: CodeType, line: int) -> Site:
        return self._tables[id(code)][1][line - 1]

    def definition(self, code: CodeType) -> Site:
        return self.site(code, code.co_firstlineno)
