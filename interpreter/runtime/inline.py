"""Inline rules: the Python that does a builtin's work in its commonest cases."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from types import CodeType
from typing import Any

from interpreter.data.types import Types
from interpreter.limits import running_meter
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
    #: For a rule that tests what a call gives, as in `if a(x):`, the function that decides.
    truth: object = None
    #: The operands that come as Python sequences of their items, which it must not change or keep.
    arrays: str = ""
    #: Whether it gives such a sequence, in place of a list.
    gives_array: bool = False


def choices_of(operands: str) -> list[str]:
    """Each way to choose some of these, beginning with none."""
    sizes = range(len(operands) + 1)
    return ["".join(chosen) for size in sizes for chosen in combinations(operands, size)]


def on_array(code: str, count: int = 1) -> Inline:
    """A rule whose last operand comes as an array."""
    return Inline(code, [None] * count, arrays=OPERANDS[count - 1])


def to_array(function: str, *counts: int) -> list[Inline]:
    """Rules that get an array from this function, given so many operands."""
    return [
        Inline(f"{function}({', '.join(OPERANDS[:count])})", [None] * count, gives_array=True)
        for count in counts
    ]


def adapter(implementation: Callable[..., Any], count: int, rules: Sequence[Inline] = ()) -> Any:
    """A Lisp function of `count` arguments that tries the rules, and then the implementation.

    Only the implementation counts against limits, and has the last word on a failure. For `inc`:

        def adapted(_hops, a):
            if not _meter():
                try:
                    if (type(a) is _class0 or type(a) is _class1):
                        return a + 1
                except (ArithmeticError, AttributeError): pass
            return _implementation(a)
    """
    names = OPERANDS[:count] if rules else [f"argument{index}" for index in range(count)]
    classes = list({each: None for r in rules for types in r.operands for each in types or ()})
    module = getattr(implementation, "__globals__", {}) if rules else {}
    lines = []
    for rule in rules:
        tests = [
            "(" + " or ".join(f"type({name}) is _class{classes.index(t)}" for t in types) + ")"
            for name, types in zip(names, rule.operands, strict=True)
            if types
        ]
        lines.append(f"if {' and '.join(tests) or True}:")
        lines += [f"    {line}" for line in _returning(rule.code).splitlines()]
        module = {**module, **rule.names} if rule.names else module
    if rules:
        tries = [f"        {line}" for line in lines]
        passing = "    except (ArithmeticError, AttributeError): pass"
        lines = ["if not _meter():", "    try:", *tries, passing]
    lines.append(f"return _implementation({', '.join(names)})")
    made: dict[str, Any] = {}
    exec(_factory(", ".join(names), len(classes), tuple(lines)), module, made)
    return made["factory"](running_meter.get, implementation, *classes)


@cache
def _returning(code: str) -> str:
    *statements, value = map(ast.unparse, ast.parse(code).body)
    return "\n".join([*statements, f"return {value}"])


@cache
def _factory(parameters: str, classes: int, lines: Sequence[str]) -> CodeType:
    kinds = "".join(f", _class{index}" for index in range(classes))
    source = [
        f"def factory(_meter, _implementation{kinds}):",
        f"    def adapted({HOPS}, {parameters}):",
        *(f"        {line}" for line in lines),
        "    return adapted",
    ]
    return compile("\n".join(source), "<adapter>", "exec")
