"""Every view of programs of a real size, late in a notebook, measured in a browser."""

import re
from pathlib import Path

import nbformat
import pytest

from lisp_kernel import views
from lisp_kernel.cells import Code
from lisp_kernel.dispatch import execute
from tests.lisp_kernel.views.pictures import WIDEST, Figure, Page, interpreter
from tests.lisp_kernel.views.programs import PROGRAMS, ZLISP
from tests.support.sessions import Notebook

NOTEBOOKS = Path(__file__).parents[3] / "notebooks"
LESSON = "05-environments.ipynb"
OF_THE_WHOLE = ["%%tokens", "%%ast", "%%ast --lists", "%%ast --core", "%%ast --json", "%%expand"]
OF_THE_WHOLE += ["%%compiled", "%%env"]
OF_THE_USE = ["%%step", "%%step --calls", "%%trace", "%%trace --tree", "%%trace --tree --builtins"]
OF_THE_USE += ["%%env", "%%env --all", "%%boxes", ""]
#: How far each picture reaches, which is further than its box if it has to scroll.
WIDTHS = "() => [...document.querySelectorAll('.lisp-view')].map(view => view.scrollWidth)"


def after_a_lesson(dialect, monkeypatch):
    """The course is in zLisp, so in Scheme all the programs stand in for a lesson."""
    monkeypatch.chdir(NOTEBOOKS)
    monkeypatch.syspath_prepend(NOTEBOOKS)
    book = Notebook(dialect)
    for cell in nbformat.read(LESSON, 4).cells if dialect == "zlisp" else ():
        if cell.cell_type == "code" and "raises-exception" not in cell.metadata.get("tags", ()):
            book.run(cell.source)
    for program in PROGRAMS[dialect].values() if dialect != "zlisp" else ():
        book.run(program.whole)
    return book


def html_of(book, cell):
    return execute(book.session, Code(cell, "Cell")).data["text/html"]


@pytest.mark.parametrize("dialect", PROGRAMS)
def test_no_view_is_wider_than_the_pane(browser, dialect, monkeypatch):
    book = after_a_lesson(dialect, monkeypatch)
    pictures = {}
    for name, program in PROGRAMS[dialect].items():
        for part, magics in ((program.whole, OF_THE_WHOLE), (program.use, OF_THE_USE)):
            for magic in magics:
                pictures[name, magic, part[:20]] = html_of(book, f"{magic}\n{part}")
        pictures[name, "%env"] = html_of(book, "%env")
    with browser.new_context(viewport={"width": WIDEST, "height": 900}) as context:
        page = context.new_page()
        page.set_content(f'<body style="margin:0">{"".join(pictures.values())}')
        widths = dict(zip(pictures, page.evaluate(WIDTHS), strict=True))
    assert {key: width for key, width in widths.items() if width > WIDEST} == {}
    for html in pictures.values():
        if Page(html).all("img"):
            Figure(html).check_layout()


def test_an_account_after_the_lesson_on_environments(monkeypatch):
    book = after_a_lesson("zlisp", monkeypatch)
    cell = """%%env
        (defn make-account (opening)
          (let (balance (atom opening)) (fn (amount) (swap! balance + amount))))
        (def mine (make-account 100))
        (mine 5)"""
    labels = Figure(html_of(book, cell)).labels
    assert {"make-account", "mine", "balance: (atom 105)", "amount: 5"} <= {*labels}
    assert not re.search("TODO|check|visitors", " ".join(labels))


def test_the_root_of_a_wide_tree_is_in_its_top_left_corner():
    program = ZLISP["merge sort"]
    figure = Figure(views.trace(interpreter("zlisp", program.definitions), program.use, tree=True))
    assert (figure.labels[0], figure.boxes()[0][:2]) == (program.use, (0, 0))
    assert figure.count("edge") == figure.count("node") - 1
    figure.check_layout()


def test_definitions_are_stacked():
    figure = Figure(views.ast(interpreter(), ZLISP["merge sort"].definitions))
    boxes = zip(figure.labels, figure.boxes(), strict=True)
    first, second = [box for label, box in boxes if label == "defn"]
    assert first[3] < second[1]
    figure.check_layout()


def test_a_tree_that_is_too_deep_goes_on_in_parts():
    figure = Figure(views.ast(interpreter(), "(inc " * 70 + "1" + ")" * 70))
    assert figure.labels.count("inc") == 70
    lisp = interpreter("zlisp", "(defn down (n) (if (= n 0) 0 (+ (down 0) (down (- n 1)))))")
    figure = Figure(views.trace(lisp, "(down 40)", tree=True))
    assert (figure.count("node"), figure.labels.count("part 1")) == (81 + 2, 2)
    figure.check_layout()


@pytest.mark.parametrize(
    "code", ["(range 50)", "(vec (range 50))", "(zipmap (range 25) (range 25))"]
)
def test_a_long_row_of_boxes_is_wrapped(code):
    figure = Figure(views.boxes(interpreter(), code))
    assert len([label for label in figure.labels if label.isdigit()]) == 50
    figure.check_layout()


@pytest.mark.parametrize("view", ["tokens", "expand", "step", "compiled", "value"])
def test_code_keeps_its_lines_when_styles_are_stripped(browser, view):
    code = f"{ZLISP['merge sort'].whole}\n'{ZLISP['merge sort'].definitions.split(chr(10) * 2)[0]}"
    html = getattr(views, view)(interpreter(), code).html
    bare = re.sub(r' style="[^"]*"|<style>.*?</style>', "", html)
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(f'<div id="styled">{html}</div><div id="bare">{bare}</div>')
        styled, stripped = (page.inner_text(each) for each in ("#styled", "#bare"))
    assert "\n  " in styled
    assert re.findall(r"\n +\S+", stripped) == re.findall(r"\n +\S+", styled)
