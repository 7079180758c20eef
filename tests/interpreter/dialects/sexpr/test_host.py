"""The example language as a Python program sees it."""

import math
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interpreter import Interpreter
from tests.support.agreement import quick


def test_the_host_gives_functions():
    written = []
    sexpr = Interpreter("sexpr", output=written.append)
    sexpr["join"] = lambda separator, *values: separator.join(map(str, values))
    sexpr.eval('(print (join " | " (+ 1 2) (* 3 4) (- 5 6) (/ 7 8)))')
    assert written == ["3 | 12 | -1 | 0.875\n"]


def test_integers_come_in_as_doubles_and_whole_doubles_go_out_as_integers():
    sexpr = Interpreter("sexpr")
    sexpr["odd"], sexpr["huge"], sexpr["items"] = 2**53 + 1, -(10**400), [1, True]
    assert repr(sexpr.eval("odd")) == repr(2**53)
    assert sexpr.eval("huge") == -math.inf
    assert [repr(sexpr.eval(code)) for code in ("(count items)", "1e300", "-0")] == [
        "2",
        "1e+300",
        "-0.0",
    ]
    assert sexpr.show(sexpr.run("items")) == "[1 true]"


@quick
@given(st.floats(allow_nan=False))
def test_a_printed_number_reads_back_equal(number):
    sexpr = Interpreter("sexpr")
    assert sexpr.eval(sexpr.show(number)) == number


@pytest.mark.parametrize(
    "step", ["(loop (- n 1))", "(other (- n 1))", "(let (m (- n 1)) ((fn () (loop m))))"]
)
def test_tail_calls_take_no_stack(step):
    sexpr = Interpreter("sexpr")
    sexpr.eval(f'(defn other (n) (loop n "ignored")) (defn loop (n) (if n {step} "done"))')
    assert sexpr.eval(f"(loop {sys.getrecursionlimit() * 10})") == "done"
