"""Chains of environments that the host makes, and evaluation inside one."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Self

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.values import UNBOUND
from interpreter.dialects.lispish.symbols import Symbol, SymbolTable
from interpreter.language.evaluator import Evaluator
from interpreter.language.lowering import Lowering
from interpreter.runtime.builtins import primitive
from interpreter.syntax.tree import SYMBOL, Form


class Environment:
    """Bindings that shadow the parent's. The root of every chain is an evaluator's `globals`."""

    def __init__(self, parent: Environment) -> None:
        if not isinstance(parent, Environment):
            raise TypeError(f"a parent is an Environment, such as `globals`, not {parent!r}")
        self.parent: Environment | None = parent
        self.symbols: SymbolTable = parent.symbols
        self._evaluator: Evaluator = parent._evaluator
        self._bindings: dict[str, object] = {}

    def contains(self, key: str | Symbol) -> bool:
        """Whether it is bound here or in an ancestor."""
        if isinstance(key, Symbol) and key not in self.symbols:
            return False
        return self._find(self._name(key)) is not UNBOUND

    __contains__ = contains

    def get(self, key: str | Symbol, default: object = None) -> Any:
        """The nearest binding's value, or the default."""
        if key not in self:
            return default
        with self._evaluator.activated():
            return self._evaluator.dialect.bridge.to_python(self._find(self._name(key)))

    def set(self, key: str | Symbol, value: object) -> Self:
        """Bind here, whatever the ancestors hold. It gives the environment, so calls chain."""
        name = self._name(key)
        self.symbols.include(name)
        with self._evaluator.activated():
            self._bind(name, self._evaluator.dialect.bridge.to_lisp(value))
        return self

    def evaluate(self, expression: object) -> Any:
        """An S-expression's value. A string here is a constant, not a program's text."""
        evaluator = self._evaluator
        with evaluator.activated():
            code = evaluator.dialect.bridge.to_lisp(expression)
            return self._run(evaluator.dialect.quoter().to_form(code), one_off=True)

    def _run(self, tree: Form, one_off: bool) -> Any:
        evaluator = self._evaluator
        with evaluator.activated():
            lowering = _LoweringInside(self) if self.parent else None
            value = evaluator.run(tree, lowering=lowering, one_off=one_off)
            return evaluator.dialect.bridge.to_python(value)

    def _name(self, key: str | Symbol) -> str:
        return self.symbols.name_of(key) if isinstance(key, Symbol) else key

    def _bind(self, name: str, value: object) -> None:
        self._bindings[name] = value

    def _own(self, name: str) -> object:
        return self._bindings.get(name, UNBOUND)

    def _chain(self) -> Iterator[Environment]:
        environment: Environment | None = self
        while environment:
            yield environment
            environment = environment.parent

    def _find(self, name: str) -> object:
        for environment in self._chain():
            if (value := environment._own(name)) is not UNBOUND:
                return value
        return UNBOUND


class Globals(Environment):
    """An interpreter's global environment, as the root of a chain."""

    def __init__(self, evaluator: Evaluator, symbols: SymbolTable) -> None:
        self.parent, self.symbols, self._evaluator = None, symbols, evaluator

    def _bind(self, name: str, value: object) -> None:
        self._evaluator.environment.define(name, value)

    def _own(self, name: str) -> object:
        return self._evaluator.environment.get(name, UNBOUND)


class Locals(Environment):
    """Running code's variables, each read through a Lisp function when it is asked for."""

    def __init__(self, parent: Environment, readers: Mapping[str, Callable[[int], object]]) -> None:
        super().__init__(parent)
        self._readers = readers

    def _own(self, name: str) -> object:
        if name in self._readers and name not in self._bindings:
            return self._readers[name](0)
        return super()._own(name)


def _read(environment: Environment, name: str) -> object:
    value = environment._find(name)
    return environment._evaluator.environment.lookup(name) if value is UNBOUND else value


_READ = primitive("look-up", _read)


class _LoweringInside(Lowering):
    """Free names are looked up along the chain when they are read, so they are late bound."""

    def __init__(self, environment: Environment) -> None:
        super().__init__(environment._evaluator.dialect, environment._evaluator.environment)
        self.innermost = environment

    def lower_as_usual(self, form: Form) -> Node:
        if form.kind != SYMBOL or self.is_local(form.value) or self._means_builtin(form.value):
            return super().lower_as_usual(form)
        return self.call(_READ, [nodes.Constant(self.innermost), nodes.Constant(form.value)])

    def _means_builtin(self, name: str) -> bool:
        """Then it is read as a plain global, whose work the compiler can do in place."""
        builtin = self.environment.builtins.get(name)
        return hasattr(builtin, "builtin") and self.innermost._find(name) is builtin


def surroundings(lowering: Lowering) -> Environment | None:
    """The host's environment that the code is to run in, unless that is the globals."""
    return lowering.innermost if isinstance(lowering, _LoweringInside) else None
