"""The debugger and a slider, in JupyterLab."""

import os
import shutil
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from interpreter import dialects
from lisp_kernel.jupyter.kernelspec import write_kernelspec

AREAS = """(defn total-area (shapes)
  (let (sizes (map (fn (s) (get s :size)) shapes)
        area (reduce + sizes))
    (* 2 area)))"""


@pytest.fixture(scope="module", autouse=True)
def fresh_kernelspec(private_jupyter):
    """The environment's own may be older than the debugger."""
    folder = Path(os.environ["JUPYTER_DATA_DIR"], "kernels", "fresh")
    write_kernelspec(
        folder, dialects.load("zlisp").derive("fresh", title="Fresh"), "zlisp", sys.executable
    )
    yield
    shutil.rmtree(folder)


def test_stopping_at_a_breakpoint_and_reading_a_local(lab):
    page = lab.page
    lab.new_notebook("Fresh")
    lab.run(AREAS)
    page.locator(".jp-DebuggerBugButton").click()
    gutter = lab.cells().first.locator(".cm-gutter.cm-breakpoint-gutter")
    line = lab.cells().first.locator(".cm-line").nth(3).bounding_box()
    page.mouse.click(gutter.bounding_box()["x"] + 4, line["y"] + line["height"] / 2)
    expect(page.locator(".jp-DebuggerBreakpoint")).to_have_count(1)

    lab.cells().last.locator(".cm-content").click()
    cell = lab.start('(str "area: " (total-area [{:size 3} {:size 4}]))')
    expect(page.locator(".jp-DebuggerCallstackFrame-name")).to_have_text(
        ["total-area", "top level"]
    )
    expect(lab.cells().first.locator(".jp-DebuggerEditor-highlight")).to_contain_text("(* 2 area)")
    variables = page.locator(".jp-DebuggerVariables-body").first
    expect(variables.locator(".jp-DebuggerVariables-detail")).to_have_text(
        ["(3 4)", "7", "[{:size 3} {:size 4}]"]
    )
    variables.get_by_text("shapes").click()
    expect(variables.get_by_text("{:size 4}", exact=True)).to_be_visible()

    lab.command("debugger:evaluate")
    console = page.locator(".jp-DebugConsole .jp-CodeConsole-promptCell .cm-content")
    console.fill("(def area (* area 10))")
    page.keyboard.press("Shift+Enter")
    expect(variables.get_by_text("70", exact=True)).to_be_visible()
    lab.command("debugger:evaluate")
    lab.command("debugger:stepOut")
    expect(variables).to_contain_text("(returned)")
    lab.command("debugger:continue")
    expect(cell.locator(".jp-OutputArea")).to_contain_text("area: 140")
    expect(variables).to_contain_text("total-area")

    lab.cells().last.locator(".cm-content").click()
    lab.start("(total-area [])")
    expect(page.locator(".jp-DebuggerCallstackFrame").first).to_contain_text("Cell [1]:4")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    lab.wait_until_idle()
    lab.cells().last.locator(".cm-content").click()
    expect(lab.run("(+ 20 22)")).to_contain_text("42")


def test_moving_a_slider(lab):
    lab.new_notebook("Fresh")
    lab.run("(defn fib (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))")
    output = lab.run("(interact (fn (n) (view-trace `(fib ~n))) 2 5)").first
    expect(output).to_contain_text("(fib 2)")
    output.locator(".noUi-handle").press("ArrowRight")
    expect(output).to_contain_text("(fib 3)")
    output.locator(".noUi-handle").press("ArrowLeft")
    expect(output).not_to_contain_text("(fib 3)")
    expect(output).to_contain_text("(fib 2)")
