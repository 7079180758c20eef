"""A function is compiled again when a global that it relied on changes."""

import gc
import sys
import weakref

import pytest

from interpreter import Interpreter, Limits, LispError
from tests.support.agreement import handed_over, in_bulk, stepped

LOOP = "(defn total (n sum) (if (= n 0) sum (total (- n 1) (+ sum (abs (- 3 n))))))"
OWN_ABS = "(defn abs (x) (if (< x 0) (- x) x))"
WAYS = pytest.mark.parametrize("run", [Interpreter.run, stepped, handed_over, in_bulk])


def python_calls(work):
    """The cost of some work, in a measure that is the same on every run."""
    calls = []
    sys.setprofile(lambda frame, event, _: calls.append(event) if event == "call" else None)
    try:
        work()
    finally:
        sys.setprofile(None)
    return len(calls)


def cost(cells, *arguments):
    lisp = Interpreter()
    for cell in cells:
        lisp.run(cell)
    total = lisp.environment.get("total")
    with lisp.evaluator.activated():
        total(0, *arguments)
        return python_calls(lambda: total(0, *arguments))


@pytest.mark.parametrize(
    "definition",
    [
        LOOP,
        f"{'nil ' * 50} {LOOP} (total 1 0)",
        "(def total (let (k 3) (fn (n s) (if (= n 0) s (total (- n 1) (+ s (abs (- k n))))))))",
        "(defn make (k) (let (go (fn (n s) (if (= n 0) s (go (- n 1) (+ s (abs (- k n))))))) go))"
        "(def total (make 3))",
    ],
)
def test_an_earlier_function_costs_what_a_fresh_one_does(definition):
    assert cost([definition, OWN_ABS], 200, 0) == cost([OWN_ABS, definition], 200, 0)


def test_a_builtin_that_is_put_back_is_right_again():
    lisp = Interpreter()
    lisp.run(f"(def old abs) {LOOP} (defn abs (x) 0)")
    assert lisp.eval("[(total 5 0) (do (def abs old) (total 5 0))]") == [0, 6]


@WAYS
def test_functions_keep_their_identity_and_their_closures(run):
    lisp = Interpreter()
    run(lisp, "(defn adder (k box) (fn (x) (swap! box + (abs (+ x k))) [:sum @box]))")
    run(lisp, "(def a (adder 1 (atom 0))) (def b (adder -9 (atom 0))) (def table {a :a b :b})")
    run(lisp, "(def noted (with-meta a :note)) (a 1) (b 1)")
    for factor, expected in (
        (10, "[:sum 22] [:sum -72] [:sum 42]"),
        (0, "[:sum 42] [:sum -72] [:sum 42]"),
    ):
        run(lisp, f"(defn abs (x) (* {factor} x))")
        shown = lisp.show(run(lisp, "[(a 1) (b 1) (noted 1) (get table b) (meta noted)]"))
        assert shown == f"[{expected} :b :note]"


@WAYS
def test_running_code_sees_the_change(run):
    lisp = Interpreter()
    run(
        lisp,
        """(defn walk (n seen)
             (if (= n 2) (eval '(defn abs (x) :new)))
             (if (= n 0) seen (walk (- n 1) (conj seen (abs n)))))""",
    )
    assert lisp.show(run(lisp, "(walk 4 [])")) == "[4 3 :new :new]"


def test_errors_keep_their_places():
    lisp = Interpreter()
    lisp.run(f"{LOOP} {OWN_ABS}")
    for code, places in (
        ("(total)", ["(total)"]),
        ("(total 1 :a)", ["(+ sum (abs (- 3 n)))", "(total 1 :a)"]),
    ):
        with pytest.raises(LispError) as raised:
            lisp.run(code)
        assert [entry.span.text for entry in raised.value.stack] == places


def test_a_compiled_program_follows_too():
    lisp = Interpreter(limits=Limits(steps=100_000))
    program = lisp.compile("(map (fn (x) (abs x)) [-1])")
    assert program.run() == [1]
    assert program.run(abs=lambda x: "given") == ["given"]
    assert program.run() == [1]


def test_a_name_that_keeps_changing_is_not_compiled_for_each_time():
    lisp = Interpreter()
    lisp.run("(defn use () (op 6 3)) (def op +)")
    lisp.run("(defn flip (n) (eval (list 'def 'op (if (odd? n) + -))) (use))")
    few = python_calls(lambda: lisp.run("(map flip (range 20))"))
    many = python_calls(lambda: lisp.run("(map flip (range 40))"))
    once = python_calls(lambda: lisp.run("(defn use () (op 6 3))"))
    assert lisp.eval("(map flip (range 12))") == [3, 9] * 6
    assert (many - few) / 20 < once / 2


def test_a_function_that_nothing_holds_is_forgotten():
    lisp = Interpreter()
    function = weakref.ref(lisp.run(LOOP))
    lisp.run(f"{OWN_ABS} (total 3 0) (def total nil)")
    gc.collect()
    assert function() is None
