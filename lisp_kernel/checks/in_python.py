"""Exercises in `%%python` cells."""

import ast
import builtins
import io
from collections.abc import Iterable
from contextlib import redirect_stdout
from types import CodeType, FunctionType
from typing import Any

from lisp_kernel.checks.language import CASE, UNREADABLE, Lacks, Write
from lisp_kernel.checks.likeness import Pairs, alike
from lisp_kernel.names.hints import RUN_THE_CELLS_ABOVE


class InPython:
    def __init__(self, namespace: dict[str, Any]) -> None:
        self._namespace = namespace

    def watch_definitions(self) -> None:
        """Only functions are read, and they carry their code."""

    def define(self, name: str, value: object) -> None:
        self._namespace[name] = value

    def knows(self, name: str) -> bool:
        return name.isidentifier()  # it may be any module's attribute

    def parse(self, code: str) -> CodeType:
        try:
            return compile(code.strip(), CASE, "eval", dont_inherit=True)
        except SyntaxError as error:
            raise ValueError(error.msg) from None

    def run(self, code: str, write: Write, lacks: Lacks) -> object:
        with redirect_stdout(_Stream(write)):
            return eval(self.parse(code), self._namespace)

    def show(self, value: object, limit: int) -> str:
        text = repr(value)
        return text if len(text) <= limit else f"{text[:limit]}…"

    def read(self, text: str) -> object:
        if text.startswith("<"):
            return UNREADABLE
        self.parse(text)
        try:
            return ast.literal_eval(text.strip())
        except ValueError:
            return UNREADABLE

    def matches(self, got: object, text: str, within: float | None) -> bool:
        wanted = self.read(text)
        return repr(got) == text or alike(got, wanted, within, _equal, _pairs)

    def first_use(self, code: str, exercise: str, names: Iterable[str]) -> str | None:
        used: set[str] = set()
        followed: set[str] = set()
        pending = list(self.parse(code).co_names)
        while pending:
            followed.add(name := pending.pop())
            value = self._namespace.get(name)
            if isinstance(value, FunctionType) and value.__globals__ is self._namespace:
                used |= (inside := _names_in(value.__code__))
                pending += inside - followed
            elif callable(value):  # under another name
                used.add(getattr(value, "__name__", name))
        redefined = self._namespace.keys() & vars(builtins).keys()
        return next((name for name in names if name in used - redefined), None)

    def missing_name(self, error: BaseException) -> str | None:
        return error.name if isinstance(error, NameError) else None

    def advice(self, error: BaseException) -> list[str]:
        return [RUN_THE_CELLS_ABOVE] if isinstance(error, NameError) else []


class _Stream(io.TextIOBase):
    def __init__(self, write: Write) -> None:
        self._write = write

    def write(self, text: str) -> int:
        self._write(text)
        return len(text)


def _names_in(code: CodeType) -> set[str]:
    inner = [_names_in(each) for each in code.co_consts if isinstance(each, CodeType)]
    return set(code.co_names).union(*inner)


def _equal(got: object, wanted: object) -> bool:
    """Python's own, but that True is not 1."""
    if (pairs := _pairs(got, wanted)) is not None:
        return all(_equal(*pair) for pair in pairs)
    return isinstance(got, bool) == isinstance(wanted, bool) and (got == wanted) is True


def _pairs(got: Any, wanted: Any) -> Pairs | None:
    if isinstance(wanted, dict) and isinstance(got, dict) and got.keys() == wanted.keys():
        return [(got[key], wanted[key]) for key in wanted]
    if isinstance(wanted, list | tuple) and isinstance(got, type(wanted)):
        return zip(got, wanted, strict=True) if len(got) == len(wanted) else None
    return None
