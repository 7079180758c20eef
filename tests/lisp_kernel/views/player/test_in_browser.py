"""The player in real Chromium: by itself, in JupyterLab, and in a page from nbconvert."""

import nbformat
import pytest
from nbconvert import HTMLExporter
from playwright.sync_api import expect

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import FIB, countdown, interpreter
from tests.lisp_kernel.views.programs import SCHEME, ZLISP

DOUBLE = '(defn double (x) (* x 2))\n(println (double 4))\n(println "done")'
HOSTILE = "</script><img src=x onerror=window.ran=1> $a$ &lt; 🎉"

#: Goes through every step. It gives each box's places, and whatever was wrong on the way.
SURVEY = """panel => {
  const all = selector => [...panel.querySelectorAll(selector)]
  const slider = panel.querySelector('input')
  const places = {}, heights = new Set(), faults = []
  const overlap = (a, b) =>
    a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
  const place = each => each.getBoundingClientRect()
  for (let step = 0; step <= slider.max; step++) {
    slider.value = step
    slider.dispatchEvent(new Event('input'))
    heights.add(panel.offsetHeight)
    const boxes = all('[data-box]')
    for (const box of boxes) {
      (places[box.dataset.box] ??= new Set()).add(`${box.offsetLeft} ${box.offsetTop}`)
      if (place(box).right > place(panel).right) faults.push(`${step}: too wide`)
      if (boxes.some(other => other !== box && overlap(place(box), place(other))))
        faults.push(`${step}: overlap`)
    }
    const marks = ':is(.next, .new)'
    for (const selector of [`.source ${marks}`, `.expression ${marks}`, '.current']) {
      const part = panel.querySelector(selector)
      if (!part || !overlap(place(part), place(part.closest('.body'))))
        faults.push(`${step}: ${selector} is out of sight`)
    }
  }
  return {heights: [...heights], faults, places: Object.values(places).map(each => each.size)}
}"""


@pytest.fixture
def page(browser):
    """It has no network, and any error in a script fails the test."""
    errors = []
    with browser.new_context(offline=True, viewport={"width": 900, "height": 900}) as context:
        page = context.new_page()
        page.route("**/*", lambda route: route.abort())
        page.on("pageerror", lambda error: errors.append(error.stack))
        yield page
    assert [each for each in errors if "mermaid" not in each] == []


def panels(scope):
    return scope.get_by_role("group", name="Player")


def shown(page, code, dialect="zlisp"):
    page.set_content(views.play(interpreter(dialect), code).html)
    return panels(page)


def press(panel, *keys):
    """The note of the step that the keys lead to."""
    for key in keys:
        panel.press(key)
    return panel.locator(".note").inner_text()


def stored(*codes):
    pictures = [views.play(interpreter(), code)._repr_mimebundle_() for code in codes]
    outputs = [nbformat.v4.new_output("display_data", each) for each in pictures]
    return nbformat.v4.new_notebook(
        cells=[nbformat.v4.new_code_cell(outputs=[each]) for each in outputs],
        metadata={"kernelspec": {"name": "zlisp", "display_name": "zLisp"}},
    )


def test_forwards_and_back(page):
    panel = shown(page, DOUBLE)
    assert press(panel, "ArrowLeft") == "define double"
    panel.get_by_label("Next").click()
    assert press(panel, "ArrowRight") == "look up x"
    assert panel.locator(".source .next").all_inner_texts() == ["x"]
    assert panel.locator(".expression .body").inner_text() == "(println (* x 2))"
    assert panel.locator(".call").all_text_contents() == ["E1(double 4)"]
    assert panel.locator(".current .changed").all_text_contents() == ["x4"]
    assert press(panel, "ArrowRight") == "apply *"
    assert panel.locator(".binding.changed").count() == 0
    assert press(panel, "End") == "the value"
    assert panel.locator(".output .body").text_content() == "8\ndone\n"
    assert panel.locator(".output .new").text_content() == "done\n"
    panel.get_by_label("Back").click()
    assert panel.locator(".output .body").text_content() == "8\n"
    assert press(panel, "Home") == "define double"


def test_the_slider_and_the_line_numbers(page):
    panel = shown(page, DOUBLE)
    slider = panel.get_by_role("slider")
    slider.click(position={"x": slider.bounding_box()["width"] - 2, "y": 10})
    assert panel.locator(".counter").inner_text() == "9 / 9"
    panel.locator(".line-number").nth(1).click()
    assert press(panel) == "call double"


def test_over_and_out(page):
    panel = shown(page, f"{FIB}\n(list (fib 3) (fib 2))")
    expression = panel.locator(".expression .body")
    assert press(panel, "ArrowRight", "Shift+ArrowRight") == "call fib"
    assert expression.inner_text() == "(list 2 (fib 2))"
    press(panel, "Shift+ArrowLeft")
    assert expression.inner_text() == "(list (fib 3) (fib 2))"
    press(panel, *["ArrowRight"] * 7)
    assert panel.locator(".call").all_text_contents() == ["E2(fib 2)", "E1(fib 3)"]
    press(panel, "o")
    assert panel.locator(".call").all_text_contents() == ["E1(fib 3)"]
    panel.get_by_label("Step out").click()
    assert expression.inner_text() == "(list 2 (fib 2))"


def test_out_of_a_loop_of_tail_calls(page):
    panel = shown(page, f"{countdown('zlisp')}(inc (down 5))")
    assert press(panel, "ArrowRight", "ArrowRight", "o") == "apply inc"


def test_it_plays_by_itself_until_paused(page):
    page.clock.install()
    panel = shown(page, DOUBLE)
    counter = panel.locator(".counter")
    expect(counter).to_have_text("1 / 9")
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
    press(panel, "Space")
    page.clock.run_for(1400)
    press(panel, "Space")
    page.clock.run_for(5000)
    assert counter.inner_text() == "4 / 9"


@pytest.mark.parametrize(
    ("dialect", "program"), [("zlisp", ZLISP["evaluator"]), ("scheme", SCHEME["accounts"])]
)
def test_nothing_moves_or_overlaps_and_the_marks_stay_in_sight(page, dialect, program):
    survey = shown(page, program.whole, dialect).evaluate(SURVEY)
    [height] = survey["heights"]
    assert height < 600 and survey["faults"] == []
    assert len(survey["places"]) > 10 and set(survey["places"]) == {1}


def test_a_users_text_stays_text(page):
    panel = shown(page, f'(defn <b> (<i>) (println <i>) <i>) ; <u>\n(<b> "{HOSTILE}")')
    assert press(panel, "End", "ArrowLeft") == "return from <b>"
    for pane in ("source", "expression", "environment", "calls", "output"):
        assert HOSTILE in panel.locator(f".{pane} .body").text_content()
    assert page.locator("b, i, u, img[src=x]").count() == 0
    assert page.evaluate("window.ran") is None


def test_nbconverts_page_has_independent_players_and_prints_stills(page):
    html, _ = HTMLExporter().from_notebook_node(stored(DOUBLE, f"{FIB} (fib 2)", DOUBLE))
    page.set_content(html)
    expect(panels(page)).to_have_count(3)
    press(panels(page).nth(2), "ArrowRight", "ArrowRight")
    press(panels(page).nth(1), "ArrowRight")
    notes = page.locator(".note").all_inner_texts()
    assert notes == ["define double", "call fib", "look up x"]
    still = page.locator(".lisp-player img").first
    expect(still).to_be_hidden()
    page.emulate_media(media="print")
    expect(still).to_be_visible()
    expect(page.locator(".panel").first).to_be_hidden()


def test_an_untrusted_notebook_has_the_still_picture(lab):
    nbformat.write(stored(DOUBLE), lab.server.root / "untrusted.ipynb")
    lab.open("untrusted.ipynb")
    view = lab.page.locator(".lisp-view")
    expect(view.locator("img")).to_be_visible()
    expect(view).to_contain_text("scripts do not run here")
    assert panels(view).count() == 0 and len(view.text_content()) < 300


def test_live_then_saved_and_opened_again(lab):
    page = lab.page
    page.set_viewport_size({"width": 1366, "height": 900})
    lab.new_notebook("zLisp")
    panel = panels(lab.run(f"%%play\n{DOUBLE}"))
    panel.get_by_label("Next").click()
    for key in ("End", "Home", "ArrowRight", "ArrowRight", "o", "Shift+ArrowLeft"):
        page.keyboard.press(key)
    expect(panel.locator(".counter")).to_have_text("2 / 9")
    assert panel.locator(".here .line-number").inner_text() == "3"
    expect(lab.cells().first).to_contain_class("jp-mod-active")

    page.keyboard.press("ArrowDown")  # this key is the notebook's
    expect(lab.cells().last).to_contain_class("jp-mod-active")
    page.keyboard.press("Enter")
    page.keyboard.type("o o")
    page.keyboard.press("ArrowLeft")
    expect(lab.cells().last.locator(".cm-content")).to_have_text("o o")
    expect(panel.locator(".counter")).to_have_text("2 / 9")

    lab.set_theme("Dark")
    expect(panel).to_have_css("background-color", "rgb(17, 17, 17)")
    lab.set_theme("Light")
    expect(panel).to_have_css("background-color", "rgb(255, 255, 255)")

    path = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    page.evaluate("jupyterapp.shell.currentWidget.context.save()")
    lab.command("application:close-all")
    expect(panels(page)).to_have_count(0)
    lab.open(path)
    assert press(panels(page), "ArrowRight") == "call double"
