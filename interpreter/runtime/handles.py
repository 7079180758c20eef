"""What Python holds in place of the Lisp values that it has no equal of.

Each goes back into its own interpreter as the value that it stands for.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from interpreter.runtime.context import Context
from interpreter.runtime.waiting import on_worker_thread

if TYPE_CHECKING:
    from interpreter.runtime.conversion import Bridge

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

    def __init__(self, value: Any, context: Context, bridge: Bridge) -> None:
        self._value, self._context, self._bridge = value, context, bridge

    def __eq__(self, other: object) -> bool:
        return self._value is other._value if isinstance(other, Handle) else NotImplemented

    def __hash__(self) -> int:
        return id(self._value)

    def __repr__(self) -> str:
        with self._context.activated():
            return self._context.printer.show(self._value, limit=_REPR_LENGTH)


class Function(Handle):
    """A Lisp function that Python can call. Keyword arguments go by its parameters' names."""

    def __init__(self, value: Any, context: Context, bridge: Bridge) -> None:
        super().__init__(value, context, bridge)
        self._overlays = context.overlays  # it keeps the variables of the run that it came from

    def __call__(self, /, *arguments: object, **keywords: object) -> Any:
        bridge = self._bridge
        return bridge.enter(
            self._context, lambda: bridge.call(self._value, arguments, keywords), self._overlays
        )

    async def call_async(self, /, *arguments: object, **keywords: object) -> Any:
        """Call it as `Interpreter.eval_async` runs code."""
        return await on_worker_thread(lambda: self(*arguments, **keywords))


class AtomHandle(Handle):
    """A Lisp atom. Its `value` is converted as it is read or set."""

    @property
    def value(self) -> Any:
        return self._bridge.enter(self._context, lambda: self._value.value)

    @value.setter
    def value(self, value: object) -> None:
        with self._context.activated():
            self._value.value = self._bridge.to_lisp(value)
