from lisp_kernel.results import MAX_RESULT_LENGTH
from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_what_has_no_result(notebook, dialect):
    say, book = PHRASES[dialect], notebook(dialect)
    assert book.run("") is None
    assert book.run(f"{say.comment} nothing") is None
    assert book.run(say.greeting) is None
    assert book.run(f"{say.greeting}\n0") == "0"


def test_nil_is_shown_when_nothing_else_was(notebook):
    book = notebook("zlisp", '(println "earlier")')
    assert book.run("nil") == "nil"
    assert book.run('(println "a") false') == "false"


def test_a_huge_result_is_cut_and_says_so(notebook):
    text = notebook().run("(range 200000)")
    assert len(text) < MAX_RESULT_LENGTH + 100
    assert "cut short" in text


def test_an_integer_is_never_cut(notebook):
    book = notebook()
    book.session.lisp["n"] = 10**60_000
    assert book.run("n") == "1" + "0" * 60_000


def test_a_cyclic_result_is_cut_and_says_so(notebook):
    book = notebook("zlisp", "(def a (atom 1))")
    assert book.run("(reset! a [a]) a").splitlines() == [
        "(atom […])",
        "(cut short at …, where the value contains itself)",
    ]
    assert book.run('["…"]') == '["…"]'
