"""Typing in JupyterLab and Notebook, with the extension that was installed with the package."""

import json
import sys
from pathlib import Path

import nbformat
import pytest
from jupyter_core.paths import jupyter_data_dir
from playwright.sync_api import expect

from tests.support.lab import TIMEOUT_MS, Lab, opened_lab
from tests.support.layouts import LAYOUTS
from tests.support.servers import jupyter_server

REINDENT = "Alt+Shift+F"
EDITOR = """(({ content, console }) => console?.promptCell ?? content.activeCell ?? content)
    (jupyterapp.shell.currentWidget).editor"""

CHEF = """
from interpreter.kit import Bracket, Dialect, Syntax, rules, special_form, standard

DIALECT = Dialect(
    name="chef",
    title="Chef",
    extensions=[".chef"],
    syntax=Syntax(brackets=[Bracket("<", ">")], comment="#", quotes="'"),
    forms=[special_form("<stir test & body>", "Loops.", "", name="stir")(rules.lower_while)],
    builtins=standard("+"),
)
"""


@pytest.fixture(scope="module")
def shared_lab(browser, lab_server):
    with opened_lab(browser, lab_server) as lab:
        yield lab


@pytest.fixture
def lab(shared_lab):
    """Starting JupyterLab takes longer than any test here."""
    yield shared_lab
    shared_lab.page.evaluate("jupyterapp.shell.currentWidget.dispose()")


def write_notebook(path, kernel, *sources):
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(each) for each in sources])
    book.metadata.kernelspec = {"name": kernel, "display_name": kernel}
    nbformat.write(book, path)


def open_notebook(lab, kernel, *sources):
    name = f"{len(list(lab.server.root.iterdir()))}.ipynb"
    write_notebook(lab.server.root / name, kernel, *sources)
    lab.open(name)


def open_file(lab, name, text):
    (lab.server.root / name).write_text(text, "utf-8")
    lab.command("docmanager:open", path=name)
    editor = lab.page.locator(".jp-FileEditor:visible")
    expect(editor.locator(".lisp-depth-0").first).to_be_visible()
    return editor


def text_of(lab):
    return lab.page.evaluate(f"{EDITOR}.model.sharedModel.getSource()")


def edit(lab, area, dialect):
    """Empty it, once it is in that dialect."""
    area.locator(".cm-content").click()
    expect(area.locator(".cm-content")).to_have_attribute("data-language", dialect)
    lab.page.keyboard.press("ControlOrMeta+a")
    lab.page.keyboard.press("Delete")


def type_lines(lab, lines):
    for number, line in enumerate(lines):
        if number:
            lab.page.keyboard.press("Enter")
        lab.page.keyboard.insert_text(line)


def expect_keywords(area, words):
    """JupyterLab's themes make keywords bold."""
    script = """([area, words]) => [...area.querySelectorAll(".cm-line span")]
        .filter((each) => getComputedStyle(each).fontWeight === "700" && /\\w/.test(each.innerText))
        .map((each) => each.innerText).join(" ") === words"""
    area.page.wait_for_function(script, arg=[area.element_handle(), words])


def test_enter_and_the_key_give_every_shared_layout(lab):
    open_notebook(lab, "zlisp", "", "")
    switch, cell = lab.cells().first, lab.cells().last
    for layout in LAYOUTS:
        switch.locator(".cm-content").fill(f"%dialect {layout.dialect}")
        edit(lab, cell, layout.dialect)
        type_lines(lab, layout.typed)
        assert text_of(lab) == layout.text
        cell.locator(".cm-content").fill("\n".join(layout.typed))
        lab.page.keyboard.press(REINDENT)
        assert text_of(lab) == layout.text


def test_a_program_is_typed_run_and_commented_out(lab):
    open_notebook(lab, "mal", "")
    cell, keyboard = lab.cells().first, lab.page.keyboard
    edit(lab, cell, "mal")
    keyboard.type("(def! twice\n(fn* (x)\n(* x 2)))\n(twice 21)")
    assert text_of(lab) == "(def! twice\n  (fn* (x)\n    (* x 2)))\n(twice 21)"
    expect_keywords(cell, "def! fn*")
    keyboard.press("Control+Enter")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("42")
    for code, commented in [("(f)", "; (f)"), ("%%losp\n(f)", "%%losp\n// (f)")]:
        cell.locator(".cm-content").fill(code)
        keyboard.press("ControlOrMeta+/")
        assert text_of(lab) == commented


def test_magics_change_the_language(lab):
    code = "(fn fn* FN lambda)"
    sources = [code, f"%%time\n%%mal\n{code}", code, f"{code}\n%dialect losp\n{code}", code]
    open_notebook(lab, "zlisp", *sources, "%%python\nimport os")
    for index, words in enumerate(["fn", "fn*", "fn", "fn FN", "FN", "import"]):
        expect_keywords(lab.cells().nth(index), words)
    lab.cells().nth(3).locator(".cm-content").fill("%dialect scheme")
    expect_keywords(lab.cells().nth(4), "lambda")
    lab.command("notebook:delete-cell")
    expect_keywords(lab.cells().nth(3), "fn")

    edit(lab, lab.cells().last, "zlisp")
    lab.page.keyboard.type("%%python\nif x:\ny = (1")
    lab.page.keyboard.press(REINDENT)
    assert text_of(lab) == "%%python\nif x:\n    y = (1"


def test_a_python_notebook_changes_only_in_a_dialects_cell(lab):
    open_notebook(lab, "python3", "%%mal\n(fn* () import)", "import fn")
    expect_keywords(lab.cells().first, "fn*")
    expect_keywords(lab.cells().last, "import")
    lab.cells().first.locator(".cm-content").fill("import fn")
    expect_keywords(lab.cells().first, "import")


def test_brackets_show_their_depth_their_match_and_their_mistakes(lab):
    editor = open_file(lab, "brackets.scm", '(a #(b #\\) ")" [c]) #| ) |#)')
    for depth, brackets in enumerate([["(", ")"], ["#(", ")"], ["[", "]"]]):
        expect(editor.locator(f".lisp-depth-{depth}")).to_have_text(brackets)
    editor.locator(".cm-content").click()
    lab.page.keyboard.press("End")
    for _ in " #| ) |#)":
        lab.page.keyboard.press("ArrowLeft")
    expect(editor.locator(".cm-matchingBracket")).to_have_text(["#(", ")"])
    expect(editor.locator(".lisp-unmatched")).to_have_count(0)
    for code, unmatched in [("(a (b)", ["("]), ("(a) b)", [")"]), ("(a [b c) d)", ["[", ")"])]:
        editor.locator(".cm-content").fill(code)
        expect(editor.locator(".lisp-unmatched")).to_have_text(unmatched)

    editor.locator(".cm-content").fill("(a (b (c (d (e (f (g) f) e) d) c) b) a)")
    colours = "(all) => all.slice(0, 7).map((each) => getComputedStyle(each).color)"
    light = editor.locator("[class*=lisp-depth]").evaluate_all(colours)
    lab.set_theme("Dark")
    dark = editor.locator("[class*=lisp-depth]").evaluate_all(colours)
    lab.set_theme("Light")
    assert len({*light, *dark}) == 12
    assert light[0] == light[6]


def test_reindenting_keeps_to_the_selection_spares_strings_and_can_be_undone(lab):
    before = '(f "a\n   b"\n\t1\n2\n3)'
    editor, keyboard = open_file(lab, "selection.zl", before), lab.page.keyboard
    editor.locator(".cm-content").click()
    for key in ["ControlOrMeta+Home", "ArrowDown", *["Shift+ArrowDown"] * 3, REINDENT]:
        keyboard.press(key)
    assert text_of(lab) == '(f "a\n   b"\n   1\n   2\n3)'
    keyboard.press("ControlOrMeta+z")
    assert text_of(lab) == before
    keyboard.press("ArrowLeft")
    lab.page.get_by_role("menuitem", name="Edit", exact=True).click()
    lab.page.locator('.lm-Menu [data-command="lisp-kernel:reindent"]').click()
    assert text_of(lab) == '(f "a\n   b"\n   1\n   2\n   3)'


def test_several_cells_are_reindented_at_once(lab):
    open_notebook(lab, "zlisp", "(if a\nb)", "%%scheme\n(if a\nb)", "(if a\nb)")
    expect_keywords(lab.cells().nth(1), "if")
    lab.cells().first.locator(".jp-InputPrompt").click()
    lab.page.keyboard.press("Shift+ArrowDown")
    lab.page.keyboard.press(REINDENT)
    cells = lab.page.evaluate("jupyterapp.shell.currentWidget.model.toJSON().cells")
    last_lines = [cell["source"].split("\n")[-1] for cell in cells]
    assert last_lines == ["  b)", "    b)", "b)"]


def test_jupyterlabs_console_follows_the_dialect(lab):
    lab.command("console:create", kernelPreference={"name": "zlisp"})
    prompt = lab.page.locator(".jp-CodeConsole-promptCell")
    edit(lab, prompt, "zlisp")
    lab.page.keyboard.insert_text("%dialect scheme")
    lab.command("console:run-forced")
    edit(lab, prompt, "scheme")
    lab.page.keyboard.type("(if a\nb")
    assert text_of(lab) == "(if a\n    b"


def test_a_users_dialect_with_a_kernelspec_that_says_nothing_of_its_syntax(lab, tmp_path):
    (tmp_path / "chef.py").write_text(CHEF)
    argv = [sys.executable, "-P", "-m", "lisp_kernel.jupyter", str(tmp_path / "chef.py")]
    specification = {"argv": [*argv, "-f", "{connection_file}"], "display_name": "Chef"}
    (folder := Path(jupyter_data_dir(), "kernels/chef")).mkdir(parents=True)
    (folder / "kernel.json").write_text(json.dumps(specification | {"language": "chef"}))
    lab.page.evaluate("jupyterapp.serviceManager.kernelspecs.refreshSpecs()")
    open_notebook(lab, "chef", "")
    edit(lab, lab.cells().first, "chef")
    lab.page.keyboard.type("<stir ( # <\n<+ '<' 1\n2>>")
    assert text_of(lab) == "<stir ( # <\n  <+ '<' 1\n     2>>"
    expect_keywords(lab.cells().first, "stir")

    lab.cells().first.locator(".cm-content").fill("<stir whisk>")
    (tmp_path / "chef.py").write_text(CHEF.replace("stir", "whisk"))
    lab.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    expect_keywords(lab.cells().first, "whisk")

    lab.command("docmanager:save")
    lab.command("kernelmenu:shutdown")
    lab.page.goto(f"{lab.server.url}/lab?reset")
    expect(lab.page.locator(".jp-LauncherCard").first).to_be_visible()
    expect_keywords(open_file(lab, "soup.chef", "<whisk if>"), "whisk")


def test_notebook_7(browser, tmp_path):
    options = ["--JupyterNotebookApp.expose_app_in_browser=True"]
    layout = LAYOUTS[0]
    with jupyter_server("notebook", tmp_path, *options) as server, browser.new_context() as context:
        context.set_default_timeout(TIMEOUT_MS)
        write_notebook(server.root / "a.ipynb", layout.dialect, "")
        (server.root / "a.mal").write_text("(fn* (x)\nx)")
        lab = Lab(context.new_page(), server)
        lab.page.goto(f"{server.url}/notebooks/a.ipynb?token={server.token}")
        edit(lab, lab.cells().first, layout.dialect)
        type_lines(lab, layout.typed)
        assert text_of(lab) == layout.text

        lab.page.goto(f"{server.url}/edit/a.mal")
        lab.page.locator(".lisp-depth-0").first.click()
        lab.page.keyboard.press(REINDENT)
        assert text_of(lab) == "(fn* (x)\n  x)"
