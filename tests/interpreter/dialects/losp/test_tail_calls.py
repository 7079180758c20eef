"""These run under Python's usual recursion limit, which a call that used stack would pass."""

import tracemalloc

import pytest

from interpreter import Interpreter

ROUNDS = 5_000

QUIET_ROUNDS = [
    "(loop (- n 1))",
    "(other (- n 1))",
    "(RUN (MUTE =(m (- n 1))) (loop m))",
    "(DO (other (- n 1)))",
    "(LAST (other (- n 1)))",
    "(LAST =(m (- n 1)) (loop m))",
    "(LAST =(again FN([] (loop (- n 1)))) (RUN (MUTE) (again)))",
    "(loop (EXPAND [(- n 1) 0]))",
    "(loop {n (- n 1)})",
]


def looping(round_):
    lisp = Interpreter("losp")
    lisp.eval(f'=(loop FN([n] IF((== n 0) "done" {round_}))) =(other FN([n] (MUTE) (loop n)))')
    return lisp


@pytest.mark.parametrize("round_", QUIET_ROUNDS)
def test_a_tail_call_uses_no_stack(round_):
    assert looping(round_).eval(f"(loop {ROUNDS})") == "done"


@pytest.mark.parametrize("round_", QUIET_ROUNDS[:6])
def test_a_loop_that_emits_nothing_on_its_way_takes_constant_space(round_):
    loop = looping(round_)["loop"]
    loop(20)
    tracemalloc.start()
    try:
        loop(4 * ROUNDS)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 50_000


@pytest.mark.parametrize(
    "body",
    [
        "n IF((> n 1) (down (- n 1)))",
        "IF((> n 0) (RUN n (down (- n 1))))",
        "IF((> n 0) (RUN n WAIT(0 (DO (down (- n 1))))))",
    ],
)
def test_values_pile_up_before_a_tail_call(body):
    lisp = Interpreter("losp")
    assert lisp.eval(f"=(down FN([n] {body})) [(down {ROUNDS})]") == list(range(ROUNDS, 0, -1))


def test_a_lambda_named_after_an_operator_makes_tail_calls():
    code = f"=(COUNT FN([n] IF((> n 0) (LAST n (COUNT (- n 1)))))) (COUNT {ROUNDS})"
    assert Interpreter("losp").eval(code) == 1


@pytest.mark.parametrize(
    "inner",
    [
        "=(inner FN([LAST] (LAST 1)))",
        "=(inner FN([both] (LAST (MUTE =(LAST both)) 1)))",
        "=(make FN([LAST] FN([] (LAST 1)))) =(inner (make two))",
    ],
)
def test_last_still_waits_for_a_lambda_that_has_a_last_of_its_own(inner):
    code = f"=(two FN([] 8 9)) {inner} =(outer FN([] (LAST 0 (inner two)))) [(outer) (outer)]"
    assert Interpreter("losp").eval(code) == [9, 9]


def test_code_may_nest_deeply_and_spread_widely():
    lisp = Interpreter("losp")
    clauses = "".join(f"IF((== x {i}) (same {i}) " for i in range(150)) + "null" + ")" * 150
    assert lisp.eval(f"=(same FN([a] a)) =(f FN([x] {clauses})) (f 149)") == 149
    assert lisp.eval("=(f FN([x] " + "(RUN x " * 200 + "(same 1)" + ")" * 202 + " (+ (f 1))") == 201
    assert lisp.eval("(+ 1 " * 2_000 + "1" + ")" * 2_000) == 2_001
    assert lisp.eval("(+ " + "(same 1) " * 500 + ")") == 500
