"""The consoles' side of `layouts.txt`. JupyterLab's is in `tests/editor`."""

import sys

import pytest
from prompt_toolkit.history import FileHistory

from interpreter import dialects
from tests.support.layouts import LAYOUTS
from tests.support.terminals import terminal

#: Each prompt starts by turning on bracketed paste.
NEW_PROMPT = "\x1b[?2004h"


def typed_with(layout, indent_after):
    text, *lines = layout.typed
    for line in lines:
        text += "\n" + indent_after(text) + line
    return text


def test_every_dialect_has_a_case():
    assert {layout.dialect for layout in LAYOUTS} == set(dialects.BUILT_IN)


@pytest.mark.parametrize("layout", LAYOUTS, ids=lambda each: f"{each.dialect}: {each.title}")
def test_each_line_starts_where_it_should(notebook, layout):
    book = notebook(layout.dialect)
    assert typed_with(layout, lambda text: book.readiness(text).indent) == layout.text


def test_jupyter_console_is_told_the_same(kernel):
    zlisp = kernel("zlisp")
    for layout in LAYOUTS:
        zlisp.ask("execute", f"%dialect {layout.dialect}")
        assert typed_with(layout, lambda t: zlisp.ask("is_complete", t)["indent"]) == layout.text


@pytest.mark.usefixtures("kernel")  # which marks it as slow
def test_the_prompt_types_the_same(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    with terminal(sys.executable, "-m", "lisp_kernel", "repl") as tty:
        for layout in LAYOUTS:
            blank_line = "\r" * layout.text.startswith("%%")
            for entry in (f"%dialect {layout.dialect}", "\r".join(layout.typed) + blank_line):
                tty.expect_exact(NEW_PROMPT)
                tty.send(entry + "\r")
        tty.expect_exact(NEW_PROMPT)
    history = FileHistory(tmp_path / "lisp-kernel" / "zlisp.history")
    entries = [each.rstrip() for each in history.load_history_strings() if "\n" in each]
    assert entries[::-1] == [layout.text for layout in LAYOUTS]
