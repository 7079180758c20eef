"""sexpr, after thi.ng's package: a toolkit for small languages, and its example language."""

from interpreter.dialects.sexpr.language import DIALECT
from interpreter.dialects.sexpr.syntax import Syntax
from interpreter.dialects.sexpr.toolkit import Node, Token, parse, runtime, tokenize

__all__ = ["DIALECT", "Node", "Syntax", "Token", "parse", "runtime", "tokenize"]
