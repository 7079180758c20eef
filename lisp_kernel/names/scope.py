"""The local names in scope at a place in code, which may be unfinished.

No binding form is known here. A marker is put at the place and the open brackets are closed;
then the dialect's own rules lower the code, and the scope around the marker is noted.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from interpreter import Interpreter, LispError
from interpreter.core.nodes import Constant, Node
from interpreter.data.values import Macro
from interpreter.language.hygiene import Alias
from interpreter.language.lowering import Lowering
from interpreter.spans import Source
from interpreter.syntax.reader import read
from interpreter.syntax.table import Syntax
from interpreter.syntax.tree import SYMBOL, Form
from lisp_kernel.brackets import Nesting, tokens_of

_MARKER = "cursorMarker"
#: A form that is being typed may lack so many operands, and not yet be recognisable.
_MISSING_OPERANDS = 2
_MAX_LENGTH = 100_000
_MAX_REWRITES = 300


def locals_at(lisp: Interpreter, before: str, after: str = "") -> list[str]:
    """The locals that a name could refer to, if it were typed between the two texts."""
    syntax, written = _forgiving(lisp.dialect.syntax), before + after
    if len(written) > _MAX_LENGTH:
        return []
    for text in _finished_texts(f"{before}{_MARKER}", after, syntax):
        probe = _Probe(lisp)
        with suppress(Exception), lisp.evaluator.activated():
            for form in read(Source(text), syntax).children:
                if probe.holds_marker(form):
                    probe.top_level(form)
            if probe.found:
                return [name for name in probe.found if _is_written(name, written)]
    return []


def _is_written(name: str, text: str) -> bool:
    """As against a name that a macro has brought in."""
    return type(name) is not Alias and name in text


def _finished_texts(before: str, after: str, syntax: Syntax) -> Iterator[str]:
    def closers(text: str) -> str:
        groups = Nesting(syntax, tokens_of(text, syntax)).open
        return "".join(f"\n{group.closer}" for group in reversed(groups))

    if after.strip():
        yield before + after + closers(before + after)
    ending = closers(before)
    for missing in range(_MISSING_OPERANDS + 1):
        yield before + " 0" * missing + ending


@lru_cache(maxsize=16)
def _forgiving(syntax: Syntax) -> Syntax:
    """The same syntax, but a group that breaks its rules is left as it was read."""
    if not (finish := syntax.finish):
        return syntax

    def finish_if_possible(form: Form) -> Form:
        with suppress(LispError):
            return finish(form)
        return form

    return replace(syntax, finish=finish_if_possible)


class _Probe(Lowering):
    def __init__(self, lisp: Interpreter) -> None:
        super().__init__(lisp.dialect, lisp.environment)
        self.found: dict[str, None] = {}
        self._seen: set[Form] = set()
        self._rewrites = 0

    def holds_marker(self, form: Form) -> bool:
        return any(each.is_symbol(_MARKER) for each in form.walk())

    def macro(self, name: str) -> Macro | None:
        """The user's might have effects, or never end. Patterns have none, and are rationed."""
        macro = super().macro(name)
        if macro and macro.rewrite:
            self._rewrites += 1
            return macro if self._rewrites <= _MAX_REWRITES else None
        return macro if macro is self.environment.builtins.get(name) else None

    def lower(self, form: Form) -> Node:
        if form in self._seen:
            return Constant(None)
        self._seen.add(form)
        holds_marker = self.holds_marker(form)
        if holds_marker:
            self.found |= dict.fromkeys([*self.local_names(), *self._maybe_bound_by_macro(form)])
        scope, levels = self._scope, self._levels
        try:
            return super().lower(form)
        except Exception:  # a rule may fail in any way on a malformed form; its parts may be fine
            self._scope, self._levels = scope, levels
            if holds_marker:
                self.lower_all(form.children)
            return Constant(None)

    def _maybe_bound_by_macro(self, form: Form) -> list[str]:
        """The unknown names in the lists that a user's macro is given, such as its parameters."""
        if not (form.head and super().macro(form.head)) or self.macro(form.head):
            return []
        names = [each for part in form.children for each in part.children if each.kind == SYMBOL]
        known = self.dialect.special_forms
        return [n.value for n in names if n.value not in self.environment and n.value not in known]
