import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    Page,
    interpreter,
)
from tests.support.phrases import PHRASES, every_dialect, every_dialect_with_lists


def shown(code, dialect="zlisp"):
    lisp = interpreter(dialect)
    return Page(views.result_bundle(lisp, lisp.run(code))["text/html"])


@every_dialect
@pytest.mark.parametrize("code", ["12", "1.5", "(< 1 2)"])
def test_a_number_stays_plain(dialect, code):
    lisp = interpreter(dialect)
    assert views.result_bundle(lisp, lisp.run(code)) == {}


@every_dialect_with_lists
def test_a_short_list_reads_as_it_prints(dialect):
    code = PHRASES[dialect].list('1 "a"')
    lisp = interpreter(dialect)
    assert shown(code, dialect).text == lisp.show(lisp.run(code))


def test_a_long_list_is_filled_to_the_width():
    lines = shown("(range 100)").text.splitlines()
    assert len(lines) == 4
    assert max(map(len, lines)) <= 88


def test_nested_collections_fold():
    page = shown("[[[(range 40) 1] 2] 3]")
    assert ["open" in each for each in page.all("details")] == [True, True, False]


def test_a_map_is_a_table():
    assert shown('{:a 1 "b" [2]}').rows == [[":a", "1"], ['"b"', "[2]"]]


def test_an_object_is_a_table_under_its_tags():
    page = shown("{{ #planet {moons 2} }}", "losp")
    assert (page.rows, page.text.startswith("#planet 1 key")) == ([['"moons"', "2"]], True)


def test_like_maps_are_rows():
    code = "[{:a 1 :b 2} {:b 40 :a 3}]"
    assert shown(code).rows == [[":a", ":b"], ["1", "2"], ["3", "40"]]
    assert views.value(interpreter(), code).text == ":a  :b\n──  ──\n1   2\n3   40"
    assert shown("[{{ {a 1} }} {{ {a 2} }}]", "losp").rows == [['"a"'], ["1"], ["2"]]
    assert shown("[{:a 1} {:b 2}]").rows == []


@every_dialect
def test_a_function_shows_its_parameters_and_source(dialect):
    say = PHRASES[dialect]
    page = shown(say.defun("add", "a b", "(+ a b)") + "add", dialect)
    assert page.text == f"function add of a b\n{say.function('a b', '(+ a b)')}"


def test_other_functions():
    assert shown("first").text.startswith("builtin function (first ")
    assert shown("(defmacro m (x)\n  x) m").text == "macro m of x\n(defmacro m (x)\n  x)"
    assert shown("defun (add a b) (+ a b)\nadd 1", "inky").text.startswith(
        "function add of b, given 1"
    )


@pytest.mark.parametrize(
    "code",
    [
        "(range 100000)",
        "(map (fn (n) {:n n}) (range 100000))",
        "(reduce (fn (m n) (assoc m n n)) {} (range 20000))",
        "(reduce (fn (a _) [a a]) 1 (range 100))",
        "(reduce (fn (a _) {:a a}) 1 (range 20000))",
        "(repeat 1000 (apply str (range 1000)))",
    ],
)
def test_a_huge_value_is_cut_and_says_so(code):
    lisp = interpreter()
    html = views.result_bundle(lisp, lisp.run(code))["text/html"]
    assert len(html) < 500_000
    assert "left out" in html


def test_a_value_that_contains_itself():
    assert "…" in shown("(let (a (atom 1)) (reset! a [a (range 50)]))").text


def test_a_long_source_starts_folded():
    page = shown("(defn f (x)\n  (println x)\n  x)")
    assert page.all("details") == [{}]
    assert page.text.endswith("(defn f (x)\n  (println x)\n  x)")
