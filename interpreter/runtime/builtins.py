"""Declaring builtins. Help, completion, arity errors and the manual all come from this."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import FunctionType
from typing import Any, TypeVar

from interpreter.data.types import Types
from interpreter.runtime.functions import copy_function, python_arity, takes_hops
from interpreter.runtime.inline import Inline, adapter
from interpreter.runtime.parameters import Arity

__all__ = ["Builtin", "Declaration", "Inline", "Library", "name_in", "primitive"]

_MOST_ADAPTED = 4

Implementation = TypeVar("Implementation", bound=Callable[..., Any])


@dataclass(frozen=True)
class Declaration:
    """What the manual says of a builtin or a special form."""

    name: str
    signature: str
    description: str
    #: Code, and then what it gives, if anything, after an arrow: `(+ 1 2) → 3`.
    example: str


def name_in(signature: str) -> str:
    """The first word, inside brackets of any shape."""
    closer = {"(": ")", "[": "]", "{": "}"}.get(signature[:1], "")
    return signature[len(closer) :].split()[0].removesuffix(closer)


@dataclass(frozen=True, eq=False)
class Builtin(Declaration):
    """A function written in Python. It takes and gives Lisp values, unconverted.

    One that calls Lisp functions, or changes globals, takes `_hops` first (see `calls`). That
    also tells the compiler that anything may have been redefined by the time it returns.
    """

    implementation: Any
    inline: Sequence[Inline] = ()
    #: Makes further rules for a call, from what is known of the type of each of its operands.
    inline_for: Callable[[Sequence[Types]], Sequence[Inline]] | None = None
    #: Rules that call one operand, once, as `y = a(x)` or in the test of an `if`. The compiler puts
    #: a known function's body there. They must take operands of any type. Any that are for arrays
    #: come last.
    traversals: Sequence[Inline] = ()
    #: For any other builtin, the rules that take or give arrays. They too must take any operands.
    on_arrays: Sequence[Inline] = ()
    #: For `apply`, what does its work given a builtin that does not call back, and a list.
    spreader: Builtin | None = None
    #: For one that calls back only when given more operands, the same for the calls with fewer.
    plain: Builtin | None = None
    #: What is known of every operand, and of the result, once a call has returned.
    takes: Types = None
    gives: Types = None
    #: Works out a closer type for the result from the operands' types.
    infer: Callable[[Sequence[Types]], Types] | None = None
    #: For a predicate, the type of a value that passes it.
    recognises: Types = None
    #: Its rules may read attributes unchecked. A value that lacks one is then not this, in words.
    expects: str | None = None
    _quickest: dict[int, Any] = field(default_factory=dict, init=False, repr=False)

    __eq__ = object.__eq__
    __hash__ = object.__hash__

    @cached_property
    def arity(self) -> Arity:
        return python_arity(self.implementation)

    @cached_property
    def calls_back(self) -> bool:
        return takes_hops(self.implementation)

    @cached_property
    def function(self) -> FunctionType:
        """The builtin as a Lisp value."""
        arity, implementation, name = self.arity, self.implementation, self.name
        if self.calls_back:
            return copy_function(implementation, builtin=self)
        if arity.least == arity.most:
            rules = self._rules_for(arity.least)
            return copy_function(adapter(implementation, arity.least, rules), builtin=self)
        least, most = arity.least, arity.most
        of_two = self.quickest(2) if self._rules_for(2) else None

        def checked(_hops: int, *arguments: object) -> object:
            if len(arguments) == 2 and of_two:
                return of_two(0, arguments[0], arguments[1])
            if len(arguments) < least or (most is not None and len(arguments) > most):
                raise arity.error(name, len(arguments))
            return implementation(*arguments)

        return copy_function(checked, builtin=self)

    def quickest(self, count: int) -> Any:
        """A Lisp function for just so many arguments, with the inline rules built in, or None."""
        if count not in self._quickest:
            if self.calls_back or count > _MOST_ADAPTED or not self.arity.allows(count):
                return None
            self._quickest[count] = adapter(self.implementation, count, self._rules_for(count))
        return self._quickest[count]

    def _rules_for(self, count: int) -> list[Inline]:
        """None for a primitive, which a program cannot pass around."""
        rules = self.inline if self.signature else ()
        return [each for each in rules if len(each.operands) == count and each.literal is None]

    def redeclared(self, signature: str, example: str, description: str | None = None) -> Builtin:
        """The same function, under another name or in another dialect's notation."""
        return replace(
            self,
            name=name_in(signature),
            signature=signature,
            example=example,
            description=description or self.description,
        )


def primitive(name: str, implementation: Callable[..., Any], **knowledge: Any) -> Builtin:
    """A builtin that lowered code calls and no program can name, so it has no manual entry."""
    return Builtin(name, "", "", "", implementation, **knowledge)


class Library:
    """A module's builtins. Decorate each function with `@library.add(...)`."""

    def __init__(self) -> None:
        self._builtins: dict[str, Builtin] = {}

    def add(
        self,
        signature: str,
        description: str,
        example: str,
        *,
        name: str | None = None,
        **knowledge: Any,
    ) -> Callable[[Implementation], Implementation]:
        """The name is the signature's first word, unless it is given.

        Further keywords, such as `inline`, are the fields of `Builtin` that inform the compiler.
        """

        def declare(implementation: Implementation) -> Implementation:
            key = name or name_in(signature)
            self._builtins[key] = Builtin(
                key, signature, description, example, implementation, **knowledge
            )
            return implementation

        return declare

    def __getitem__(self, name: str) -> Builtin:
        return self._builtins[name]

    def __iter__(self) -> Iterator[Builtin]:
        return iter(self._builtins.values())
