"""Any builtin, given any arguments, gives a value or an error in Lisp's own words."""

import math
import random
from decimal import Decimal
from itertools import cycle

import pytest

from interpreter import Interpreter, Keyword, Limits, LispError, Symbol
from interpreter.host.conversion import LispList
from tests.support.phrases import PHRASES, every_dialect
from tests.support.transcripts import PYTHON_SHOWING


class Unhashable:
    __hash__ = None


VALUES = [
    *(None, True, False, 0, 1, -1, 2, 3, 2**63, -(10**400), 10**5000),
    *(0.0, -0.0, 0.5, -2.5, 1e308, math.inf, -math.inf, math.nan),
    *("", "a", "a b", "12", "(", "\0", "\ud800", "😀", Keyword("a"), Symbol("a"), Symbol("+")),
    *([], [1], [3, 1, 2], ["a", 1], [[1, 2], [3]], [None], [math.nan, 1], [[Keyword("a"), 1]]),
    *(LispList(), LispList([1, 2]), LispList([Symbol("+"), 1]), {}, {"a": 1}, {1: {2: 3}}),
    *(object(), Unhashable(), [Unhashable()], Decimal(1), lambda *_: 1),
]
OWN_VALUES = {
    "zlisp": ["(atom 1)", "cond", "(rest [1 2 3])", "apply", "(with-meta () 1)"],
    "mal": ["(atom [])", "(macroexpand (or a b))", "map"],
    "inky": ["[a (b) [c]]", "[if 1]", "[\\ x]", "eval", "if", "(== 1)"],
    "losp": ["{{ #tag { a 1 } }}", "#(> 1)", "FN([] 1 2)", "FN([] (RUN))"],
    "lispish": ["<unknown>", "`(x => x)", "`(1 + 2 * 3)"],
    "scheme": [
        *("#\\a", "1/3", "1+2i", "#u8(1 2)", "(vector 1 2)", "'(1 . 2)", "(delay 1)", "(values)"),
        *('(open-input-string "a (")', "(open-input-bytevector #u8(1))", '"~a~x"'),
        *("(open-output-string)", "(open-output-bytevector)"),
    ],
}


def prepared(dialect, limits):
    """An interpreter, and the values to try as Python sees them."""
    lines = cycle(["", None])  # a reader would wait for ever on blank lines alone
    lisp = Interpreter(
        dialect, limits=limits, output=len, warnings=len, input=lambda _: next(lines)
    )
    phrases = PHRASES[dialect]
    functions = [phrases.function("x", "x"), phrases.function("x y", "(+ x y)")]
    return lisp, [*VALUES, *map(lisp.eval, [*functions, *OWN_VALUES.get(dialect, [])])]


def fault_in(lisp, function, arguments):
    try:
        lisp.show(function(*arguments))
    except LispError as error:
        if error.__cause__ or PYTHON_SHOWING.search(error.message):
            return f"{error.message}, given {lisp.show(arguments, limit=200)}"
    return None


def faults_of_builtins(dialect, limits, rounds):
    lisp, values = prepared(dialect, limits)
    chance, faults = random.Random(str(limits)), {}
    functions = {name: lisp[name] for name in lisp.environment.names() if callable(lisp[name])}
    assert len(functions) > 10
    for name, function in functions.items():
        for _ in range(rounds):
            arguments = chance.choices(values, k=chance.choice([0, 1, 1, 2, 2, 2, 2, 3, 3, 4]))
            if fault := fault_in(lisp, function, arguments):
                faults[name] = fault
    return faults


def faults_in_place(dialect, limits, rounds):
    """Inside a function a builtin's work is compiled in place, and macros are expanded."""
    lisp, values = prepared(dialect, limits)
    chance, faults = random.Random(str(limits)), {}
    for name in lisp.dialect.declarations.keys() - lisp.dialect.special_forms.keys():
        for operands in ("a", "a b", "a b c"):
            try:
                function = lisp.eval(PHRASES[dialect].function("a b c", f"({name} {operands})"))
            except LispError:
                continue
            chance.seed(name)
            for _ in range(rounds):
                if fault := fault_in(lisp, function, chance.choices(values, k=3)):
                    faults[name] = fault
    return faults


with_and_without_limits = pytest.mark.parametrize(
    "limits", [None, Limits(steps=10**5, size=10**5)], ids=["free", "limited"]
)


@every_dialect
@with_and_without_limits
def test_any_arguments_give_a_value_or_a_lisp_error(dialect, limits):
    assert faults_of_builtins(dialect, limits, rounds=100) == {}


@every_dialect
@with_and_without_limits
def test_so_do_builtins_that_are_compiled_in_place(dialect, limits):
    assert faults_in_place(dialect, limits, rounds=20) == {}
