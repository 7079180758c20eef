"""In a long source a function is compiled on its first call, and nothing else may show it."""

import pytest

from interpreter import Interpreter, LispError
from interpreter.runtime.functions import definition_site
from tests.support.agreement import stepped


@pytest.fixture
def lisp():
    lisp = Interpreter()
    lisp.run(f"""{"nil " * 100}
        (defn down (n) (if (= n 0) '(:done) (down (- n 1))))
        (defn deep () {"(inc " * 300} 0 {")" * 300})
        (defn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
        (def noted (with-meta down :note))
        (def before down)""")
    return lisp


def test_the_same_function_becomes_the_compiled_one(lisp):
    down = lisp.run("down")
    assert definition_site(down).stand_in
    assert (
        lisp.show(lisp.run("[(down 5000) (= before down) down]"))
        == "[(:done) true #<function down>]"
    )
    assert not definition_site(down).stand_in


def test_copies_views_and_uncompilable_code_work_before_that(lisp):
    assert lisp.show(stepped(lisp, "(down 2)")) == "(:done)"
    assert lisp.show(lisp.run("[(noted 3) (noted 4) (deep) (deep)]")) == "[(:done) (:done) 300 300]"


@pytest.mark.parametrize(
    ("code", "places"), [("(down)", ["(down)"]), ("(down :a)", ["(- n 1)", "(down :a)"])]
)
def test_the_first_call_fails_as_later_ones_do(lisp, code, places):
    for _ in range(2):
        with pytest.raises(LispError) as raised:
            lisp.run(code)
        assert [entry.span.text for entry in raised.value.stack] == places


def test_a_function_with_a_twin(lisp):
    assert lisp.eval("[(fib 10) (fib 11)]") == [55, 89]
