"""An error has the place of the form that failed, and the Lisp calls that led there."""

import pytest

from interpreter import Interpreter, LispError
from tests.support.agreement import stepped

both_ways = pytest.mark.parametrize("run", [Interpreter.run, stepped])


def failure(run, *cells):
    lisp = Interpreter()
    for cell in cells[:-1]:
        lisp.run(cell)
    with pytest.raises(LispError) as raised:
        run(lisp, cells[-1])
    return raised.value


@both_ways
@pytest.mark.parametrize(
    ("code", "place", "message"),
    [
        ("(+ 1\n   (* 2 nope))", "nope", "'nope' not found"),
        ("(defn f (x) (+ 1 (/ x 0))) (f 1)", "(/ x 0)", "division by zero"),
        ("(defn f (g) (g 1)) (f 5)", "(g 1)", "5 is not a function"),
        ("(defn f (a) a) (list (f))", "(f)", "too few arguments: f takes 1, but got 0"),
        ("(map (fn () 1) [1])", "(map (fn () 1) [1])", "too many arguments"),
        ("(when true (inc :a))", "(inc :a)", "inc: expected a number, got :a"),
        ("(cond false 1 true nope)", "nope", "'nope' not found"),
        ("(defmacro m () '(inc :a)) (list (m))", "(m)", "inc: expected"),
        ("(list (eval '(inc :a)))", "(eval '(inc :a))", "inc: expected"),
    ],
)
def test_place(run, code, place, message):
    error = failure(run, code)
    assert (error.span.text, error.message[: len(message)]) == (place, message)


@both_ways
def test_stack_has_waiting_calls_and_not_tail_calls(run):
    error = failure(
        run,
        "(defn c (x) (+ x :a)) (defn b (x) (c x)) (defn a (x) (list (b x)))",
        "(first (a 1))",
    )
    assert [(entry.function, entry.span.text) for entry in error.stack] == [
        ("c", "(+ x :a)"),
        ("a", "(b x)"),
        (None, "(a 1)"),
    ]


@pytest.mark.parametrize("hops", range(25))
def test_the_place_does_not_depend_on_where_a_tail_call_bounces(hops):
    definitions = "(defn a (n f) (if (= n 0) (f 1 2) (b (- n 1) f))) (defn b (n f) (a n f))"
    for callee in ("inc", "nth", "(fn () 1)", "7"):
        error = failure(Interpreter.run, definitions, f"(a {hops} {callee})")
        assert [entry.span.text[:4] for entry in error.stack] == ["(f 1", f"(a {hops} "[:4]]


@both_ways
def test_inlined_calls_are_still_on_the_stack(run):
    error = failure(
        run,
        "(defn c (x) (+ x :a)) (defn b (x) [(c x)]) (defn a (x) (count (map (fn (y) [(b y)]) x)))",
        "(a [1])",
    )
    assert [(entry.function, entry.span.text[:5]) for entry in error.stack] == [
        ("c", "(+ x "),
        ("b", "(c x)"),
        ("anonymous function", "(b y)"),
        ("a", "(map "),
        (None, "(a [1"),
    ]
