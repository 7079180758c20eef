"""All that it takes to define a dialect. docs/defining-a-dialect.md is the guide."""

from collections.abc import Callable
from difflib import get_close_matches

from interpreter.core import nodes
from interpreter.data.sequences import List, make_list
from interpreter.data.types import BOOLEAN
from interpreter.data.values import Symbol
from interpreter.errors import ReadError, UnfinishedInput
from interpreter.language import rules
from interpreter.language.dialect import Dialect
from interpreter.language.lowering import Lowering, special_form
from interpreter.registry import load, register
from interpreter.runtime.builtins import Builtin, Library, primitive
from interpreter.runtime.calls import call
from interpreter.runtime.checks import wrong_type
from interpreter.runtime.printer import Layout, Printer
from interpreter.spans import Source
from interpreter.syntax.lexer import tokenize
from interpreter.syntax.table import FLOAT, INTEGER, Bracket, Literal, Prefix, Syntax
from interpreter.syntax.tokens import Category, Meaning
from interpreter.syntax.tree import CONSTANT, LIST, SYMBOL, Form

__all__ = [
    "CONSTANT",
    "FLOAT",
    "INTEGER",
    "LIST",
    "SYMBOL",
    "Bracket",
    "Category",
    "Dialect",
    "Form",
    "Layout",
    "Library",
    "List",
    "Literal",
    "Lowering",
    "Meaning",
    "Prefix",
    "Printer",
    "ReadError",
    "Source",
    "Symbol",
    "Syntax",
    "UnfinishedInput",
    "call",
    "load",
    "make_list",
    "nodes",
    "register",
    "rules",
    "special_form",
    "standard",
    "tokenize",
    "truth",
    "wrong_type",
]


def standard(*names: str) -> list[Builtin]:
    """These functions of zLisp's library, with their help and their fast paths."""
    library = {builtin.name: builtin for builtin in load("zlisp").builtins}
    for name in names:
        if name not in library:
            near = get_close_matches(name, library, n=1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise ValueError(f"there is no standard function named {name!r}{hint}")
    return [library[name] for name in names]


def truth(holds: Callable[[object], object]) -> Builtin:
    """A dialect's `truth`, from a Python function that says whether a value passes a test."""
    return primitive("is-true", lambda value: bool(holds(value)), gives=BOOLEAN)
