"""Exercises in a Lisp."""

import re
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from functools import cached_property
from itertools import islice

from interpreter import Interpreter, Limits, LispError
from interpreter.core.whereabouts import current_span
from interpreter.data.equality import Collection, equal
from interpreter.data.values import Symbol
from interpreter.errors import UnboundName
from interpreter.runtime.calls import call
from interpreter.syntax.tokens import Category
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.checks.language import CASE, UNREADABLE, Lacks, Undefined, Write
from lisp_kernel.checks.likeness import Pairs, alike
from lisp_kernel.checks.uses import first_use, reachable_parts
from lisp_kernel.names.hints import hints_for

#: How functions and the like are printed: `#<function f>`, or on several lines.
_OPAQUE = re.compile(r"<\w.*>|:\n")


class InLisp:
    def __init__(self, lisp: Interpreter) -> None:
        self.lisp = lisp

    @cached_property
    def _untouched(self) -> Interpreter:
        """Expected values are read here, where nothing has been redefined."""
        return Interpreter(
            self.lisp.dialect, limits=Limits(steps=10**6), output=len, warnings=_refuse
        )

    def watch_definitions(self) -> None:
        self.lisp.evaluator.origins = self.lisp.evaluator.origins or {}

    def define(self, name: str, value: object) -> None:
        self.lisp[name] = value

    def knows(self, name: str) -> bool:
        return name in self.lisp or name in self.lisp.dialect.special_forms

    def parse(self, code: str) -> Form:
        try:
            return self.lisp.parse(code, CASE)
        except LispError as error:
            raise ValueError(error.message) from None

    def run(self, code: str, write: Write, lacks: Lacks) -> object:
        evaluator, environment = self.lisp.evaluator, self.lisp.environment
        before = evaluator.output, evaluator.warnings, environment.unbound
        warnings: deque[str] = deque(maxlen=1)

        def unbound(name: str) -> object:
            warnings.clear()
            value = self.lisp.dialect.unbound(name)
            if warnings:  # or else such a name has a meaning of its own in this dialect
                lacks(self._undefined(name, value))
            return value

        evaluator.output, evaluator.warnings, environment.unbound = write, warnings.append, unbound
        try:
            return self.lisp.run(code, CASE)
        finally:
            evaluator.output, evaluator.warnings, environment.unbound = before

    def _undefined(self, name: str, stand_in: object) -> Undefined:
        span = current_span()
        in_case = span and span.source.name == CASE
        tried = span and in_case and span.source.text[: span.start].rstrip()[-1:] in ("", "(")
        error = UnboundName(f"'{name}' is not defined", name, span)
        return Undefined(error, self.lisp.dialect.printer.show(stand_in), bool(tried))

    def show(self, value: object, limit: int) -> str:
        if isinstance(value, bool):  # from an exercise file; not every dialect has them
            return self.lisp.show(value)
        with self.lisp.evaluator.activated():
            return self.lisp.dialect.printer.show(value, limit=limit)

    def read(self, text: str) -> object:
        """As quoted data. But some values have only the notation of the code that makes them."""
        readings: list[object] = []
        try:
            forms = self.parse(text).children
        except ValueError:
            if _OPAQUE.search(text):
                return UNREADABLE
            raise
        if len(forms) == 1:
            with suppress(LispError), self._untouched.evaluator.activated():
                readings.append(self._untouched.evaluator.lowering().quoter.to_data(forms[0]))
        if readings and self._looks_like(readings[0], text):
            return readings[0]
        with suppress(LispError):
            if self._looks_like(value := self._untouched.run(text), text):
                return value
        # Some dialects give several values at once, or none.
        has_words = any(form.kind == SYMBOL for form in forms)
        if (len(forms) != 1 and not has_words) or _OPAQUE.search(text):
            return UNREADABLE
        if not readings:
            raise ValueError(f"it is not one value; a string needs its own quotes: '\"{text}\"'")
        return readings[0]

    def _looks_like(self, value: object, text: str) -> bool:
        """Whether it prints with the same brackets, and as many other words."""

        def outline(code: str) -> list[str]:
            tokens = self.lisp.tokenize(code.lstrip().removeprefix("'"))
            return [each.value if each.category is Category.GROUPING else "" for each in tokens]

        return outline(self.show(value, 10 * len(text) + 100)) == outline(text)

    def matches(self, got: object, text: str, within: float | None) -> bool:
        wanted = self.read(text)
        with self.lisp.evaluator.activated():
            if wanted is not UNREADABLE and alike(got, wanted, within, self._equal, self._pairs):
                return True
            if wanted is UNREADABLE and (several := self._one_by_one(got, text)):
                return all(self.matches(value, each, within) for value, each in several)
            # An atom or NaN is equal to nothing that can be written down.
            return self.show(got, len(text)) == text and not self._has_disguised_symbol(got)

    def _one_by_one(self, got: object, text: str) -> list[tuple[object, str]]:
        """Several values that were given at once, each with its part of the text."""
        layout = self.lisp.dialect.printer.layout(got)
        if isinstance(layout, str) or layout.opener or _OPAQUE.search(text):
            return []
        texts = [text[form.start : form.end] for form in self.parse(text).children]
        values = list(islice(layout.parts, len(texts) + 1))
        return list(zip(values, texts, strict=True)) if len(values) == len(texts) > 1 else []

    def _has_disguised_symbol(self, value: object) -> bool:
        """Such as one whose name is 3."""
        for part in reachable_parts(self.lisp, [value]):
            if type(part) is Symbol:
                with suppress(ValueError):
                    if not any(form.kind == SYMBOL for form in self.parse(part.name).walk()):
                        return True
        return False

    def _equal(self, left: object, right: object) -> bool:
        dialect = self.lisp.dialect
        if not (function := self.lisp.environment.builtins.get(dialect.equality)):
            return equal(left, right)
        try:
            return bool(dialect.truth.implementation(call(function, [left, right])))
        except LispError:  # it takes only some kinds of value
            return equal(left, right)

    def _pairs(self, got: object, wanted: object) -> Pairs | None:
        if isinstance(got, Collection) and isinstance(wanted, Collection):
            return got.pair_with(wanted)
        mine, theirs = map(self.lisp.dialect.printer.layout, (got, wanted))
        if isinstance(mine, str) or isinstance(theirs, str) or type(got) is not type(wanted):
            return None
        wanted_parts = list(theirs.parts)
        parts = list(islice(mine.parts, len(wanted_parts) + 1))  # it may be a circle
        same = mine.opener == theirs.opener and len(parts) == len(wanted_parts)
        return zip(parts, wanted_parts, strict=True) if same else None

    def first_use(self, code: str, exercise: str, names: Iterable[str]) -> str | None:
        with self.lisp.evaluator.activated():
            return first_use(self.lisp, code, exercise, names)

    def missing_name(self, error: BaseException) -> str | None:
        return error.name if isinstance(error, UnboundName) else None

    def advice(self, error: BaseException) -> list[str]:
        return hints_for(error, self.lisp) if isinstance(error, LispError) else []


def _refuse(warning: str) -> None:
    raise LispError(warning)
