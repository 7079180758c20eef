"""The host's own token function, parser and operators, fitted to the shared machinery."""

from collections.abc import Callable
from inspect import getdoc, signature
from typing import Any

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data import values
from interpreter.dialects.lispish.application import IN_FUNCTION
from interpreter.dialects.lispish.environments import Globals, Locals, surroundings
from interpreter.dialects.lispish.symbols import UNKNOWN, Symbol, SymbolTable
from interpreter.errors import ReadError
from interpreter.host.conversion import ListBridge
from interpreter.host.waiting import call_out
from interpreter.language.evaluator import active_evaluator
from interpreter.language.lowering import Lowering, SpecialForm
from interpreter.runtime.builtins import primitive
from interpreter.runtime.parameters import Arity
from interpreter.syntax.tokens import Category, Meaning
from interpreter.syntax.tree import Form

_MARKS = {
    Symbol.OPEN: ("LeftParenthesis", Category.GROUPING),
    Symbol.CLOSE: ("RightParenthesis", Category.GROUPING),
    Symbol.QUOTE: ("Quote", Category.PUNCTUATION),
}


class TableBridge(ListBridge):
    """Python sees a program's symbols as the table's, with their indices."""

    def __init__(self, symbols: SymbolTable) -> None:
        self.symbols = symbols

    def atom_to_lisp(self, value: object) -> object:
        if isinstance(value, Symbol) and value is not UNKNOWN:
            return values.Symbol(self.symbols.name_of(value))
        return super().atom_to_lisp(value)

    def atom_to_python(self, value: object) -> object:
        if isinstance(value, values.Symbol):
            return self.symbols.symbol(value.name)
        return super().atom_to_python(value)


def scanned(found: object, rest_length: int, symbols: SymbolTable) -> tuple[Meaning, int] | None:
    """What a token function gave, as the lexer wants it."""
    match found:
        case None:
            return None
        case (token, int()) if token is Symbol.UNKNOWN:
            return Meaning("Invalid", Category.INVALID), 1
        case (token, int()) if token is Symbol.EOF:
            return Meaning("Comment", Category.COMMENT), rest_length
        case (Symbol() as token, int(length)) if length > 0:
            kind, category = _MARKS.get(token, ("Identifier", Category.IDENTIFIER))
            return Meaning(kind, category, symbols.name_of(token)), length
        case (constant, int(length)) if length > 0:
            return Meaning("Literal", Category.CONSTANT, constant), length
    raise TypeError(f"a token function gives None, or a token and a length above 0, not {found!r}")


def host_operator(name: str, host: Callable[..., object], symbols: SymbolTable) -> SpecialForm:
    """An operator that calls `host(environment, *operands)`, with the operands unevaluated."""

    def operate(_hops: int, outer: Any, operands: Any, names: Any, *readers: Any) -> object:
        evaluator = active_evaluator()
        bridge = evaluator.dialect.bridge
        parent = outer or Globals(evaluator, symbols)
        environment = Locals(parent, dict(zip(names, readers, strict=True)))
        return bridge.to_lisp(call_out(host, [environment, *map(bridge.to_python, operands)]))

    builtin, arity = primitive(name, operate), _operand_counts(name, host)

    def rule(form: Form, lowering: Lowering) -> Node:
        if not arity.allows(count := len(form.children) - 1):
            raise ReadError(arity.error(name, count).message, form.span)
        operands = tuple(lowering.quoter.to_data(each) for each in form.children[1:])
        names = tuple(each for each in lowering.local_names() if each != IN_FUNCTION)
        readers = [nodes.Lambda(nodes.Parameters([]), nodes.Reference(each)) for each in names]
        known = map(nodes.Constant, (surroundings(lowering), operands, names))
        return lowering.call(builtin, [*known, *readers])

    description = getdoc(host) or "An operator of the host's."
    return SpecialForm(name, f"({name} & operands)", description, "", rule)


def _operand_counts(name: str, host: Callable[..., object]) -> Arity:
    if not callable(host):
        raise TypeError(f"the operator {name} must be a function, not {host!r}; is it a value?")
    parameters = signature(host).parameters.values()
    named = [p for p in parameters if p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)]
    least = sum(each.default is each.empty for each in named[1:])
    if any(each.kind is each.VAR_POSITIONAL for each in parameters):
        return Arity(least, None)
    if not named:
        raise TypeError(f"the operator {name} must take an environment, and then its operands")
    return Arity(least, len(named) - 1)
