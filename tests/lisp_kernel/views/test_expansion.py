import re

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    Page,
    interpreter,
)


def expansions(picture):
    return [re.split(r"\s{2,}", line.strip())[-2:] for line in picture.text.splitlines()]


@pytest.mark.parametrize("dialect", ["zlisp", "mal"])
def test_one_expansion_a_step_with_the_change_marked(dialect):
    assert expansions(views.expand(interpreter(dialect), "(f (when a (-> b (g 1))))")) == [
        ["as written", "(f (when a (-> b (g 1))))"],
        ["expand when", "(f «(if a (-> b (g 1)))»)"],
        ["expand ->", "(f (if a «(g b 1)»))"],
    ]


@pytest.mark.parametrize("dialect", ["inky", "losp", "sexpr", "lispish"])
def test_a_dialect_with_no_macros_says_so(dialect):
    assert "has no macros" in views.expand(interpreter(dialect), "(+ 1 2)").text


@pytest.mark.parametrize("code", ["'(when a b)", "(let (when list) (when a b))", "(+ 1 2)"])
def test_what_is_no_macro_call_is_not_expanded(code):
    assert "calls no macro" in views.expand(interpreter(), code).text


def test_macros_are_defined_and_nothing_else_runs():
    lisp = interpreter()
    code = "(defmacro twice (x) `(do ~x ~x)) (def n 1) (twice (when a (println 1)))"
    assert [row[1] for row in expansions(views.expand(lisp, code))[1:]] == [
        "«(do (when a (println 1)) (when a (println 1)))»",
        "(do «(if a (println 1))» (when a (println 1)))",
        "(do (if a (println 1)) «(if a (println 1))»)",
    ]
    assert ("twice" in lisp, "n" in lisp, lisp.printed) == (True, False, [])


def test_an_expansion_made_only_of_operands_is_not_mistaken_for_the_call():
    lisp = interpreter("zlisp", "(defmacro flip (a b) (list b a))")
    assert expansions(views.expand(lisp, "(flip x f)"))[1][1] == "«(f x)»"


def test_an_endless_macro_shows_its_first_steps():
    lisp = interpreter("zlisp", "(defmacro again (x) `(again ~x))")
    picture = views.expand(lisp, "(again 1)", limit=2)
    assert len(Page(picture).rows) == 3
    assert "more expansions left out" in picture.text
    assert "endless recursion" in picture.error.message


def test_long_code_breaks_where_its_author_broke_it():
    test, result = "(is-the-very-first-case? argument)", "(first-result argument)"
    picture = views.expand(interpreter(), f"(cond {test} {result}\n {test} {result})")
    lines = Page(picture).rows[0][2].splitlines()
    assert [line.strip() for line in lines] == [f"(cond {test} {result}", f"{test} {result})"]
