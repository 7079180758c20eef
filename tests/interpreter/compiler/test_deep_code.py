"""Code nested deeper than CPython's compiler allows still runs, at Python's own recursion limit."""

import pytest

from interpreter import Interpreter
from interpreter.runtime.functions import definition_site


def nested(opener, core, closer, depth):
    return opener * depth + core + closer * depth


CLAUSES = " ".join(f"(= n {index}) {index * 2}" for index in range(900))


@pytest.mark.parametrize(
    "body", [f"(cond {CLAUSES})", f"(+ 0 (cond {CLAUSES}))"], ids=["tail", "inner"]
)
def test_a_long_cond_is_still_compiled(body):
    lisp = Interpreter()
    assert definition_site(lisp.run(f"(defn pick (n) {body})"))
    assert lisp.eval("[(pick 0) (pick 899)]") == [0, 1798]


@pytest.mark.parametrize(
    ("code", "value"),
    [
        (nested("(+ 1 ", "0", ")", 10_000), 10_000),
        (nested("(let (n (+ n 1)) ", "n", ")", 2_000), 2_000),
        (nested("((fn () ", "7", "))", 500), 7),
        (
            nested("(try ", "(throw 1)", " (catch e (throw (+ e 1))))", 40).join(
                ["(try ", " (catch e e))"]
            ),
            41,
        ),
        (nested("(when true ", "5", ")", 3_000), 5),
        (f"(or {'false ' * 1_000} 3)", 3),
        (f"(-> 0 {'inc ' * 2_000})", 2_000),
        (f"(count (first `{nested('(', '~n', ')', 5_000)}))", 1),
        (f"(+ {'n 1 ' * 3_000})", 3_000),
    ],
    ids=lambda code: str(code)[:12],
)
def test_deep_code_runs(code, value):
    assert Interpreter().eval(f"(defn f (n) {code}) (f 0)") == value


def test_tail_calls_through_code_that_was_too_deep_to_compile():
    lisp = Interpreter()
    lisp.run(f"(defn deep (n) (if (= n 0) {nested('(inc ', '0', ')', 300)} (plain (- n 1))))")
    assert lisp.eval("(defn plain (n) (deep n)) (deep 3000)") == 300
