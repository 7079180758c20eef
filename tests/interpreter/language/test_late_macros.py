"""Macros that come after their callers, are redefined, or are used as values."""

import pytest

from interpreter import Interpreter, LispError
from tests.support.agreement import handed_over, in_bulk, stepped

WAYS = [Interpreter.run, stepped, handed_over, in_bulk]
LATER = "(defmacro later (x) `(+ 1 ~x))"


@pytest.mark.parametrize("call", WAYS)
@pytest.mark.parametrize("define", WAYS)
@pytest.mark.parametrize(
    ("caller", "macro", "expected"),
    [
        ("(defn early (n) (later n))", LATER, 2),
        ("(defn early (n) (later (later n)))", LATER, 3),
        ("(defn later (n) 0) (defn early (n) (later n)) (early 1)", LATER, 2),
        ("(def early (let (k 5) (fn (n) (later (* k n)))))", LATER, 6),
        ("(defn make (k) (fn (n) (later (* k n)))) (def early (make 7))", LATER, 8),
        ("(defn early (n) (swap! (atom n) + (later n)))", LATER, 3),
        ("(defn early (later) (let (later inc) (later 8)))", LATER, 9),
        ("(defn early (n) (abs n))", "(defmacro abs (x) `(* 50 ~x))", 50),
        ("(defn early (n) (later (throw 1)))", "(defmacro later (x) 'n)", 1),
        ("(defn early (n) (later m 4) m)", "(defmacro later (a b) `(def ~a ~b))", 4),
        ("(defn early (n) (later n))", "(defmacro later (x) (help x)) (defn help (x) [x])", [1]),
        ("(defn early (n) (later n))", "(defmacro later (x) `(last ~x)) (defmacro last (x) 7)", 7),
        ("(defn early (n) (later n))", "(defn set-up () (defmacro later (x) 6)) (set-up)", 6),
        (f"(defn early (n) {'(+ 0 ' * 120}(later n){')' * 120})", LATER, 2),
        (
            "(defn early (n) (if (> n 5000) n (later n)))",
            "(defmacro later (x) `(early (inc ~x)))",
            5001,
        ),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_macro_may_come_after_its_caller(define, call, caller, macro, expected):
    lisp = Interpreter()
    define(lisp, caller)
    define(lisp, macro)
    for _ in range(3):
        assert lisp.show(call(lisp, "(early 1)")) == lisp.show(expected)


def test_an_expansion_that_fails_does_so_at_the_call_until_the_macro_is_mended():
    lisp = Interpreter()
    lisp.run("(defn early (n) (later n)) (defmacro later (a b) a)")
    for _ in range(2):
        with pytest.raises(LispError, match="too few arguments") as raised:
            lisp.run("(early 1)")
        assert raised.value.span.text == "(later n)"
    assert lisp.eval(f"{LATER} (early 1)") == 2


def test_only_the_late_call_is_expanded_again():
    lisp = Interpreter(warnings=len)
    lisp.run("(defmacro m () :old) (defn f () [(m) (later 1)]) (defmacro m () :new)")
    assert lisp.show(lisp.run(f"{LATER} (f)")) == "[:old 2]"


def warnings_of(*cells):
    said = []
    lisp = Interpreter(warnings=said.append)
    for cell in cells:
        lisp.run(cell)
    return said


def test_redefining_a_macro_names_the_functions_that_hold_its_expansion():
    users = "(defn f () (m)) (def g (let (a 1) (fn () (when a (m))))) (defn h () (f)) (m)"
    assert warnings_of("(defmacro m () 1)", users, "(defmacro m () 2)", "(f)") == [
        "warning: m was redefined, but f and g still hold its old expansion; "
        "run their definitions again\n"
    ]


def test_so_does_making_it_a_function_after_a_late_expansion():
    [warning] = warnings_of("(defn f () (m))", "(defmacro m () 1) (f)", "(defn m () 2)")
    assert "f still holds" in warning


@pytest.mark.parametrize(
    "cells",
    [
        ["(defmacro m () 1) (defn f () (m))"] * 2,
        ["(defmacro m () 1) (m)", "(defmacro m () 2)"],
        ["(defn f () (when 1 2))", "(def when when)"],
    ],
)
def test_there_is_no_warning_when_nothing_is_stale(cells):
    assert warnings_of(*cells) == []


@pytest.mark.parametrize("run", WAYS)
@pytest.mark.parametrize(
    ("code", "shown"),
    [
        ("(apply twice [3])", "(+ 3 3)"),
        ("(map twice [1 2])", "((+ 1 1) (+ 2 2))"),
        ("(def when when) (when true 1)", "1"),
        ("(def double twice) (double 4)", "8"),
        ("(let (w when v w) (v false (throw 1)))", "nil"),
        ("((fn () (def w twice) (w 2)))", "4"),
        ("(let (twice inc w twice) (w 1))", "2"),
        ("(apply (get {:m twice} :m) '(a))", "(+ a a)"),
        ("(defn is-it () (macro? later)) (defmacro later () 1) (is-it)", "true"),
    ],
)
def test_a_macro_is_a_value(run, code, shown):
    lisp = Interpreter()
    lisp.run("(defmacro twice (x) (list '+ x x))")
    assert lisp.show(run(lisp, code)) == shown


def test_calling_a_macro_that_came_as_an_argument_says_what_to_do():
    with pytest.raises(LispError, match="use apply to get its expansion"):
        Interpreter().run("((fn (m) (m 1 2)) when)")


def test_an_interpreter_may_keep_its_macros_as_the_hosts():
    lisp = Interpreter("mal")
    lisp.run("""
        (def! table (atom {"cond" cond}))
        (def! run (fn* [form]
          (let* [head (if (list? form) (get @table (str (first form))))]
            (cond (macro? head) (run (apply head (rest form)))
                  (list? form) (if (= (first form) 'if)
                                 (run (nth form (if (run (nth form 1)) 2 3)))
                                 (swap! table assoc (str (nth form 1))
                                        (defmacro! _ (eval (nth form 2)))))
                  true form))))
        (run '(defmacro! unless (fn* [t a b] (list 'if t b a))))
        (run '(defmacro! second (fn* [a b] b)))""")
    assert lisp.eval("(run '(unless false (cond false 1 true (second 2 3)) 4))") == 3
