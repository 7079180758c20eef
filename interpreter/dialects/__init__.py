"""The built-in dialects, one folder each, and the way to find any dialect by its name."""

from interpreter.registry import BUILT_IN, load, names, register

__all__ = ["BUILT_IN", "load", "names", "register"]
