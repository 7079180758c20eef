"""Expanding macro calls."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NoReturn

from interpreter.data.values import Macro
from interpreter.errors import LispError, StackEntry, TooDeep
from interpreter.language.hygiene import Binding, Scope, resolve
from interpreter.language.local_names import LocalNames
from interpreter.language.quoting import Quoter
from interpreter.runtime.builtins import Builtin, Declaration, name_in
from interpreter.runtime.calls import call
from interpreter.runtime.depth import through_c
from interpreter.runtime.environment import Environment
from interpreter.runtime.failures import add_to_stack, explain
from interpreter.syntax.tree import SYMBOL, Form

_MAX_NESTED_EXPANSIONS = 10_000


@dataclass(frozen=True, eq=False)
class Rewriting(Builtin):
    """One of a dialect's macros that works on forms, and so keeps places and aliases."""


def rewriting(
    signature: str, description: str, example: str
) -> Callable[[Callable[[Form, "Expander"], Form]], Builtin]:
    return lambda rule: Rewriting(name_in(signature), signature, description, example, rule)


def form_macro(declared: Declaration, rewrite: Callable[[Form, "Expander"], Form]) -> Macro:
    """Its function only carries its help."""

    def not_callable(*_: object) -> NoReturn:
        raise LispError(f"{declared.name} is a macro, and cannot be called as a function")

    texts = declared.name, declared.signature, declared.description, declared.example
    return Macro(Builtin(*texts, not_callable).function, rewrite=rewrite)


class Expander(LocalNames):
    def __init__(self, environment: Environment, quoter: Quoter) -> None:
        super().__init__()
        self.environment = environment
        self.quoter = quoter
        self._being_defined: frozenset[str] = frozenset()
        self._expansions = 0

    @property
    def current_scope(self) -> Scope | None:
        return self._scope

    def is_special(self, form: Form) -> bool:
        """Whether a special form outranks any macro of that name."""
        return False

    def binding(self, name: str) -> Binding:
        return resolve(name, self.scope_of(name), self.environment)

    def meaning(self, name: str) -> object:
        """A name's macro, or its global value. One that is being defined has neither."""
        binding = self.binding(name)
        return (
            None if not binding.scope and binding.name in self._being_defined else binding.value()
        )

    def macro(self, name: str) -> Macro | None:
        value = self.meaning(name)
        return value if type(value) is Macro else None

    def expand_once(self, form: Form) -> Form | None:
        """What a macro call becomes, or None if the form is not one."""
        name = form.head
        if name is None or not (macro := self.macro(name)) or self.is_special(form):
            return None
        if self._expansions >= _MAX_NESTED_EXPANSIONS:
            raise TooDeep(f"endless recursion in the expansion of the macro {name}", form.span)
        if macro.rewrite:
            rewritten: Form = macro.rewrite(form, self)
            return rewritten
        operands = form.children[1:]
        try:
            with through_c():
                code = call(macro.function, [self.quoter.to_data(each) for each in operands])
        except Exception as exception:
            error: LispError = explain(exception)
            add_to_stack(error, StackEntry(None, form.span))
            raise error from error.__cause__
        nearby = [*(child for each in operands for child in each.children), *operands]
        symbols = {each.value: each for each in nearby if each.kind == SYMBOL}
        return self.quoter.to_form(code, form, symbols)

    def expand(self, form: Form) -> Form:
        """Expand until the form is not a macro call. Its operands are left as they are."""
        outer = self._expansions
        while expansion := self.expand_once(form):
            self._expansions += 1
            form = expansion
        self._expansions = outer
        return form
