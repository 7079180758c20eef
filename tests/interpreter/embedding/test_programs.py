import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest

from interpreter import Interpreter, LimitExceeded, Limits, LispError, ReadError
from tests.support.phrases import PHRASES, every_dialect


@pytest.fixture
def lisp():
    return Interpreter("zlisp")


@every_dialect
def test_a_formula_takes_its_variables_from_each_run(dialect):
    lisp = Interpreter(dialect)
    lisp["rate"] = 2
    formula = lisp.compile("(* rate (+ base unit-price))")
    assert formula.run({"unit-price": 3}, base=1) == 8
    assert formula.run({"unit-price": 0, "base": 1}, rate=10) == 10
    assert "base" not in lisp
    assert lisp["rate"] == 2


@every_dialect
def test_a_tree_may_be_run_or_compiled_again_and_again(dialect):
    lisp = Interpreter(dialect)
    tree = lisp.parse(PHRASES[dialect].define("n", "(+ n 1)"))
    lisp["n"] = 0
    program = lisp.compile(tree)
    assert lisp["n"] == 0
    for _ in range(2):
        lisp.eval(tree)
        program.run()
    assert lisp["n"] == 4


@every_dialect
def test_an_empty_program_gives_none(dialect):
    assert Interpreter(dialect).compile("").run() is None


@every_dialect
def test_earlier_functions_and_returned_ones_see_the_variables(dialect):
    lisp, phrases = Interpreter(dialect), PHRASES[dialect]
    lisp.eval(phrases.defun("scale", "x", "(* x k)"))
    maker = lisp.compile(phrases.function("x", "(scale x)"))
    double, triple = maker.run(k=2), maker.run(k=3)
    assert (double(5), triple(5)) == (10, 15)


def test_a_macro_is_expanded_once_and_may_be_defined_in_the_program(lisp):
    expansions = []
    lisp["note"] = expansions.append
    program = lisp.compile("(do (defmacro m (x) (note 1) `(+ ~x ~x)) (def y (m x))) (m y)")
    assert [program.run(x=x) for x in (1, 2, 3)] == [4, 8, 12]
    assert len(expansions) == 2


@pytest.mark.parametrize("code", ["(+ 1", "(if)"])
def test_a_malformed_formula_is_refused_before_any_run(lisp, code):
    with pytest.raises(ReadError):
        lisp.compile(code)


def test_a_variable_may_take_a_builtins_or_a_macros_name_for_one_run(lisp):
    lisp.eval("(defn size (items) (count items))")
    assert lisp.compile("(+ count max)").run(count=1, max=2, when=3) == 3
    assert lisp.eval("(when true (size [1 2]))") == 2


def test_a_failed_run_leaves_no_variables_and_can_be_repeated(lisp):
    formula = lisp.compile("(def seen x) (/ 6 x)")
    with pytest.raises(LispError, match="division by zero"):
        formula.run(x=0)
    assert ("x" in lisp, lisp["seen"], formula.run(x=2)) == (False, 0, 3)


def test_each_run_has_the_whole_of_the_limits():
    lisp = Interpreter("zlisp", limits=Limits(steps=500))
    total = lisp.compile("(reduce + (range n))")
    assert [total.run(n=100) for _ in range(10)] == [4950] * 10
    with pytest.raises(LimitExceeded):
        total.run(n=1000)


def test_runs_that_overlap_keep_their_own_variables(lisp):
    lisp["pause"] = asyncio.sleep
    program = lisp.compile("(def x (* x 10)) (pause 0.01) x")

    async def main():
        return await asyncio.gather(*(program.run_async(x=x) for x in range(8)))

    assert asyncio.run(main()) == [x * 10 for x in range(8)]
    assert "x" not in lisp


def test_a_callback_on_another_thread_sees_the_variables(lisp):
    with ThreadPoolExecutor(2) as pool:
        lisp["pmap"] = lambda f, items: list(pool.map(f, items))
        assert lisp.compile("(pmap (fn (i) (* i k)) [1 2 3])").run(k=2) == [2, 4, 6]


def test_a_run_within_a_run_restores_the_outer_variables(lisp):
    inner = lisp.compile("(+ x y)")
    lisp["inner"] = lambda: inner.run(x=100)
    assert lisp.compile("[x (inner) x]").run(x=1, y=2) == [1, 102, 1]
