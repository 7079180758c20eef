"""Each optimisation leaves its mark on the Python that is produced."""

import ast
import gc
import re
import tracemalloc

import pytest

from interpreter import Interpreter, Limits
from interpreter.compiler.pipeline import to_python

FIB = "(defn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))"


def python_for(code, before="", **options):
    lisp = Interpreter(**options)
    lisp.run(before)
    evaluator = lisp.evaluator
    with evaluator.activated():
        [node] = evaluator.lower(lisp.parse(code))
        return ast.unparse(to_python(node, lisp.environment, evaluator.meter)[0])


def test_types_are_checked_on_entry_and_not_in_proven_calls():
    python = python_for(FIB)
    twin = python[python.index("def _fib_unchecked") : python.index("def fib_2")]
    assert "_type" not in twin
    assert "return _fib_unchecked(n - 1) + _fib_unchecked(n - 2)" in twin


def test_a_twin_lasts_as_long_as_its_function_and_no_longer():
    lisp = Interpreter()
    lisp.run(f"{FIB} (def old fib) {FIB.replace('(+ ', '(* ')} (def fib old)")
    for _ in range(5):
        lisp.run(FIB.replace("fib", "other"))
    gc.collect()
    assert sum("unchecked" in key for key in lisp.environment.namespace) == 2
    assert lisp.eval("(fib 10)") == 55


def test_a_tail_call_of_itself_is_a_loop():
    python = python_for("(defn sum (n total) (if (= n 0) total (sum (- n 1) (+ total n))))")
    assert "n, total = (n - 1, total + n)\n                    continue" in python


def test_no_loop_where_closures_would_share_a_variable():
    assert "while" not in python_for("(defn f (n k) (if (= n 0) k (f (- n 1) (fn () n))))")


def test_a_value_that_passed_one_operation_is_not_checked_again():
    assert (
        python_for("(fn (x) (list (fn () (fn () 1)) (inc x) (dec x)))").count("_type(x) is _int")
        == 1
    )


def test_a_type_predicate_informs_its_branch():
    assert "return x.first\n" in python_for("(fn (x) (if (list? x) (first x) (inc (inc x))))")


def test_floats_divide_with_no_check():
    assert "return 2.0 * x / (x + 1)" in python_for("(fn (x) (/ (* 2.0 x) (+ x 1)))")


def test_a_constant_test_is_folded():
    assert "None" not in python_for("(fn (x) (cond :else x))")


def test_short_lists_are_made_in_place():
    assert python_for("(fn (x) (list x x x))").count("_List()") == 3


def test_limits_cost_nothing_when_off():
    assert "meter" in python_for(FIB, limits=Limits(steps=1000))
    assert "meter" not in python_for(FIB)


def test_the_python_is_valid_as_text():
    compile(python_for("(fn (class a-b a_b empty? 1st) (+ class a-b a_b empty? 1st))"), "", "exec")


def test_tail_calls_take_constant_memory():
    lisp = Interpreter()
    lisp.run("(defn a (n) (if (= n 0) :done (b (- n 1)))) (defn b (n) (apply a [n])) (a 1)")
    tracemalloc.start()
    try:
        lisp.run("(a 20000)")
        assert tracemalloc.get_traced_memory()[1] < 100_000
    finally:
        tracemalloc.stop()


def test_swap_is_done_in_place():
    assert "+ 1" in python_for("(fn (box) (swap! box inc))")


@pytest.mark.parametrize(
    "code",
    [
        "(lambda (n) (let loop ((i n)) (if (= i 0) 'done (loop (- i 1)))))",
        "(lambda (n) (do ((i 0 (+ i 1))) ((= i n)) (do ((j 0 (+ j 1))) ((= j i)) (f i j))))",
        "(lambda (n) (define (ok? i) (f i)) (define (try i) (if (ok? i) i (try (g i)))) (try n))",
    ],
)
def test_a_local_loop_makes_no_function(code):
    python = python_for(code, dialect="scheme")
    assert (python.count("def "), "while True" in python) == (2, True)


def test_a_small_function_is_inlined_and_keeps_the_twin():
    code = "(defn sum (n) (if (= n 0) 0 (+ (square n) (sum (- n 1)))))"
    assert "n * n + _sum_unchecked(n - 1)" in python_for(code, "(defn square (x) (* x x))")


@pytest.mark.parametrize("function", ["(fn (x) (* x x))", "square"])
def test_a_known_function_becomes_the_body_of_maps_loop(function):
    python = python_for(f"(fn (xs) (map {function} xs))", "(defn square (x) (* x x))")
    assert re.search(r"for (\w+) in .*\n *y = \1 \* \1", python)


def usual_part(python):
    """Up to where the version for redefined builtins begins."""
    return python[: python.index("return ")]


@pytest.mark.parametrize(
    "body",
    [
        "(fold-left + 0 (filter odd? (map square (iota n))))",
        "(let ((squares (map square (iota n)))) (+ (length squares) (apply max squares)))",
        "(list->vector (map + (iota n) (iota n 1)))",
    ],
)
def test_a_list_that_only_builtins_see_is_never_made(body):
    assert "Pair" not in usual_part(python_for(f"(lambda (n) {body})", dialect="scheme"))


def test_a_list_that_the_program_may_see_is_made():
    body = "(let ((squares (map square (iota n)))) (cons (length squares) squares))"
    assert "last.cdr" in usual_part(python_for(f"(lambda (n) {body})", dialect="scheme"))


def test_what_no_round_changes_is_checked_before_the_loop():
    python = usual_part(python_for("(fn (limit xs) (filter (fn (x) (< x limit)) xs))"))
    before, loop = python.split("for x in")
    assert ("_type(limit)" in before, "_type(limit)" in loop) == (True, False)


def test_a_nest_of_sums_is_checked_at_its_leaves():
    python = python_for("(lambda (p) (abs (- (car p) 1)))", dialect="scheme")
    assert re.search(r"if _type\((\w+)\) is _int or .*:\n *return _abs\(\1 - 1\)", python)


def test_swap_does_not_ask_again_what_its_names_mean():
    python = python_for("(fn (box) (swap! box inc))")
    assert re.search(r"if _intact\w* and _type\(box\) is _Atom:\n *\w+ = box.value\n", python)


def test_one_test_covers_the_rest_of_a_round():
    python = python_for("(defn f (n k) (k) (if (< n 1) 0 (f (- n 1) k)))")
    assert re.search(r"k\(0\)\n *if _intact\w* and f is f_2:\n *if n < 1:", python)


def test_a_literal_divisor_is_not_tested():
    assert "> 0" not in python_for("(fn (n) (quot n 2))")


def test_a_rule_that_could_never_apply_is_left_out():
    assert python_for("(fn (m) (get m :a))").count("is _Map") == 1


def test_a_function_that_comes_before_its_helper_inlines_it_too():
    lisp = Interpreter()
    lisp.run("(defn f (x) (helper x)) (defn helper (x) (+ x 1)) (f 1)")
    assert any("plus" in name for name in lisp.environment.get("f").__code__.co_names)


def test_a_small_loop_is_inlined_too():
    last = "(defn end (xs) (if (empty? (rest xs)) (first xs) (end (rest xs))))"
    assert "while True" in python_for("(fn (xs) (inc (end xs)))", last)


def test_a_chain_of_loops_keeps_only_the_lists_that_it_still_needs():
    def peak(stages):
        lisp = Interpreter("scheme")
        lisp.run(
            f"(define (f) (length {'(map (lambda (x) x) ' * stages} (iota 20000){')' * stages}))"
        )
        tracemalloc.start()
        try:
            assert lisp.eval("(f)") == 20000
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(6) < 1.3 * peak(2)
