import pytest

from tests.support.phrases import PHRASES, every_dialect
from tests.support.recursion import deep_recursion


def test_a_whole_report(notebook):
    book = notebook("zlisp", "(defn area (radius)\n  (* 3 raduis raduis))")
    assert book.error('; 漢\n(str "漢字" (area 2))').splitlines() == [
        "NameError: 'raduis' not found",
        "at Cell In[1], line 2, column 8, in area",
        "   2 |   (* 3 raduis raduis))",
        "     |        ^^^^^^",
        "called from Cell In[2], line 2, column 11",
        '   2 | (str "漢字" (area 2))',
        "     |             ^^^^^^^^",
        "Did you mean radius?",
    ]


@every_dialect
def test_endless_recursion_is_folded_and_costs_no_definitions(notebook, dialect):
    say = PHRASES[dialect]
    book = notebook(dialect, say.define("kept", "7"), say.defun("f", "n", "(+ 1 (f n))"))
    report = book.error("(f 1)")
    assert report.startswith("RecursionError")
    assert "this call repeated" in report
    assert "Cell In[3], line 1" in report
    assert len(report.splitlines()) < 15
    assert book.run("kept") == "7"


def test_mutual_recursion_folds_as_a_pair(notebook):
    book = notebook("zlisp", "(defn a (n) (if (= n 0) (/ 1 n) (+ 1 (b n))))")
    book.run("(defn b (n) (+ 1 (a (- n 1))))")
    with deep_recursion():
        assert "these 2 calls repeated 9,999 more times" in book.error("(a 10000)")


def test_a_stack_with_no_pattern_is_cut(notebook):
    book = notebook("zlisp", "(defn f0 () (/ 1 0))")
    book.run("\n".join(f"(defn f{n + 1} () (+ 1 (f{n})))" for n in range(40)))
    lines = book.error("(f40)").splitlines()
    assert lines[-4:-2] == ["  … 29 more calls", "called from Cell In[3], line 1, column 1"]


@every_dialect
def test_syntax_errors_point_at_their_cause(notebook, dialect):
    book = notebook(dialect)
    assert book.error("1\n  (+ 1\n(+ 2 3)").splitlines()[1:] == [
        "at Cell In[1], line 2, column 3",
        "   2 |   (+ 1",
        "     |   ^",
    ]
    assert "curly quote" in book.error("(f \u201chi\u201d)")


@pytest.mark.parametrize("dialect", ["zlisp", "mal", "inky", "losp", "sexpr"])
def test_a_near_name(notebook, dialect):
    book = notebook(dialect, PHRASES[dialect].define("total", "1"))
    assert book.error("(+ 1 totl)").endswith("Did you mean total?")
    assert "Did you mean" not in book.error("(+ 1 zzzzzz)")


def test_the_near_name_is_from_the_cells_dialect(notebook):
    assert notebook().error("%%losp\n(concat 1)").endswith("Did you mean CONCAT?")


def test_a_long_line_is_cut_around_the_place(notebook):
    lines = notebook().error(f"[{'1 ' * 5000}nope {'2 ' * 5000}]").splitlines()
    assert max(map(len, lines)) < 110
    assert lines[2][lines[3].index("^") :].startswith("nope")


def test_an_error_in_the_prelude_is_shown_at_the_users_call(notebook):
    report = notebook("inky").error('foldl + 0 [1 "a"]')
    assert "prelude" not in report
    assert "Cell In[1]" in report


def test_only_the_users_own_python_appears(notebook):
    book = notebook("zlisp", "%%python\nimport json\ndef load(text):\n    return json.loads(text)")
    book.run("%%python\nlisp['load'] = load")
    report = book.error('(load "{")')
    assert "in Python at Cell In[1], line 4, in load\n   4 |     return json.loads(text)" in report
    assert "at Cell In[3], line 1" in report
    assert ".py" not in report + book.error('(py-method (py-import "json") "loads" "{")')


def test_errors_in_a_python_cell_have_true_line_numbers(notebook):
    book = notebook()
    assert book.error("%%python\n\n1 / 0").splitlines() == [
        "ZeroDivisionError: division by zero",
        "in Python at Cell In[1], line 3",
        "   3 | 1 / 0",
    ]
    assert "Cell In[2], line 2, column 5\n   2 | x = = 1" in book.error("%%python\nx = = 1")
    report = book.error("%%python\nlisp.eval('nope')")
    assert "'nope' not found" in report
    assert "in Python at Cell In[3], line 2" in report
