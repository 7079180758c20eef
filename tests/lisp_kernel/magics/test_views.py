import re

import pytest

from tests.lisp_kernel.views.pictures import Figure, factorial
from tests.support.phrases import every_dialect


@every_dialect
def test_every_magic_in_a_real_kernel(kernel, dialect):
    running = kernel(dialect)
    running.run(factorial(dialect))
    expected = {
        "%%tokens": "LeftParenthesis",
        "%%ast": "fact\n└─ 2",
        "%%ast --core --json": '"Reference"',
        "%%expand": "nothing to expand",
        "%%step": "«(fact 2)»",
        "%%trace --limit=2": "1 more call left out",
        "%%env fact": "E3 call of fact",
        "%%boxes": "2\n",
        "%%compiled --plain": "def form",
    }
    for magic, part in expected.items():
        [bundle] = running.run(f"{magic}\n(fact 2)").bundles
        assert part in bundle["text/plain"]
        assert "lisp-view" in bundle["text/html"]
    assert running.run("%env").result.startswith("global\n├─ fact → λ1\n└─ λ1")
    [bundle] = running.run('(view-ast "(fact 2)")').bundles
    assert (bundle["text/plain"], Figure(bundle["text/html"]).labels) == (
        "fact\n└─ 2",
        ["fact", "2"],
    )


def test_an_error_follows_the_picture_and_has_its_true_line(notebook):
    book = notebook()
    report = book.error("%%step\n(inc 1)\n(nope)")
    assert "«(inc 1)»" in book.frontend.shown[0]["text/plain"]
    assert "line 3" in report


def test_spans_count_from_the_code_and_lines_from_the_cell(notebook):
    assert notebook().run("%%tokens --trivia\nab").splitlines()[2].split()[-2:] == ["0..2", "2:1"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%%ast --jsn", "there is no option --jsn; usage: %%ast [--lists]"),
        ("%%step --limit", "--limit needs a whole number"),
        ("%%step --limit 0", "--limit needs a whole number"),
        ("%%step (+ 1 2)", "the code goes on the next line"),
    ],
)
def test_bad_options(notebook, line, message):
    book = notebook()
    assert message in book.error(f"{line}\n(println 1)")
    assert book.frontend.printed == ""


@pytest.mark.parametrize("magic", ["%%step", "%%trace", "%%env"])
def test_an_errors_message_is_given_once(notebook, magic):
    book = notebook("zlisp", '(defn f (n) (if (= n 0) (throw (str "un" "lucky")) (inc (f 0))))')
    assert "unlucky" in book.error(f"{magic}\n(f 1)")
    [bundle] = book.frontend.shown
    assert not re.search("(error|Error|Stopped).*unlucky", bundle["text/plain"])
