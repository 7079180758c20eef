"""`eval` compiles a shape that keeps coming, and no result may show it."""

import pytest

from interpreter import Interpreter, LispError


def each_of(lisp, template):
    return lisp.eval(f"(map (fn (n) (eval `{template})) (range 30))")


@pytest.mark.parametrize(
    ("template", "expected", "compiled"),
    [
        ("(+ ~n (* ~n 2))", lambda n: 3 * n, True),
        ("(let [x ~n] (cond (odd? x) 1.5 true (- x 1)))", lambda n: 1.5 if n % 2 else n - 1, True),
        ("(first '(~n 0))", lambda n: n, False),
        ("(count [~n 1])", lambda n: 2, False),
        ("((fn () ~n))", lambda n: n, False),
        ("(def last-one ~n)", lambda n: n, False),
        ("(doubled ~n)", lambda n: 2 * n, False),
    ],
)
def test_results(template, expected, compiled):
    lisp = Interpreter()
    lisp.run("(defmacro doubled (n) (* 2 n))")
    assert each_of(lisp, template) == [expected(n) for n in range(30)]
    assert any(lisp.evaluator.shapes._functions.values()) == compiled


def test_redefinitions_are_seen():
    lisp = Interpreter()
    assert each_of(lisp, "(+ ~n 2)")[-1] == 31
    lisp.run("(def + *)")
    assert each_of(lisp, "(+ ~n 2)")[-1] == 58
    lisp.run("(defmacro + (a b) b)")
    assert each_of(lisp, "(+ ~n 2)") == [2] * 30


def test_an_error_points_at_the_eval():
    with pytest.raises(LispError, match="division by zero") as raised:
        each_of(Interpreter(), "(/ 1 (- 29 ~n))")
    assert raised.value.span.text.startswith("(eval")


@pytest.mark.parametrize(
    ("code", "expected", "compiled"),
    [
        ("[+ n (* n 2)]", lambda n: 3 * n, True),
        ("[if (< n 20) [len [n n]] (- n)]", lambda n: 2 if n < 20 else -n, True),
        ("[(\\ (x) (+ x n)) 1]", lambda n: n + 1, False),
    ],
)
def test_a_dialect_may_part_code_in_its_own_way(code, expected, compiled):
    inky = Interpreter("inky")
    inky.run(f"defun (run code) (eval code)\ndefun (f n) (run {code})")
    assert [inky.eval(f"f {n}") for n in range(30)] == [expected(n) for n in range(30)]
    assert any(inky.evaluator.shapes._functions.values()) == compiled
