"""A built site, below the root of a plain host. A kernel is slow to start, so tests share them."""

import json
import re
import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from interpreter import dialects
from lisp_kernel.site.pyodide import CDN, provide
from tests.support.commands import lisp_kernel
from tests.support.homework import exercises, mark_in, marked, write_checks, write_notebook
from tests.support.phrases import PHRASES, every_dialect
from tests.support.sites import site_in_browser, static_host
from tools.refresh_notebooks import COURSE, read

SCRATCH = "week 1/scratch.ipynb"
CHECKS = '[[spun]]\ntry = "(spun)"\ngives = "1"\n'
SPIN = '(defn spin (n) (spin n)) (defn spun () (println "hi") (spin 1))'


@pytest.fixture(scope="module")
def host(browser, pyodide, tmp_path_factory):
    """Its folder and its address."""
    notebooks, root = tmp_path_factory.mktemp("notebooks"), tmp_path_factory.mktemp("host")
    shutil.copytree(COURSE, notebooks, dirs_exist_ok=True)
    week = write_notebook(notebooks / SCRATCH, "").parent
    write_checks(week, CHECKS)
    (week / "héllo.zl").write_text('(def greeting "λ grüßt") greeting', "utf-8")
    status, _, errors = lisp_kernel("site", notebooks, root / "my/course", "--pyodide", pyodide)
    assert status == 0, errors
    with static_host(root) as url:
        yield root, url


@pytest.fixture(scope="module")
def shared_site(browser, host):
    with site_in_browser(browser, f"{host[1]}/my/course/") as site:
        site.visit()
        yield site


@pytest.fixture
def site(shared_site):
    """No test may make it ask anything of another host."""
    yield shared_site
    asked = {urlsplit(each.removeprefix("blob:")).netloc for each in shared_site.requests}
    assert asked - {""} == {urlsplit(shared_site.url).netloc}


@pytest.fixture
def scratch(site):
    site.open(SCRATCH)
    return site


def shown(cell):
    """A cell's outputs, less what depends on how they were sent."""
    return "".join(
        each.get("text") or each.get("evalue") or each.data["text/plain"] + str(sorted(each.data))
        for each in cell.get("outputs", ())
    )


def run_lesson(site, name):
    """It must give all that the native kernel gave."""
    site.close_notebooks()
    site.open(name)
    site.command("notebook:clear-all-cell-outputs")
    assert not any(map(shown, site.notebook().cells))
    site.command("notebook:run-all-cells")
    site.wait_until_idle()
    for cell, stored in zip(site.notebook().cells, read(COURSE / name).cells, strict=True):
        assert shown(cell) == shown(stored) or not shown(stored)
    assert {mark_in(cell) for cell in exercises(site.notebook()).values()} == {"unanswered"}


def test_the_launcher_has_every_dialect(site):
    for name in dialects.BUILT_IN:
        logo = site.tile(dialects.load(name).title).locator("img")
        expect(logo).to_have_js_property("naturalWidth", 64)
    assert site.page.evaluate("crossOriginIsolated") is False


def test_completion_help_and_the_editor(scratch):
    page = scratch.page
    scratch.run('(defn square (x) "The number times itself." (* x x))')
    expect(scratch.cells().first.locator(".cm-line span", has_text="defn")).to_be_visible()
    cell = scratch.type("(squar")
    page.keyboard.press("Tab")
    page.locator(".jp-Completer-item", has_text="(square").click()
    expect(cell.locator(".cm-content")).to_have_text("(square")
    page.keyboard.press("Shift+Tab")
    expect(page.locator(".jp-Tooltip")).to_contain_text("The number times itself.")
    page.keyboard.press("Escape")
    scratch.type("(+ 1")
    page.keyboard.press("Enter")
    page.keyboard.insert_text("2)")
    assert scratch.notebook().cells[-1].source == "(+ 1\n   2)"
    expect(scratch.run("?square")).to_contain_text("The number times itself.")


@pytest.mark.parametrize(
    "view", ["tokens", "ast", "expand", "step", "trace", "env", "boxes", "compiled", "play"]
)
def test_a_view_is_the_native_kernels(scratch, notebook, view):
    code = f"%%{view}\n(defn twice (x) (when x (list x x))) (twice 4)"
    scratch.evaluate("%reset")
    assert scratch.evaluate(code) == notebook("zlisp").run(code)


def test_the_player_plays(scratch):
    output = scratch.run("%%play\n(+ 1 (* 2 3))")
    expect(output.locator(".note")).to_have_text("apply *")
    output.locator(".note").click()
    scratch.page.keyboard.press("End")
    expect(output.locator(".note")).to_have_text("the value")
    scratch.command("notebook:insert-cell-below")


def test_files_beside_the_notebook(scratch):
    assert scratch.evaluate("%load héllo.zl") == '"λ grüßt"'
    assert "cannot read gone.zl: there is no such file" in scratch.evaluate("%load gone.zl")
    scratch.evaluate('%%scheme\n(with-output-to-file "gone.zl" (lambda () (write 42)))')
    assert scratch.evaluate("%load gone.zl") == "42"
    scratch.page.evaluate("jupyterapp.serviceManager.contents.delete('week 1/gone.zl')")
    assert "cannot read gone.zl: there is no such file" in scratch.evaluate("%load gone.zl")


def test_input_can_be_given_or_stopped(scratch):
    asking = scratch.start('(str "hello " (readline "name? "))')
    asking.locator(".jp-Stdin-input").fill("λ")
    scratch.page.keyboard.press("Enter")
    expect(asking).to_contain_text('"hello λ"')
    scratch.wait_until_idle()
    asking = scratch.start('(readline "again? ")')
    expect(asking.locator(".jp-Stdin-input")).to_be_visible()
    scratch.press_stop()
    expect(asking).to_contain_text("KeyboardInterrupt")


@every_dialect
def test_runaways_lose_no_definition(scratch, dialect):
    phrases, magic = PHRASES[dialect], f"%%{dialect}\n"
    scratch.evaluate(magic + phrases.descend())
    runaway = scratch.evaluate(magic + "(down -1)")
    assert "recursion is too deep: does it have a base case" in runaway
    loop = f"{phrases.greeting}\n{phrases.forever('0', '(+ x 1)')}"
    assert re.match(r"hi\nKeyboardInterrupt: interrupted", scratch.stopped(magic + loop))
    assert scratch.evaluate(magic + "(down 100000)") == "100000"


@pytest.mark.parametrize(
    "code",
    [
        "(try (spun) (catch e :caught))",
        '(println "hi")\n%%trace\n(spin 1)',
        '(println "hi")\n%%play\n(spin 1)',
        '%%python\nimport time\nprint("hi")\ntime.sleep(3600)',
        '%%losp\n(PRINT "hi") WAIT(3600000 1)',
        '%%scheme\n(display "hi") (let ((k (call/cc values))) (k k))',
        "(defmacro m () (spun)) \n%%expand\n(m)",
    ],
)
def test_other_endless_work_stops(scratch, code):
    scratch.evaluate(SPIN)
    assert "KeyboardInterrupt" in scratch.stopped(code)
    assert scratch.evaluate("(fn? spun)") == "true"


def test_a_loop_in_a_check_stops(scratch):
    scratch.evaluate(f"%checks week\n{SPIN}")
    stopped = scratch.stopped('(println "hi") (check "spun") (spin 1)')
    assert "KeyboardInterrupt" in stopped
    assert "✓ spun: correct" in scratch.evaluate('(defn spin (n) n) (check "spun")')


def test_a_check_gives_up_by_itself(scratch):
    hurry = "%%python\nfrom lisp_kernel.checks import checker\nchecker.SECONDS = "
    scratch.evaluate(hurry + "0.2")
    verdict = scratch.evaluate(f'%checks week\n{SPIN} (check "spun")')
    scratch.evaluate(hurry + "10")
    assert "still running after 0.2 s" in verdict


def test_a_loop_that_prints_leaves_the_page_alive_and_drops_the_cells_behind_it(scratch):
    printing = scratch.start("(defn up (n) (println n) (up (+ n 1))) (up 0)")
    expect(printing).to_contain_text("That is all that a cell can show in a browser")
    scratch.send("(def late 1)")
    scratch.press_stop()
    expect(printing).to_contain_text("KeyboardInterrupt")
    assert "'late' not found" in scratch.evaluate("late")
    scratch.command("notebook:clear-all-cell-outputs")
    printed = scratch.evaluate("%%python\nfor n in range(50_000): print(n)")
    assert printed.startswith("0\n1\n2\n")
    assert printed.endswith("49998\n49999\n")
    assert len(printed) < 110_000


@pytest.mark.parametrize(
    ("dialect", "step"),
    [("zlisp", "(list x)"), ("zlisp", "[x]"), ("zlisp", "{:in x}"), ("scheme", "(vector x)")],
)
def test_deep_data_is_made_compared_printed_and_freed(scratch, dialect, step):
    phrases, magic = PHRASES[dialect], f"%%{dialect}\n"
    scratch.evaluate(magic + phrases.repeated(20_000, "0", step))
    equal = "equal?" if dialect == "scheme" else "="
    assert scratch.evaluate(f"{magic}(if ({equal} x (again 20000 0)) 1 0)") == "1"
    assert len(scratch.evaluate(magic + "x")) > 40_000
    assert scratch.evaluate(f"{magic}{phrases.define('x', '7')}(again 0 x)") == "7"


@pytest.mark.parametrize("use", ["x == y", "repr(x)"])
def test_pythons_own_recursion_is_an_error(scratch, use):
    nest = "x = y = None\nfor _ in range(50_000): x, y = [x], [y]"
    assert scratch.evaluate(f"%%python\n{nest}\n{use}").startswith("RecursionError")


@pytest.mark.parametrize(
    ("code", "line"),
    [
        ("(interact inc 1 10)", "interact does not work in a browser"),
        ("%pip install numpy", "%pip does not work in a browser"),
        ("!ls", "!command does not work in a browser"),
        ("%matplotlib inline", "matplotlib does not work in a browser"),
        ('(py-import "numpy")', "In a browser, Python has only its standard library"),
        ("%%python\nimport threading\nthreading.Thread().start()", "Python has no threads."),
        ("%%python\nimport subprocess\nsubprocess.run('ls')", "cannot run other programs."),
    ],
)
def test_what_cannot_work_says_so(scratch, code, line):
    said = scratch.evaluate(code)
    assert line in said
    assert ".zip" not in said


def test_a_change_during_a_save_is_saved_too(scratch):
    scratch.page.evaluate("""async () => {
        const { context } = jupyterapp.shell.currentWidget;
        const change = () => context.model.cells.get(0).sharedModel.setSource("; just too late");
        context.saveState.connect(function once(_, state) {
            if (state !== "started") return;
            context.saveState.disconnect(once);
            queueMicrotask(change);
        });
        await context.save();
    }""")
    scratch.wait_until_saved("just too late")


def test_the_scheme_tour(site):
    run_lesson(site, "tour-scheme.ipynb")


def test_a_lesson_is_answered_kept_downloaded_and_marked(site, tmp_path):
    run_lesson(site, "01-tour.ipynb")
    answer = '(defn sum-to (n) (/ (* n (inc n)) 2)) (check "sum-to")'
    exercise = site.show_cell('(check "sum-to")')
    exercise.locator(".cm-content").fill(answer)
    site.page.keyboard.press("Control+Enter")
    expect(exercise).to_contain_text("✓ sum-to: correct.")
    site.wait_until_saved("✓ sum-to")  # no one has asked for that

    site.visit()
    site.command("docmanager:open", path="01-tour.ipynb")
    site.page.wait_for_function("() => jupyterapp.shell.currentWidget?.context?.isReady")
    assert exercises(site.notebook())["sum-to"].source == answer
    with site.page.expect_download() as download:
        site.command("docmanager:download")
    download.value.save_as(tmp_path / "handed-in.ipynb")
    [row], _ = marked(COURSE / "01-tour.ipynb", "handed-in.ipynb", cwd=tmp_path)
    assert (row["sum-to"], row["problem"]) == ("correct", "")
    assert any(each.endswith("/pyodide/pyodide.asm.wasm") for each in site.requests)


def test_from_the_cdn_and_with_no_service_worker(browser, host, pyodide):
    """The CDN is never reached: its addresses are answered from npm's copy."""
    root, url = host
    config = json.loads((root / "my/course/jupyter-lite.json").read_text())
    config["jupyter-config-data"]["lispKernel"] |= provide(None, root)
    missing = {"pyodide.asm.wasm"}

    def from_npm(route):
        name = route.request.url.removeprefix(CDN)
        answer = {"status": 404} if name in missing else {"path": pyodide / name}
        kind = "text/javascript" if name.endswith(".mjs") else "application/octet-stream"
        route.fulfill(**answer, content_type=kind, headers={"Access-Control-Allow-Origin": "*"})

    with site_in_browser(browser, f"{url}/my/course/", service_workers="block") as site:
        site.page.context.route(f"{CDN}*", from_npm)
        site.page.context.route("**/course/jupyter-lite.json*", lambda r: r.fulfill(json=config))
        site.visit()
        site.open(SCRATCH)
        assert re.search(r"could not start .*404 for https:.*\.wasm", site.evaluate("1"))
        missing.clear()
        loaded = site.evaluate("%load héllo.zl")
        assert re.fullmatch(r'Code sees files only as they were published: .*\n"λ grüßt"', loaded)
        assert "KeyboardInterrupt" in site.stopped(f"%checks week\n{SPIN} (spun)")
        assert "no service worker, which needs HTTPS" in site.evaluate("(readline)")
        crash = site.evaluate("%%python\nimport json\njson.loads('[' * 1_000_000)")
        assert "the kernel has crashed" in crash
