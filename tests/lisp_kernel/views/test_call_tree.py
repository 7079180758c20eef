import re

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    ADDER,
    FIB,
    Figure,
    Page,
    countdown,
    factorial,
    interpreter,
)
from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_a_recursive_process_is_a_staircase(dialect):
    picture = views.trace(interpreter(dialect, factorial(dialect)), "(fact 2)")
    assert picture.text.splitlines() == [
        "(fact 2) → 2",
        "│ (fact 1) → 1",
        "│ │ (fact 0) → 1",
        "3 calls; at most 3 under way at once.",
    ]
    assert len(Page(picture).all("details")) == 2


@every_dialect
def test_an_iterative_process_is_a_column(dialect):
    picture = views.trace(interpreter(dialect, countdown(dialect)), "(down 2)")
    assert picture.text.splitlines() == [
        "• (down 2) → 7",
        "↳ (down 1) → 7",
        "↳ (down 0) → 7",
        "3 calls, of which 2 in tail position (↳); at most 1 under way at once.",
    ]


@every_dialect
def test_an_error_shows_in_each_call_that_it_ended(dialect):
    say = PHRASES[dialect]
    lisp = interpreter(dialect, say.defun("f", "n", say.if_zero("n", '(* "a" 2)', "(+ 1 (f 0))")))
    picture = views.trace(lisp, "(f 1)")
    assert re.findall(r"(.*) → error", picture.text) == ["(f 1)", "│ (f 0)"]
    assert picture.error


@pytest.mark.parametrize("dialect", ["zlisp", "inky"])
def test_the_librarys_own_calls_are_hidden(dialect):
    lisp = interpreter(dialect, PHRASES[dialect].defun("sq", "x", "(* x x)"))
    assert views.trace(lisp, "(map sq [2 3])").text.startswith("(sq 2) → 4\n(sq 3) → 9\n2 calls")
    lines = views.trace(lisp, "(map sq [2])", builtins=True).text.splitlines()
    assert lines[0].startswith("(map sq [2]) → ")
    assert lines[1:3] == ["│ (sq 2) → 4", "│ │ (* 2 2) → 4"]


def test_a_closure_goes_by_the_global_that_holds_it():
    lisp = interpreter("zlisp", ADDER, "(def add1 (adder 1))")
    assert views.trace(lisp, "(add1 2)").text.startswith("(add1 2) → 3")


def test_as_a_figure():
    figure = Figure(views.trace(interpreter("zlisp", FIB), "(fib 2)", tree=True))
    assert figure.labels == ["(fib 2)", "→ 1", "(fib 1)", "→ 1", "(fib 0)", "→ 0"]
    figure.check_layout()


def test_depth():
    text = views.trace(interpreter("zlisp", FIB), "(fib 4)", depth=2).text
    assert text.splitlines()[:4] == [
        "(fib 4) → 3",
        "│ (fib 3) → 2",
        "│ │ … 2 more calls",
        "│ (fib 2) → 1",
    ]
    assert "6 calls left out below depth 2" in text


def test_the_limit():
    text = views.trace(interpreter("zlisp", FIB), "(fib 10)", limit=3).text
    assert text.startswith("(fib 10) → 55\n│ (fib 9) → 34\n│ │ (fib 8) → 21\n")
    assert "174 more calls left out: the limit is 3" in text


def test_a_large_trace_stays_small_and_keeps_its_results():
    picture = views.trace(interpreter("zlisp", FIB), "(fib 22)")
    assert len((picture.text + picture.html).encode()) < 100_000
    assert picture.text.startswith("(fib 22) → 17711\n│ (fib 21) → 10946\n")
    assert re.search(r"At least [\d,]+ more calls left out", picture.text)
