"""The pictures in real JupyterLab, and in a page from nbconvert."""

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import ADDER, FIB, Figure, interpreter
from tools.screenshots import KERNEL_IS_IDLE

AWKWARD = "漢字の長い名前-🎉-größe-WWWWWWWWWWWWWWWW"
HOSTILE = '"$a$ <script>document.title=1</script>"'
CODE = f"(defn {AWKWARD} (x) [x]) (def {AWKWARD}2 (when 1 ({AWKWARD} {HOSTILE})))"
VIEWS = ["tokens", "ast", "expand", "step", "trace", "env", "boxes", "compiled", "value"]
FIGURES = 3

#: The least contrast between any piece of a view's text and the page, as WCAG measures it.
LEAST_CONTRAST = """() => {
  const light = colour => {
    const [r, g, b] = colour.match(/[\\d.]+/g).map(c => ((c / 255 + 0.055) / 1.055) ** 2.4)
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05
  }
  const page = light(getComputedStyle(document.querySelector('.jp-Notebook')).backgroundColor)
  const texts = [...document.querySelectorAll('.lisp-view :is(span, td, div)')]
  const ratios = texts.map(each => light(getComputedStyle(each).color) / page)
  return Math.min(...ratios.map(ratio => Math.max(ratio, 1 / ratio)))
}"""

#: The labels that overlap another, or do not lie inside one box.
MISPLACED_LABELS = """() => {
  const all = name => [...document.querySelectorAll(name)]
  const apart = (a, b) =>
    a.right <= b.left || b.right <= a.left || a.bottom <= b.top + 2 || b.bottom <= a.top + 2
  const within = (a, b) =>
    b.left <= a.left && a.right <= b.right && b.top <= a.top && a.bottom <= b.bottom
  const place = each => each.getBoundingClientRect()
  return all('text').filter(label =>
    !all('rect').some(box => within(place(label), place(box))) ||
    all('text').some(other => other !== label && !apart(place(label), place(other)))
  ).map(label => label.textContent)
}"""


def saved_notebook():
    """No one has signed it, so JupyterLab does not trust it."""
    pictures = [getattr(views, name)(interpreter(), CODE) for name in VIEWS]
    pictures.append(views.ast(interpreter(), "(f " + "operand " * 60 + ")"))
    outputs = [nbformat.v4.new_output("display_data", p._repr_mimebundle_()) for p in pictures]
    return nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(outputs=outputs)],
        metadata={"kernelspec": {"name": "zlisp", "display_name": "zLisp"}},
    )


def check_page(page):
    pictures = page.locator(".lisp-view")
    expect(pictures).to_have_count(len(VIEWS) + 1)
    expect(pictures.locator("img")).to_have_count(FIGURES + 1)
    for image in pictures.locator("img").all():
        image.evaluate("image => image.decode()")
        assert image.evaluate("image => image.clientWidth === image.naturalWidth")
    assert pictures.last.evaluate("view => view.scrollWidth === view.clientWidth")
    expect(pictures.nth(VIEWS.index("value"))).to_have_text(f"[{HOSTILE}]", use_inner_text=True)
    marked = pictures.nth(VIEWS.index("step")).locator("span[style*=background]").first
    expect(marked).not_to_have_css("background-color", "rgba(0, 0, 0, 0)")
    expect(pictures.nth(VIEWS.index("step")).locator("td").nth(1)).to_have_css("white-space", "pre")
    assert page.evaluate(LEAST_CONTRAST) > 4


def test_an_untrusted_notebook_in_both_themes(lab):
    nbformat.write(saved_notebook(), lab.server.root / "untrusted.ipynb")
    lab.open("untrusted.ipynb")
    for theme in ("Dark", "Light"):
        lab.set_theme(theme)
        check_page(lab.page)
    assert lab.page.locator(".lisp-view style").count() == 0, "the notebook was trusted"


def test_nbconverts_page(browser):
    html, _ = HTMLExporter().from_notebook_node(saved_notebook())
    with browser.new_context(offline=True) as context:
        page = context.new_page()
        page.route("**/*", lambda route: route.abort())
        page.set_content(html)
        check_page(page)


def test_live_cells(lab):
    lab.new_notebook("zLisp")
    lab.page.wait_for_function(KERNEL_IS_IDLE)
    lab.run(f"{FIB} {ADDER} (def add3 (adder 3))")
    trace = lab.run("%%trace\n(fib 2)")
    expect(trace.get_by_text("(fib 0) → 0")).to_be_visible()
    trace.locator("summary").click()
    expect(trace.get_by_text("(fib 0) → 0")).to_be_hidden()
    lab.cells().last.locator(".cm-content").click()
    image = lab.run("%env").locator("img")
    assert image.evaluate("image => image.decode().then(() => image.naturalWidth)") > 300
    lab.cells().last.locator(".cm-content").click()
    expect(lab.run(f"[{HOSTILE}]")).to_contain_text(HOSTILE)


@pytest.mark.parametrize(
    ("view", "options"),
    [("ast", {}), ("ast", {"core": True}), ("trace", {"tree": True}), ("env", {}), ("boxes", {})],
)
def test_labels_stay_inside_their_boxes(browser, view, options):
    figure = Figure(getattr(views, view)(interpreter(), f"{CODE} (list '{AWKWARD} 1)", **options))
    assert any("漢字" in label for label in figure.labels)
    with browser.new_context() as context:
        page = context.new_page()
        page.set_content(figure.source)
        assert page.evaluate(MISPLACED_LABELS) == []
