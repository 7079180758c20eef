"""A built site on a plain static host, in a real browser."""

import re
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import nbformat
from playwright.sync_api import expect

from tests.support.lab import TIMEOUT_MS, Lab, launch_with

PYODIDE = Path(__file__).parents[2] / "browser/site/node_modules/pyodide"

_KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
_ONLY_LOOPBACK = ("--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1")
_COLOURS = re.compile(r"\x1b\[[0-9;]*m")


class PlainHost(SimpleHTTPRequestHandler):
    """It sets no special header, and knows neither of the types that Pyodide comes in."""

    extensions_map = dict.fromkeys([".wasm", ".mjs"], "application/octet-stream")

    def log_message(self, *_):
        pass


@contextmanager
def static_host(folder, handler=PlainHost):
    """Gives its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder), False) as server:
        server.request_queue_size = 128  # a page asks for dozens of files at once
        server.server_bind()
        server.server_activate()
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


class Site(Lab):
    def __init__(self, page, url):
        super().__init__(page, None)
        self.url = url
        #: Every address that the page or any of its workers has asked for.
        self.requests = []
        page.context.on("request", lambda request: self.requests.append(request.url))

    def visit(self):
        """A launcher comes last of all, and takes the place of whatever was the current tab."""
        self.page.goto(self.url)
        expect(self.page.locator("#jp-main-dock-panel .lm-TabBar-tab").first).to_be_visible()
        self.page.evaluate("jupyterapp.restored.then(() => null)")
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)

    def open(self, path):
        """Only a reply shows that its Python has started, or has failed to."""
        super().open(path)
        self.page.evaluate(f"{_KERNEL}.info.catch(() => null)")

    def close_notebooks(self):
        """Or each would start a kernel when the page is loaded again."""
        tabs = "[...jupyterapp.shell.widgets('main')]"
        self.page.evaluate(f"{tabs}.forEach((tab) => tab.context && tab.dispose())")
        self.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")

    def send(self, code):
        """Give code to the current notebook's kernel, with no cell. See `outputs`."""
        script = f"""(code) => {{
            const future = {_KERNEL}.requestExecute({{ code, stop_on_error: false }});
            const sent = window.sent = {{ outputs: [], done: false }};
            future.onIOPub = ({{ content }}) => sent.outputs.push(content);
            future.done.then(() => sent.done = true);
        }}"""
        self.page.evaluate(script, code)

    def wait_for_print(self, text):
        script = "(text) => sent.outputs.some((each) => each.text?.includes(text))"
        self.page.wait_for_function(script, arg=text)

    def outputs(self):
        """The plain text of all that the last code sent has printed, shown or raised."""
        self.page.wait_for_function("() => sent.done")
        texts = [
            each.get("text")
            or each.get("data", {}).get("text/plain")
            or "\n".join(each.get("traceback", ()))
            for each in self.page.evaluate("sent.outputs")
        ]
        return _COLOURS.sub("", "".join(texts))

    def evaluate(self, code):
        self.send(code)
        return self.outputs()

    def stopped(self, code):
        """Send code that prints "hi" and never ends, and then stop it. Gives its outputs."""
        self.send(code)
        self.wait_for_print("hi")
        self.press_stop()
        return self.outputs()

    def notebook(self):
        """The current one, as it would be saved."""
        text = self.page.evaluate("jupyterapp.shell.currentWidget.context.model.toString()")
        return nbformat.reads(text, 4)

    def wait_until_saved(self, text):
        """Until the browser's storage has this text in the current notebook."""
        script = """([text, ms]) => new Promise((resolve, reject) => {
            setTimeout(() => reject(new Error("it was not saved")), ms);
            const { path } = jupyterapp.shell.currentWidget.context;
            setInterval(async () => {
                const { contents } = jupyterapp.serviceManager;
                const { content } = await contents.get(path, { content: true });
                if (JSON.stringify(content).includes(text)) resolve();
            }, 200);
        })"""
        self.page.evaluate(script, [text, TIMEOUT_MS])

    def show_cell(self, text):
        """Scroll to the first code cell that holds this text, and give it."""
        cells = self.notebook().cells
        index = next(i for i, c in enumerate(cells) if c.cell_type == "code" and text in c.source)
        script = """async (index) => {
            const notebook = jupyterapp.shell.currentWidget.content;
            notebook.deselectAll();
            notebook.activeCellIndex = index;
            await notebook.scrollToItem(index, "center");
        }"""
        self.page.evaluate(script, index)
        return self.cells().and_(self.page.locator(f'[data-windowed-list-index="{index}"]'))

    def press_stop(self):
        button = ".jp-NotebookPanel:not(.lm-mod-hidden) [data-command='notebook:interrupt-kernel']"
        self.page.locator(button).click()


@contextmanager
def site_in_browser(browser, url, **options):
    """As to someone who has never been there. The page is blank until `visit`."""
    with (
        launch_with(browser.browser_type, *_ONLY_LOOPBACK) as confined,
        confined.new_context(viewport={"width": 1280, "height": 900}, **options) as context,
    ):
        context.set_default_timeout(TIMEOUT_MS)
        yield Site(context.new_page(), url)
