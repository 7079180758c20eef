"""Which builtins can run code that they were not given, as `eval` and `load` can.

This is read off the names in their Python code, so that a new builtin need not declare it.
"""

from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

#: A builtin that uses all of one of these groups of names can run code that it was not given.
_DOORWAYS = (
    *({name} for name in ("environment", "lowering", "run", "run_data", "as_call")),
    {"import_module"},
    {"vars", "active"},
)

_answers: dict[CodeType, bool] = {}


def can_run_other_code(function: FunctionType) -> bool:
    if function.__code__ not in _answers:
        _answers[function.__code__] = _has_doorway(function)
    return _answers[function.__code__]


def _has_doorway(function: FunctionType) -> bool:
    """Whether this code has one, or any of the interpreter's functions that it uses."""
    pending, seen = [(function.__code__, function.__globals__)], {function.__code__}
    while pending:
        code, values = pending.pop()
        names = set(_names_in(code))
        if "builtins" in names:  # it looks in the environment only for another builtin
            names.discard("environment")
        if any(doorway <= names for doorway in _DOORWAYS):
            return True
        for used in _functions_named(names, values):
            if used.__code__ not in seen and used.__module__.startswith("interpreter."):
                seen.add(used.__code__)
                pending.append((used.__code__, used.__globals__))
    return False


def _functions_named(names: set[str], values: dict[str, Any]) -> list[FunctionType]:
    named = [values.get(name) for name in names]
    modules = [vars(each) for each in named if isinstance(each, ModuleType)]
    named += [module.get(name) for module in modules for name in names]
    return [each for each in named if type(each) is FunctionType and each.__module__]


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names_in(constant)
