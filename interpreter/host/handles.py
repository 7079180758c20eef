"""What Python holds in place of the Lisp values that it has no equal of.

Each goes back into its own interpreter as the value that it stands for.
"""

from collections.abc import Callable, Mapping, Sequence
from inspect import Parameter, Signature
from keyword import iskeyword
from typing import Any, NoReturn, Self

from interpreter.host.arguments import python_spelling
from interpreter.host.visits import active_host
from interpreter.host.waiting import on_worker_thread
from interpreter.runtime.functions import ANONYMOUS, definition_of, name_of

_REPR_LENGTH = 200


class LispList(list[Any]):
    """A Python list that was a Lisp list, and goes back as one."""


class ListKey(tuple[Any, ...]):
    """A dictionary's key that was a Lisp list, and goes back as one."""

    __slots__ = ()


class KeywordKey(str):
    """A dictionary's key that was a keyword, and goes back as one."""

    __slots__ = ()


class Handle:
    """A Lisp value that Python can keep, compare and hand back, but not look into."""

    def __init__(self, value: Any) -> None:
        self._value, self._context = value, active_host()

    def __eq__(self, other: object) -> bool:
        return self._value is other._value if isinstance(other, Handle) else NotImplemented

    def __hash__(self) -> int:
        return id(self._value)

    def __repr__(self) -> str:
        with self._context.activated():
            return self._context.printer.show(self._value, limit=_REPR_LENGTH)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, _: object) -> Self:
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError(f"cannot pickle {self._description()}: it belongs to its interpreter")

    def _description(self) -> str:
        return f"the Lisp value {self!r}"


class Function(Handle):
    """A Lisp function that Python can call. Keyword arguments go by its parameters' names."""

    def __init__(
        self, value: Any, call: Callable[[Sequence[object], Mapping[str, object]], Any]
    ) -> None:
        super().__init__(value)
        self._call = call
        self.__name__ = name_of(value) or ANONYMOUS

    @property
    def __signature__(self) -> Signature:
        """Libraries look at this to decide how to call it, as `ipywidgets.interact` does."""
        node = definition_of(self._value)
        names = [python_spelling(name) for name in node.parameters.names] if node else []
        usable = all(name.isidentifier() and not iskeyword(name) for name in names)
        if node and not node.parameters.rest and usable and len(set(names)) == len(names):
            return Signature([Parameter(name, Parameter.POSITIONAL_OR_KEYWORD) for name in names])
        arguments = Parameter("arguments", Parameter.VAR_POSITIONAL)
        return Signature([arguments, Parameter("keywords", Parameter.VAR_KEYWORD)])

    def _description(self) -> str:
        return f"the Lisp function {name_of(self._value) or 'that has no name'}"

    def __call__(self, /, *arguments: object, **keywords: object) -> Any:
        return self._call(arguments, keywords)

    async def call_async(self, /, *arguments: object, **keywords: object) -> Any:
        """Call it as `Interpreter.eval_async` runs code."""
        return await on_worker_thread(lambda: self(*arguments, **keywords))


class AtomHandle(Handle):
    """A Lisp atom. Its `value` is converted as it is read or set."""

    def __init__(
        self, value: Any, read: Callable[[], Any], to_lisp: Callable[[object], object]
    ) -> None:
        super().__init__(value)
        self._read, self._to_lisp = read, to_lisp

    @property
    def value(self) -> Any:
        return self._read()

    @value.setter
    def value(self, value: object) -> None:
        with self._context.activated():
            self._value.value = self._to_lisp(value)
