"""lispish: a framework for small Lisps with infix operators, and a sample language made with it."""

from interpreter.dialects.lispish.environments import Environment
from interpreter.dialects.lispish.framework import Evaluator
from interpreter.dialects.lispish.notation import CONSTANTS
from interpreter.dialects.lispish.sample import sample_dialect
from interpreter.dialects.lispish.symbols import Core, Symbol, SymbolTable

DIALECT = sample_dialect(Core(), CONSTANTS)

__all__ = ["DIALECT", "Core", "Environment", "Evaluator", "Symbol", "SymbolTable"]
