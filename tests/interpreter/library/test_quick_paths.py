"""The library's quick paths are taken, and give what the general ones would."""

import pytest

from interpreter import Interpreter, LimitExceeded, Limits, LispError, dialects
from interpreter.library import strings
from interpreter.runtime.printer import Printer
from tests.interpreter.compiler.test_optimisations import python_for


@pytest.mark.parametrize(
    ("code", "mark"),
    [
        ("(fn (x) [x x x x x x])", "(x, x, x, x, x, x)"),
        ("(fn (x) {:a x :b x})", ".entries = {"),
        ("(fn (x) (assoc {:a x} :b x :c x))", ".copy()"),
        ("(fn (x) (update {:n x} :n inc))", ".copy()"),
        ('(fn (x) (str "<" x ">"))', "{x}"),
    ],
)
def test_work_is_done_in_place(code, mark):
    assert mark in python_for(code)


def test_str_writes_as_the_dialect_does():
    printer = Printer({int: hex, float: lambda _: "some"})
    lisp = Interpreter(dialects.load("zlisp").derive("hexadecimal", printer=printer))
    assert lisp.eval('(defn f (x) (str "n=" x)) [(f 255) (f 1.5)]') == ["n=0xff", "n=some"]


def test_str_is_charged_for_its_text():
    lisp = Interpreter(limits=Limits(steps=1000))
    with pytest.raises(LimitExceeded, match="steps"):
        lisp.run('(defn grow (s n) (if (= n 0) 0 (grow (str s s) (- n 1)))) (grow "a" 20)')


def test_str_leaves_long_text_to_the_function_that_bounds_it(monkeypatch):
    def refuse(length):
        raise LispError(f"{length} is too long")

    monkeypatch.setattr(strings, "_SHORT_TEXT", 10)
    monkeypatch.setattr(strings, "MAX_CHARACTERS", 120)
    monkeypatch.setattr(strings, "reserve_text", refuse)
    with pytest.raises(LispError, match="128 is too long"):
        Interpreter().run('(defn grow (s n) (if (= n 0) 0 (grow (str s s) (- n 1)))) (grow "a" 9)')


@pytest.mark.parametrize(
    "code",
    [
        "(sort < [2 1.0 1 3 2.0])",
        "(sort > [2 1.0 1 3 2.0])",
        "(sort > [1 ##NaN 3 2])",
        '(sort < [1 "a"])',
        '(sort [[2 "a"] [1 "b"] [1] [1.0 "a"] []])',
        '(sort [[1 "a"] [1 2] [1 true] [1 :k]])',
        "(sort-by (fn (x) [(mod x 3) (- x)]) (range 9))",
    ],
)
def test_sorting_natively_changes_no_order(code):
    """Under limits every comparison is counted, so the general path is taken."""
    code = f"(try {code} (catch e e))"
    quick, general = Interpreter(), Interpreter(limits=Limits(steps=10**6))
    assert quick.show(quick.run(code)) == general.show(general.run(code))
