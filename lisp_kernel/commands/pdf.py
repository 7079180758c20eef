"""`lisp-kernel pdf`

nbconvert's own PDF goes through TeX, which has no use for HTML and lacks many characters. So this
takes nbconvert's web page, and has a browser print it.
"""

import os
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from interpreter import LispError

_SECONDS_TO_PRINT = 300
_BROWSERS = (
    *("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge", "msedge"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
)
_FLAGS = (
    *("--headless", "--disable-gpu", "--no-first-run", "--no-pdf-header-footer"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
    "--host-resolver-rules=MAP * ~NOTFOUND",
)
#: The notebook may be a stranger's, so its page may run no script, and fetch nothing.
_POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
#: The zoom makes a page as wide as a pane, with the cells' numbers beside it.
_FOR_PAPER = """
@page { margin: 12mm !important }
html { zoom: 0.7 }
body.jp-Notebook { padding: 0 !important; --jp-code-font-size: 14px; --jp-content-font-size1: 16px }
.jp-Cell, .jp-Cell-outputWrapper, .jp-OutputArea, .jp-OutputArea-child, .jp-OutputArea-output,
.lisp-view {
  display: block !important; overflow: visible !important; break-inside: auto !important;
  padding: 0 !important; width: auto !important
}
.jp-OutputArea { margin-left: var(--jp-cell-prompt-width) !important }
.jp-Cell { margin-bottom: 10px !important }
.jp-OutputPrompt { display: none !important }
.jp-InputArea pre { white-space: pre-wrap }
.lisp-view tr, .lisp-view img { break-inside: avoid }
details::details-content { content-visibility: visible }
"""


def export_pdfs(notebooks: Sequence[str], folder: str | None) -> int:
    """Each goes beside its notebook, unless there is a folder for all."""
    sources = [Path(each) for each in dict.fromkeys(notebooks)]
    targets = [Path(folder or each.parent, f"{each.stem}.pdf") for each in sources]
    for source, target in zip(sources, targets, strict=True):
        if targets.count(target) > 1:
            raise LispError(f"{source} and another notebook would both be written to {target}")
    browser = _browser()
    for source, target in zip(sources, targets, strict=True):
        document = _printed(_web_page(source), browser)
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_bytes(document)
        except OSError as error:
            raise LispError(f"cannot write {target}: {error.strerror}") from None
        print(f"Wrote {target}")
    return 0


def _browser() -> str:
    chosen = os.environ.get("CHROMIUM")
    if browser := next(filter(None, map(shutil.which, [chosen] if chosen else _BROWSERS)), None):
        return browser
    if chosen:
        raise LispError(f"CHROMIUM is set to {chosen}, which is not a program")
    raise LispError(
        "a PDF needs Chrome, Chromium or Edge; install one, or set CHROMIUM to its path"
    )


def _web_page(notebook: Path) -> str:
    try:
        from nbconvert.exporters.html import HTMLExporter
    except ImportError:
        raise LispError("a PDF needs nbconvert: pip install nbconvert") from None
    try:
        page, _ = HTMLExporter(embed_images=True).from_filename(str(notebook))  # type: ignore[no-untyped-call]
    except OSError as error:
        raise LispError(f"cannot read {notebook}: {error.strerror}") from None
    except Exception as error:  # nbformat has no one class for a malformed file
        reason = str(error).partition("\n")[0]
        raise LispError(f"cannot read {notebook} as a notebook: {reason}") from None
    policy = f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
    page = page.replace("<head>", f"<head>{policy}", 1)
    return page.replace("</head>", f"<style>{_FOR_PAPER}</style></head>", 1)


def _printed(page: str, browser: str) -> bytes:
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        source, result = Path(scratch, "page.html"), Path(scratch, "page.pdf")
        source.write_text(page, encoding="utf-8")
        command = [browser, *_FLAGS, f"--user-data-dir={scratch}", f"--print-to-pdf={result}"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            command.append("--no-sandbox")  # it does not start as root otherwise
        try:
            done = subprocess.run(
                [*command, source.as_uri()], capture_output=True, timeout=_SECONDS_TO_PRINT
            )
        except subprocess.TimeoutExpired:
            raise LispError(f"{browser} made no PDF in {_SECONDS_TO_PRINT} seconds") from None
        if not result.exists():
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            raise LispError(f"{browser} made no PDF: {said or f'its status was {done.returncode}'}")
        return result.read_bytes()
