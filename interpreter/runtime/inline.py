"""Inline rules: the Python that does a builtin's work in its commonest cases."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from types import CodeType
from typing import Any

from interpreter.data.types import Types
from interpreter.runtime.functions import HOPS

OPERANDS = "abcdefghijkl"


@dataclass(frozen=True, eq=False)
class Inline:
    """Python that does a builtin's work for operands of these types, with no call.

    The operands are `a`, `b`, `c` and so on, and other names come from the builtin's module.
    The code is an expression, which statements may precede.
    """

    code: str
    operands: Sequence[Types]
    #: The rule is only for calls whose last operand is written as this very integer.
    literal: int | None = None
    #: Where its other names come from, if not from that module.
    names: Mapping[str, object] | None = None


def adapter(implementation: Callable[..., Any], count: int, rules: Sequence[Inline] = ()) -> Any:
    """A Lisp function of `count` arguments that tries the rules, and then the implementation.

    For `inc`, it is:

        def adapted(_hops, a):
            if (type(a) is _class0 or type(a) is _class1):
                return a + 1
            return _implementation(a)
    """
    names = OPERANDS[:count] if rules else [f"argument{index}" for index in range(count)]
    classes = list({each: None for r in rules for types in r.operands for each in types or ()})
    lines = []
    for rule in rules:
        tests = [
            "(" + " or ".join(f"type({name}) is _class{classes.index(t)}" for t in types) + ")"
            for name, types in zip(names, rule.operands, strict=True)
            if types
        ]
        lines.append(f"if {' and '.join(tests) or True}:")
        lines += [f"    {line}" for line in _returning(rule.code).splitlines()]
    lines.append(f"return _implementation({', '.join(names)})")
    made: dict[str, Any] = {}
    module = getattr(implementation, "__globals__", {}) if rules else {}
    exec(_factory(", ".join(names), len(classes), tuple(lines)), module, made)
    return made["factory"](implementation, *classes)


def _returning(code: str) -> str:
    *statements, value = map(ast.unparse, ast.parse(code).body)
    return "\n".join([*statements, f"return {value}"])


@cache
def _factory(parameters: str, classes: int, lines: Sequence[str]) -> CodeType:
    source = [
        f"def factory(_implementation{''.join(f', _class{index}' for index in range(classes))}):",
        f"    def adapted({HOPS}, {parameters}):",
        *(f"        {line}" for line in lines),
        "    return adapted",
    ]
    return compile("\n".join(source), "<adapter>", "exec")
