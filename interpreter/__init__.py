"""Six Lisp dialects on one interpreter. Nothing here knows of Jupyter."""

from interpreter.api import Interpreter
from interpreter.errors import LimitExceeded, LispError, ReadError
from interpreter.limits import Limits
from interpreter.program import Program
from interpreter.runtime.attributes import public_attribute
from interpreter.runtime.depth import allow_deep_recursion
from interpreter.runtime.values import Keyword, Symbol

__all__ = [
    "Interpreter",
    "Keyword",
    "LimitExceeded",
    "Limits",
    "LispError",
    "Program",
    "ReadError",
    "Symbol",
    "allow_deep_recursion",
    "public_attribute",
]
