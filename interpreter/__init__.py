"""Six Lisp dialects on one interpreter. Nothing here knows of Jupyter."""

from interpreter.api import Interpreter
from interpreter.errors import LispError
from interpreter.runtime.limits import Limits

__all__ = ["Interpreter", "Limits", "LispError"]
