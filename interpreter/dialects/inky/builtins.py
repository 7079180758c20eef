"""Inky's builtins and its truth. Arithmetic is the shared library's; comparisons give 1 or 0."""

import operator
from collections.abc import Callable, Sequence

from interpreter.data.equality import equal
from interpreter.data.sequences import EMPTY  # noqa: F401  (inline rules name it)
from interpreter.data.types import ANY, BOOLEAN, FLOAT, INTEGER, LIST, NUMBER, STRING, Types, within
from interpreter.data.values import UNBOUND
from interpreter.dialects.inky import evaluation, lists
from interpreter.errors import Thrown
from interpreter.library import functions, io, numbers
from interpreter.library.code import evaluate_text
from interpreter.library.strings import joined
from interpreter.runtime.builtins import Builtin, Inline, Library, primitive
from interpreter.runtime.calls import partial
from interpreter.runtime.checks import as_number, wrong_type

_OWN = Library()


def _comparison(
    symbol: str,
    description: str,
    operands: str,
    holds: Callable[[object, object], bool],
    inline: Sequence[Inline],
    takes: Types = None,
    inline_for: Callable[[Sequence[Types]], Sequence[Inline]] | None = None,
) -> Builtin:
    """Given one operand, it waits for the other."""

    def compare(left: object, right: object = UNBOUND) -> object:
        if right is UNBOUND:
            return partial(builtin.function, [as_number(symbol, left) if takes else left])
        return int(holds(left, right))

    builtin = Builtin(
        name=symbol,
        signature=f"({symbol} a b)",
        description=description,
        example=f"{symbol} {operands} → 1",
        implementation=compare,
        inline=inline,
        inline_for=inline_for,
        takes=takes,
        infer=lambda operands: INTEGER if len(operands) == 2 else None,
    )
    return builtin


def _order(symbol: str, holds: Callable[[float, float], bool], words: str, sample: str) -> Builtin:
    return _comparison(
        symbol,
        f"1 if the number a is {words} b, or else 0.",
        sample,
        lambda left, right: holds(as_number(symbol, left), as_number(symbol, right)),
        [Inline(f"1 if a {symbol} b else 0", [NUMBER, NUMBER])],
        NUMBER,
    )


def _equality(symbol: str, when_equal: bool, description: str, sample: str) -> Builtin:
    same, different = int(when_equal), int(not when_equal)
    atoms = f"1 if a {symbol} b else 0"
    cells = f"{same} if a.size == b.size and (a is b or equal(a, b)) else {different}"
    # `(== items nil)` is how a program asks whether a list is empty, and `nil` is a global.
    to_nil, to_any = f"{different} if a.size else {same}", f"{same} if equal(a, b) else {different}"
    maybe_nil = Inline(f"({to_nil}) if b is EMPTY else {to_any}", [LIST, ANY])
    return _comparison(
        symbol,
        description,
        sample,
        lambda left, right: equal(left, right) == when_equal,
        [Inline(atoms, [NUMBER, NUMBER]), Inline(cells, [LIST, LIST]), Inline(atoms, [STRING] * 2)],
        inline_for=lambda known: [maybe_nil] if known and within(known[0], LIST) else [],
    )


@_OWN.add("(error message)", "Stops with an error.", 'error "no such account"')
def fail(message: object) -> None:
    raise Thrown(joined([message]), message)


@_OWN.add("(load path)", "Runs a file in the global scope.", 'load "shapes.inky"')
def load(_hops: int, path: object) -> None:
    evaluate_text(io.file_text("load", path), str(path))


def _shared(name: str, example: str) -> Builtin:
    return numbers.BUILTINS[name].redeclared(numbers.BUILTINS[name].signature, example)


BUILTINS = [
    *lists.BUILTINS,
    *evaluation.BUILTINS,
    _shared("+", "+ 2.7 10 → 12.7"),
    _shared("-", "- 10 1 2 → 7"),
    _shared("*", "* 2 3 4 → 24"),
    _shared("/", "/ -7 2 → -3"),
    _shared("min", "min 3 1 2 → 1"),
    _shared("max", "max 3 1 2 → 3"),
    _order("<", operator.lt, "less than", "1 2"),
    _order("<=", operator.le, "at most", "2 2"),
    _order(">", operator.gt, "greater than", "2 1"),
    _order(">=", operator.ge, "at least", "2 2"),
    _equality("==", True, "1 if they are equal, or else 0. Lists go item by item.", "[1 2] [1 2]"),
    _equality("!=", False, "1 if they differ, or else 0.", "[1 2] [1 3]"),
    functions.BUILTINS["apply"].redeclared(
        "(apply f & arguments list)",
        "apply join [] → []",
        "Calls f with the arguments and then the list's items, unevaluated. There may be none.",
    ),
    io.BUILTINS["println"].redeclared("(print & values)", 'print "x is" 1'),
    *_OWN,
]


def _is_true(value: object) -> bool:
    if isinstance(value, int | float):
        return value != 0
    raise wrong_type("if", "a number", value)


# The first rule is bare so that Python folds `if (1 if a < b else 0)` into one jump.
TRUTH = primitive(
    "is-true",
    _is_true,
    inline=[Inline("a", [INTEGER]), Inline("a != 0", [FLOAT])],
    gives=BOOLEAN,
)
