"""Arithmetic and comparison."""

from interpreter.library import numbers

BUILTINS = [
    numbers.BUILTINS[name] for name in ("+", "-", "*", "<", ">", "<=", ">=", "=", "zero?", "abs")
]
