import doctest
import json

from interpreter import dialects
from lisp_kernel.editing import js_patterns
from lisp_kernel.editing.editor_table import editor_table
from lisp_kernel.protocol.language import language_info
from tools.editor_tables import TABLES, tables_text


def test_the_shipped_tables_are_current():
    is_current = TABLES.read_text("utf-8") == tables_text()
    assert is_current, "run python -m tools.editor_tables"


def test_the_example_of_a_rewritten_pattern_is_true():
    assert doctest.testmod(js_patterns) == (0, 1)


def test_only_a_users_dialect_sends_its_table():
    zlisp = dialects.load("zlisp")
    assert "lisp_kernel_editor" not in language_info(zlisp)
    table = json.loads(language_info(zlisp.derive("mine", without=["eval"]))["lisp_kernel_editor"])
    assert table["name"] == "mine"
    assert set(editor_table(zlisp)["builtins"]) - set(table["builtins"]) == {"eval"}
