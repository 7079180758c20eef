"""Seven Lisp dialects on one interpreter. Nothing here knows of Jupyter."""

from interpreter import dialects
from interpreter.api import Interpreter
from interpreter.data.values import Keyword, Symbol
from interpreter.errors import LimitExceeded, LispError, ReadError
from interpreter.host.attributes import public_attribute
from interpreter.limits import Limits
from interpreter.printed_names import keep_printed_names
from interpreter.program import Program
from interpreter.runtime.depth import allow_deep_recursion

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
    "dialects",
    "public_attribute",
]

keep_printed_names()
