"""Asking what kind of value something is."""

from types import FunctionType

from interpreter.data.maps import Map
from interpreter.data.sequences import List, Vector, VectorTail
from interpreter.data.types import ANY, BOOLEAN
from interpreter.data.values import Atom, Keyword, Macro, Symbol
from interpreter.runtime.builtins import Inline, Library

BUILTINS = Library()


def _kind(name: str, noun: str, sample: str, *classes: type) -> None:
    code = " or ".join(f"type(a) is {each.__name__}" for each in classes)
    rules = [Inline("True", [classes]), Inline(code.replace("function", "FunctionType"), [ANY])]
    description, example = f"Whether the value is {noun}.", f"({name} {sample}) → true"

    @BUILTINS.add(
        f"({name} value)", description, example, inline=rules, gives=BOOLEAN, recognises=classes
    )
    def is_kind(value: object) -> bool:
        return type(value) in classes


def _constant(word: str, constant: object) -> None:
    rules = [Inline(f"a is {constant}", [ANY])]
    description, example = f"Whether the value is {word}.", f"({word}? {word}) → true"

    @BUILTINS.add(f"({word}? value)", description, example, inline=rules, gives=BOOLEAN)
    def is_constant(value: object) -> bool:
        return value is constant


_constant("nil", None)
_constant("true", True)
_constant("false", False)
_kind("boolean?", "true or false", "false", bool)
_kind("number?", "a number", "1.5", int, float)
_kind("integer?", "an integer", "1", int)
_kind("float?", "a float", "1.0", float)
_kind("string?", "a string", '"a"', str)
_kind("symbol?", "a symbol", "'a", Symbol)
_kind("keyword?", "a keyword", ":a", Keyword)
_kind("list?", "a list", "'(1)", List, VectorTail)
_kind("vector?", "a vector", "[1]", Vector)
_kind("sequential?", "a list or a vector", "[1]", List, Vector, VectorTail)
_kind("map?", "a map", "{}", Map)
_kind("atom?", "an atom", "(atom 1)", Atom)
_kind("fn?", "a function", "+", FunctionType)
_kind("macro?", "a macro", "cond", Macro)


@BUILTINS.add(
    "(not value)",
    "Whether the value is nil or false.",
    "(not nil) → true",
    inline=[Inline("not a", [BOOLEAN]), Inline("a is False or a is None", [ANY])],
    gives=BOOLEAN,
)
def negate(value: object) -> bool:
    return value is None or value is False
