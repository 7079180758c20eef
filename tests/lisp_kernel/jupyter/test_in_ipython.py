"""`%load_ext lisp_kernel`, in Python's own kernel."""

import pytest

from tests.support.kernels import started_kernel
from tests.support.phrases import PHRASES, every_dialect


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    with started_kernel("python3", tmp_path_factory.mktemp("kernel")) as kernel:
        assert not kernel.run("%load_ext lisp_kernel").error
        yield kernel


@every_dialect
def test_each_dialect_keeps_its_definitions(python, dialect):
    python.run(f"%%{dialect}\n{PHRASES[dialect].define('size', len(dialect))}")
    assert python.run(f"%%{dialect}\nsize").result == str(len(dialect))


def test_printing_displaying_and_rich_results(python):
    outcome = python.run('%%zlisp\n(println "$a {b}") (display-html "<b>x</b>") [{:a 1} {:a 2}]')
    assert outcome.stdout == "$a {b}\n"
    assert outcome.bundles[0]["text/html"] == "<b>x</b>"
    assert (outcome.result, "<table" in outcome.bundles[1]["text/html"]) == (
        "[{:a 1} {:a 2}]",
        True,
    )


def test_a_view_runs_in_the_dialect_that_was_named_last(python):
    python.run("%%scheme\n(define (half n) (/ n 2))")
    for cell in ("%%step\n(half 3)", "%%scheme\n%%trace\n(half 3)"):
        [picture] = python.run(cell).bundles
        assert "3/2" in picture["text/plain"] and "3/2" in picture["text/html"]


def test_values_cross_both_ways(python):
    python.run("scheme = %lisp scheme\nscheme['marks'] = [3, 4]\nbonus = 10")
    python.run('%%scheme\n(define (total) (apply + (py-get (py-import "__main__") "bonus") marks))')
    assert python.run("scheme['total']()").result == "17"


def test_an_error_is_shown_as_lisps(python):
    outcome = python.run("%%mal\n1\n(nope)")
    count = outcome.reply["execution_count"]
    assert outcome.error.startswith(f"NameError: 'nope' not found\nat Cell In[{count}], line 3")
    assert "there is no dialect named 'cobol'" in python.run("%lisp cobol").error


def test_lisp_goes_deep_and_python_keeps_its_limit(python):
    before = python.run("import sys; sys.getrecursionlimit()").result
    python.run("%%zlisp\n(defn down (n) (if (= n 0) 0 (inc (down (dec n)))))")
    assert python.run("%%zlisp\n(down 100000)").result == "100000"
    assert "too deep" in python.run("%%zlisp\n(down -1)").error
    assert python.run("sys.getrecursionlimit()").result == before
