import math

import pytest

from interpreter import Interpreter, LimitExceeded, Limits, LispError
from tests.support.phrases import PHRASES, every_dialect

AMPLE = Limits(steps=10**6, seconds=600, depth=100, size=10**5)


@pytest.mark.parametrize("name", ["steps", "seconds", "depth", "size"])
@pytest.mark.parametrize(
    ("bound", "kind"),
    [
        (0, ValueError),
        (-1, ValueError),
        (math.nan, ValueError),
        ("9", TypeError),
        (True, TypeError),
    ],
)
def test_a_bound_must_be_a_positive_number(name, bound, kind):
    with pytest.raises(kind, match=f"the {name} limit"):
        Limits(**{name: bound})


def test_a_count_may_be_written_as_a_whole_float():
    assert repr(Limits(steps=1e6).steps) == "1000000"
    with pytest.raises(ValueError, match="whole number"):
        Limits(depth=1.5)


@every_dialect
def test_ample_limits_change_nothing_and_start_afresh_on_each_call(dialect):
    lisp = Interpreter(dialect, limits=Limits(steps=5000, seconds=600, depth=60, size=100))
    lisp.eval(PHRASES[dialect].descend())
    assert [lisp.eval("(down 50)") for _ in range(200)] == [50] * 200


@every_dialect
def test_depth_counts_calls_in_progress_exactly(dialect):
    lisp = Interpreter(dialect, limits=Limits(depth=10))
    lisp.eval(PHRASES[dialect].descend())
    for _ in range(2):
        assert lisp.eval("(down 9)") == 9
        with pytest.raises(LimitExceeded, match="depth limit of 10"):
            lisp.eval("(down 10)")


@every_dialect
def test_tail_calls_take_no_depth(dialect):
    lisp, phrases = Interpreter(dialect, limits=Limits(depth=2)), PHRASES[dialect]
    lisp.eval(phrases.defun("ping", "n", phrases.if_zero("n", "7", "(pong (- n 1))")))
    lisp.eval(phrases.defun("pong", "n", "(ping n)"))
    assert lisp.eval("(ping 1000)") == 7


@every_dialect
def test_a_function_called_from_python_is_held_to_the_limits(dialect):
    lisp = Interpreter(dialect, limits=Limits(steps=1000))
    lisp.eval(PHRASES[dialect].defun("spin", "x", "(spin x)"))
    with pytest.raises(LimitExceeded) as caught:
        lisp["spin"](1)
    assert caught.value.kind == "LimitError"
    assert caught.value.span


@pytest.mark.parametrize("code", ["(repeat {} 1)", '(str (join (repeat (- {} 2) 1)) "ab")'])
def test_a_value_may_be_just_as_large_as_the_size_limit(code):
    lisp = Interpreter("zlisp", limits=Limits(size=100))
    assert len(lisp.eval(code.format(100))) == 100
    with pytest.raises(LimitExceeded):
        lisp.eval(code.format(101))


@pytest.mark.parametrize("limits", [Limits(size=100), Limits(steps=1000)])
def test_catch_does_not_see_a_limit(limits):
    lisp = Interpreter("zlisp", limits=limits)
    for code in ("(try (range 5000) (catch e 1))", "(eval '(try (range 5000) (catch e 1)))"):
        with pytest.raises(LimitExceeded):
            lisp.eval(code)


def test_a_long_body_costs_more_than_one_step():
    lisp = Interpreter("zlisp", limits=Limits(steps=50_000))
    body = "(< n 1) " * 1000
    lisp.eval(f"(defn busy (n) {body} (if (> n 0) (busy (dec n)) n))")
    assert lisp.eval("(busy 10)") == 0
    with pytest.raises(LimitExceeded):
        lisp.eval("(busy 10000)")


def test_comparing_and_hashing_shared_parts_is_cheap():
    lisp = Interpreter("zlisp", limits=Limits(steps=5000))
    lisp.eval("(defn shared () (reduce (fn (x _) [x x]) 1 (range 90)))")
    assert lisp.eval("[(= (shared) (shared)) (get {(shared) 1} (shared))]") == [True, 1]


@pytest.mark.parametrize(
    "code", ["(= a b)", "{a 1}", "(host a)", "(str a)", "(str huge)", "(mod huge root)", "(load)"]
)
def test_work_on_the_hosts_large_values_is_charged(code):
    lisp = Interpreter("zlisp", limits=Limits(steps=1000))
    lisp["a"], lisp["b"], lisp["host"] = [0] * 5000, [0] * 5000, len
    lisp["huge"], lisp["root"], lisp["load"] = 1 << 400_000, 3**100_000, lambda: [0] * 5000
    assert lisp.eval("(count a)") == 5000
    with pytest.raises(LimitExceeded):
        lisp.eval(code)


def test_a_file_is_held_to_the_size_limit(tmp_path):
    lisp = Interpreter("zlisp", limits=Limits(size=100), files=True)
    lisp["path"] = str(path := tmp_path / "text")
    path.write_text("x" * 101)
    with pytest.raises(LimitExceeded):
        lisp.eval("(slurp path)")


@pytest.mark.parametrize(
    "code", ["(range 1e15)", "(repeat (pow 10 30) 1)", "(pow 2 (pow 10 15))", "(pow 3 (pow 9 999))"]
)
def test_an_absurd_size_is_refused_even_without_limits(code):
    with pytest.raises(LispError, match="out of memory"):
        Interpreter("zlisp").eval(code)


def test_powers_that_stay_small_need_no_steps():
    lisp = Interpreter("zlisp", limits=AMPLE)
    code = "(let (n (pow 10 5000)) [(pow 1 n) (pow 0 n) (pow -1 n) (pow -1 (inc n)) (pow 0 0)])"
    assert lisp.eval(code) == [1, 0, 1, -1, 1]


@pytest.mark.parametrize(("limits", "metered"), [(None, False), (Limits(), False), (AMPLE, True)])
def test_without_limits_no_counting_is_compiled(limits, metered):
    lisp = Interpreter("zlisp", limits=limits)
    function = lisp.run("(fn (n) (inc n))")
    assert ("enter" in function.__code__.co_names) is metered
