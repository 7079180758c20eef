"""`lisp-kernel pdf`, with a real browser."""

import nbformat
import pytest
from pypdf import PdfReader

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import ADDER, Figure, interpreter
from tests.lisp_kernel.views.programs import ZLISP
from tests.support.commands import lisp_kernel


def write_notebook(path, *bundles):
    outputs = [nbformat.v4.new_output("display_data", each) for each in bundles]
    cells = [nbformat.v4.new_code_cell(outputs=[each]) for each in outputs]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), path)
    return path


def words_on(page):
    """Each piece of text, with where it begins, as a share of the page's width."""
    found = []

    def note(text, outer, inner, *_):
        x = inner[4] * outer[0] + inner[5] * outer[2] + outer[4]
        found.append((text.strip(), x / page.mediabox.width))

    page.extract_text(visitor_text=note)
    return [each for each in found if each[0]]


@pytest.mark.usefixtures("browser")
def test_the_pictures_and_the_characters_are_kept(tmp_path):
    lisp = interpreter("zlisp", ADDER, ZLISP["merge sort"].definitions)
    closure = views.env(lisp, "(def add-5 (adder 5))", names=["add-5"])
    calls = views.trace(lisp, "(merge-sort '(2 1))")
    row = views.boxes(lisp, "(vec (range 100 160))")
    path = write_notebook(
        tmp_path / "a lesson.ipynb",
        closure._repr_mimebundle_(),
        {"text/plain": f"{closure.text}\n{calls.text}\n✓ then: right"},
        row._repr_mimebundle_(),
        views.value(lisp, "merge-sort")._repr_mimebundle_(),
        views.step(lisp, ZLISP["merge sort"].use)._repr_mimebundle_(),
        {"text/html": "<p id=p>as stored</p><script>p.textContent = 'changed'</script>"},
    )
    result = tmp_path / "out" / "a lesson.pdf"
    assert lisp_kernel("pdf", path, "--into", result.parent) == (0, f"Wrote {result}\n", "")
    pages = PdfReader(result).pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    expected = ["add-5 → λ1", "│", "✓ then", "The value is (1 2 3 5 8 9)", "as stored"]
    expected += ["E1 call of adder n: 5", "function merge-sort of xs (defn"]
    expected += Figure(row).labels
    assert [each for each in expected if "".join(each.split()) not in text] == []
    assert max(x for page in pages for _, x in words_on(page)) < 0.95


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "No such file"), ("(+ 1 2)", "as a notebook"), ("[]", "as a notebook")],
)
@pytest.mark.usefixtures("browser")
def test_a_file_that_is_no_notebook(tmp_path, content, message):
    path = tmp_path / "notes.ipynb"
    if content:
        path.write_text(content)
    status, _, errors = lisp_kernel("pdf", path)
    assert (status, errors.count("\n")) == (1, 1)
    assert str(path) in errors and message in errors
    assert not path.with_suffix(".pdf").exists()


def test_no_browser(tmp_path, monkeypatch):
    monkeypatch.setenv("CHROMIUM", str(tmp_path / "nothing"))
    status, _, errors = lisp_kernel("pdf", write_notebook(tmp_path / "a.ipynb"))
    assert status == 1
    assert "nothing, which is not a program" in errors


def test_one_pdf_does_not_overwrite_another(tmp_path):
    status, _, errors = lisp_kernel("pdf", "ann/1.ipynb", "bo/1.ipynb", "--into", tmp_path)
    assert status == 1
    assert "would both be written" in errors
