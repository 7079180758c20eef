"""JupyterLab in a real browser."""

import os
import re
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect

TIMEOUT_MS = 90_000
expect.set_options(timeout=TIMEOUT_MS)

_NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)"


def find_chromium():
    names = (os.environ.get("CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, (shutil.which(name) for name in names if name)), None)


def launch(playwright):
    return launch_with(playwright.chromium)


def launch_with(chromium, *options):
    return chromium.launch(executable_path=find_chromium(), args=["--disable-gpu", *options])


class Lab:
    def __init__(self, page, server):
        self.page, self.server = page, server

    def command(self, name, **arguments):
        """Run one of JupyterLab's commands, and wait for it."""
        script = """([name, args, ms]) => new Promise((resolve, reject) => {
            setTimeout(() => reject(new Error(`${name} did not finish`)), ms);
            jupyterapp.commands.execute(name, args).then(() => resolve(), reject);
        })"""
        self.page.evaluate(script, [name, arguments, TIMEOUT_MS])

    def tile(self, title):
        cards = self.page.locator('.jp-LauncherCard[data-category="Notebook"]')
        return cards.filter(has_text=re.compile(f"^{re.escape(title)}$"))

    def new_notebook(self, title):
        """Click on the launcher's tile for the kernel with this display name."""
        self.tile(title).click()
        self.wait_until_idle()

    def open(self, path):
        """Open a notebook that is in `server.root`."""
        self.command("docmanager:open", path=path)
        self.wait_until_idle()

    def wait_until_idle(self):
        """The indicator alone will not do: it says idle before there is any kernel."""
        kernel = "jupyterapp.shell.currentWidget?.sessionContext?.session?.kernel"
        self.page.wait_for_function(f"() => {kernel}?.status === 'idle'")
        indicator = self.page.locator(f"{_NOTEBOOK} .jp-Notebook-ExecutionIndicator")
        expect(indicator).to_have_attribute("data-status", "idle")

    def set_theme(self, name):
        """`Light` or `Dark`."""
        self.command("apputils:change-theme", theme=f"JupyterLab {name}")
        expect(self.page.locator("body")).to_have_attribute(
            "data-jp-theme-name", f"JupyterLab {name}"
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def cells(self):
        return self.page.locator(f"{_NOTEBOOK} .jp-CodeCell")

    def type(self, code):
        """Put code in the active cell, and give that cell."""
        active = self.page.locator(f"{_NOTEBOOK} .jp-CodeCell.jp-mod-active")
        active.locator(".cm-content").fill(code)
        index = active.get_attribute("data-windowed-list-index")
        return self.page.locator(f'{_NOTEBOOK} .jp-CodeCell[data-windowed-list-index="{index}"]')

    def start(self, code):
        cell = self.type(code)
        self.page.keyboard.press("Shift+Enter")
        return cell

    def run(self, code):
        """Run code in the active cell, and give its output area."""
        cell = self.start(code)
        expect(cell.locator(".jp-InputPrompt")).to_have_text(re.compile(r"\[\d+\]"))
        self.wait_until_idle()
        return cell.locator(".jp-OutputArea")


@contextmanager
def opened_lab(browser, server):
    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        context.set_default_timeout(TIMEOUT_MS)
        page = context.new_page()
        page.goto(f"{server.url}/lab?reset&token={server.token}")
        expect(page.locator(".jp-LauncherCard").first).to_be_visible()
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        yield Lab(page, server)
    for session in server.request("GET", "/api/sessions").json():
        server.request("DELETE", f"/api/sessions/{session['id']}")
