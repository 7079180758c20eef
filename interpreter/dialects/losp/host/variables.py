"""The variables of an operator's caller."""

from __future__ import annotations

from typing import Any

from interpreter.data.values import NOTHING, UNBOUND
from interpreter.dialects.losp.emission import Several
from interpreter.dialects.losp.lowering.sites import Scope
from interpreter.dialects.losp.operator_table import operator_in
from interpreter.dialects.losp.values import MISSING
from interpreter.language.evaluator import Evaluator


class Variables:
    """Reading finds the nearest binding. Setting binds as `=` would in the operator's place."""

    def __init__(self, evaluator: Evaluator, scope: Scope | None) -> None:
        self._evaluator, self._scope = evaluator, scope

    def __getitem__(self, name: str) -> Any:
        with self._evaluator.activated():
            if (value := self._find(name)) is MISSING:
                raise KeyError(name)
            return self._evaluator.dialect.bridge.to_python(value)

    def get(self, name: str, default: object = None) -> Any:
        return self[name] if name in self else default  # noqa: SIM401, for this is that `get`

    def __contains__(self, name: str) -> bool:
        with self._evaluator.activated():
            return self._find(name) is not MISSING

    def __setitem__(self, name: str, value: object) -> None:
        with self._evaluator.activated():
            converted = self._evaluator.dialect.bridge.to_lisp(value)
            if converted is NOTHING or type(converted) is Several:
                raise ValueError(f"the variable {name} can hold only one value")
            if self._scope:
                self._scope.frame.bind(name, converted)
            else:
                self._evaluator.environment.define(name, converted)

    def _find(self, name: str) -> object:
        scope, environment = self._scope, self._evaluator.environment
        while scope:
            cell = scope.frame.cells.get(name)
            if cell and cell.cell_contents is not UNBOUND:
                return cell.cell_contents
            scope = scope.outer
        value = environment.get(name, MISSING)
        return MISSING if value is not None and value is operator_in(environment, name) else value
