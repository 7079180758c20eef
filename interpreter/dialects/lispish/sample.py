"""The sample language: the core, with arithmetic, logic, definitions and lists."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from itertools import pairwise

from interpreter.core import nodes
from interpreter.core.nodes import Node
from interpreter.data.equality import equal
from interpreter.data.types import BOOLEAN, LIST
from interpreter.dialects.lispish.base import base_dialect, is_true
from interpreter.dialects.lispish.binding import name_function
from interpreter.dialects.lispish.grammar import Grammar, Operation, Operator
from interpreter.dialects.lispish.habits import HABITS
from interpreter.dialects.lispish.notation import CONSTANTS
from interpreter.dialects.lispish.symbols import Core
from interpreter.language.dialect import Dialect
from interpreter.library import code, io, numbers, sequences
from interpreter.library.in_turn import remainder_operator
from interpreter.runtime.builtins import Builtin, Inline, Library

_OWN = Library()


def _equality_rules(same: str, identical: str, same_lists: str) -> list[Inline]:
    """`(items == ())` is how a program asks whether a list is empty, so that must be quick."""
    on_numbers, *others = numbers.equality_rules(same, identical)
    return [on_numbers, Inline(same_lists, [LIST, LIST]), *others]


@_OWN.add(
    "(a != b ...)",
    "Whether each value differs from the next.",
    "(1 != 2) → true",
    name="!=",
    inline=_equality_rules(
        "a != b", "a is not b", "a.size != b.size or (a.size > 0 and not equal(a, b))"
    ),
    gives=BOOLEAN,
)
def all_differ(first: object, *others: object) -> bool:
    return not any(equal(*pair) for pair in pairwise((first, *others)))


@_OWN.add(
    "(! value)",
    "Whether the value is false, null or Unknown.",
    "(! null) → true",
    inline=[Inline("not a", [BOOLEAN])],
    gives=BOOLEAN,
)
def negate(value: object) -> bool:
    return not is_true(value)


def _infix(name: str, description: str, example: str, source: str | None = None) -> Builtin:
    shared = numbers.BUILTINS[source or name]
    return replace(shared.redeclared(f"(a {name} b ...)", example, description), name=name)


_BUILTINS = [
    _infix("+", "The sum.", "(7 + 9 + 11) → 27"),
    _infix("-", "The difference. `(- x)` negates.", "(10 - 1 - 2) → 7"),
    _infix("*", "The product.", "(2 * 3 * 4) → 24"),
    _infix("/", "The quotient. Integers truncate toward zero.", "(-7 / 2) → -3"),
    _infix("<", "Whether each number is less than the next.", "(1 < 2 < 3) → true"),
    _infix("<=", "Whether each number is at most the next.", "(1 <= 1) → true"),
    _infix(">", "Whether each number is greater than the next.", "(3 > 2) → true"),
    _infix(">=", "Whether each number is at least the next.", "(2 >= 3) → false"),
    replace(
        _infix("==", "Whether all are equal, lists item by item.", "(`(1) == `(1)) → true", "="),
        inline=_equality_rules(
            "a == b", "a is b", "a.size == b.size and (not a.size or equal(a, b))"
        ),
    ),
    remainder_operator(
        "(a % b ...)", "The remainder, with the sign of `a`.", "(-7 % 3) → -1", needs_divisor=True
    ),
    *_OWN,
    sequences.BUILTINS["list"],
    sequences.BUILTINS["first"].redeclared(
        "(first items)", "(first `(1 2)) → 1", "The first item, or null if there is none."
    ),
    sequences.BUILTINS["rest"].redeclared("(rest items)", "(rest `(1 2 3)) → (2 3)"),
    sequences.BUILTINS["cons"].redeclared("(cons item items)", "(cons 1 `(2 3)) → (1 2 3)"),
    sequences.BUILTINS["count"].redeclared(
        "(count items)", '(count "abc") → 3', "How many items or characters there are."
    ),
    io.BUILTINS["println"].redeclared("(print & values)", '(print "x is" 1)'),
    code.BUILTINS["eval"].redeclared("(eval form)", "(eval `(2 + 3)) → 5"),
]


def sample_dialect(core: Core, constants: Mapping[str, object]) -> Dialect:
    grammar = Grammar(
        core,
        arithmetic={"+", "-", "*", "/", "%"},
        comparisons={"<", "<=", ">", ">=", "==", "!="},
        unary={"!"},
    )
    base = base_dialect(grammar, constants)
    added = [*_BUILTINS, *_operators(grammar)]
    if taken := {each.name for each in added} & set(vars(core).values()):
        raise ValueError(f"the sample language already uses {min(taken)!r}; respell the core")
    as_usual = core == Core() and constants == CONSTANTS  # or the answers would be misspelt
    return base.derive(
        "lispish",
        extensions=[".lispish"],
        forms=_operators(grammar),
        builtins=_BUILTINS,
        habits=HABITS if as_usual else None,
    )


def _operators(grammar: Grammar) -> Iterable[Operator]:
    yield grammar.operator(
        "=", "(name = value)", "Defines a global, and gives the value.", "(x = 123) → 123"
    )(_lower_definition)
    yield grammar.operator(
        "?",
        "(test ? a : b)",
        "Evaluates `a`, unless the test is false, null or Unknown; then `b`. "
        "Another `test ? a :` may come before `b`.",
        '((1 < 2) ? "yes" : "no") → "yes"',
    )(_lower_choice)
    yield grammar.operator(
        "&&",
        "(a && b ...)",
        "The first false value, or else the last. It evaluates no further.",
        "(false && (1 / 0)) → false",
    )(partial(_lower_logic, stop_if_true=False))
    yield grammar.operator(
        "||",
        "(a || b ...)",
        "The first true value, or else the last. It evaluates no further.",
        "(null || 5) → 5",
    )(partial(_lower_logic, stop_if_true=True))


def _lower_definition(operation: Operation) -> Node:
    match operation.right_side():
        case [value]:
            name = operation.bound_name(operation.operands[0])
            node = operation.lowering.define(name, value, globally=True)
            name_function(name, node.value)
            return node
        case []:
            raise operation.malformed()
    raise operation.malformed("a name takes one value, so a call needs parentheses")


def _lower_choice(operation: Operation) -> Node:
    lowering = operation.lowering
    match operation.operands:
        case [test, then, colon, otherwise] if colon.is_symbol(":"):
            pass
        case [test, then, colon, *chain] if (
            colon.is_symbol(":") and len(chain) > 2 and chain[1].is_symbol("?")
        ):
            otherwise = operation.grouped(chain)
        case [test, then, otherwise] if not operation.place and not then.is_symbol(":"):
            pass
        case operands:
            operation.refuse_operators([each for each in operands if not each.is_symbol("?")])
            raise operation.malformed()
    return lowering.if_(*lowering.lower_all([test, then, otherwise]))


def _lower_logic(operation: Operation, stop_if_true: bool) -> Node:
    lowering, operands = operation.lowering, operation.chain()
    if not operands:
        return nodes.Constant(not stop_if_true)
    values = lowering.lower_all(operands)
    node, remainder = values[-1], operands[-1]
    for index in reversed(range(len(operands) - 1)):
        operand, name = operands[index], lowering.temporary()
        test, deciding = (nodes.Reference(name, form=operand) for _ in range(2))
        choice = lowering.if_(test, *((deciding, node) if stop_if_true else (node, deciding)))
        items = [operand, operation.operator, remainder]
        choice.form = remainder = operation.grouped(items) if index else operation.form
        node = nodes.Let([(name, values[index])], choice, hidden=True, form=remainder)
    return node
