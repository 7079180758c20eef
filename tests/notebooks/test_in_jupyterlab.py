"""A student's first minutes, in a real browser."""

import shutil

import nbformat
from playwright.sync_api import expect

from tools.refresh_notebooks import COURSE, read


def test_run_all_passes_a_deliberate_error_and_reaches_the_exercise(lab):
    tour = read(COURSE / "01-tour.ipynb")
    for cell in tour.cells:
        cell.get("outputs", []).clear()
    nbformat.write(tour, lab.server.root / "tour.ipynb")
    shutil.copytree(COURSE / "checks", lab.server.root / "checks")
    lab.page.set_viewport_size({"width": 1280, "height": 5000})  # cells out of sight are not drawn
    lab.open("tour.ipynb")
    lab.page.get_by_role("menuitem", name="Run", exact=True).click()
    lab.page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
    exercise = lab.cells().last
    expect(exercise).to_contain_text("○ sum-to: not answered yet")

    exercise.locator(".cm-content").fill('(defn sum-to (n) (/ (* n (inc n)) 2)) (check "sum-to")')
    lab.page.keyboard.press("Control+Enter")
    expect(exercise).to_contain_text("✓ sum-to: correct.")
