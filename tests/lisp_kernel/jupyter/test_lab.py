from playwright.sync_api import expect

from interpreter import dialects


def test_a_first_visit(lab):
    page, keyboard = lab.page, lab.page.keyboard
    for name in dialects.BUILT_IN:
        logo = lab.tile(dialects.load(name).title).locator("img")
        expect(logo).to_have_js_property("naturalWidth", 64)
    lab.new_notebook("zLisp")

    lab.run('(defn square (x) "The number times itself." (* x x)) (def squat 0)')
    expect(lab.run("(square 12)")).to_contain_text("144")
    expect(lab.cells().first.locator(".cm-line span", has_text="defn")).to_be_visible()

    cell = lab.type("(squ")
    keyboard.press("Tab")
    items = page.locator(".jp-Completer-item")
    expect(items.filter(has_text="square")).to_contain_text("function (square x)")
    label = items.filter(has_text="square").locator(".jp-Completer-typeExtended")
    assert label.evaluate("each => each.scrollHeight") < 30, "the label takes one line"
    items.filter(has_text="square").click()
    expect(cell.locator(".cm-content")).to_have_text("(square")

    keyboard.type(" 3")
    keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("The number times itself.")
    keyboard.press("Escape")

    spinning = lab.start('(defn spin () (spin)) (println "started") (spin)')
    expect(spinning.locator(".jp-OutputArea")).to_contain_text("started")
    page.locator('.jp-NotebookPanel [data-command="notebook:interrupt-kernel"]').click()
    expect(spinning.locator(".jp-OutputArea")).to_contain_text("KeyboardInterrupt")
    expect(lab.run("(square 5)")).to_contain_text("25")
