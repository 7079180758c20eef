import json
import subprocess
import sys

import pytest

from interpreter.dialects import BUILT_IN
from tests.support.commands import lisp_kernel

DIALECT = """
from interpreter import dialects

BASE = dialects.load("zlisp")
CHEF = BASE.derive("Chef", extensions=[".chef"], values={"portions": 4})
"""
HIGHLIGHT = """
import sys
from pygments.lexers import get_lexer_by_name
lexer = type(get_lexer_by_name(sys.argv[1]))()  # as jupyter console does
print(list(lexer.get_tokens("(if"))[1][0])
"""


@pytest.fixture(autouse=True)
def data(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "data"))
    return tmp_path / "data"


def test_the_kernels_start_this_python(tmp_path, data):
    assert lisp_kernel("install", "--prefix", tmp_path / "other")[0] == 0
    assert not data.exists()
    for name in BUILT_IN:
        folder = tmp_path / "other/share/jupyter/kernels" / name
        assert json.loads((folder / "kernel.json").read_text())["argv"][0] == sys.executable
        assert {each.suffix for each in folder.glob("logo-*")} == {".svg", ".png"}


@pytest.mark.parametrize(
    ("file", "reference"),
    [
        ("my chef.py", "my chef.py"),
        ("json.py", "json.py:CHEF"),
        ("chef.py", "chef:CHEF"),
        ("kitchen/chef.py", "kitchen.chef:CHEF"),
        ("chef.py", None),
    ],
)
def test_a_users_dialect_becomes_a_whole_kernel(tmp_path, monkeypatch, kernel, file, reference):
    source = tmp_path / "source"
    (source / "kitchen").mkdir(parents=True)
    (source / "kitchen/__init__.py").touch()
    (source / file).write_text(DIALECT)
    if not reference:
        (source / "chef-1.dist-info").mkdir()
        (source / "chef-1.dist-info/METADATA").write_text("Name: chef\nVersion: 1\n")
        entry_point = "[lisp_kernel.dialects]\nChef = chef:CHEF\n"
        (source / "chef-1.dist-info/entry_points.txt").write_text(entry_point)
        monkeypatch.setenv("PYTHONPATH", str(source))
    status, _, errors = lisp_kernel(
        "install", *["--dialect", reference] * bool(reference), cwd=source
    )
    assert (status, errors) == (0, "")

    chef = kernel("chef")
    assert chef.run("%%mal\n1").result == "1"
    assert chef.run("%%Chef\n(* portions 2)").result == "8"
    assert chef.ask("complete", "(port")["matches"] == ["portions"]
    lexer = chef.ask("kernel_info")["language_info"]["pygments_lexer"]
    colour = subprocess.check_output([sys.executable, "-P", "-c", HIGHLIGHT, lexer], text=True)
    assert colour == "Token.Keyword\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "chef.py defines no Dialect"),
        (DIALECT + "COOK = BASE.derive('cook')", "say chef.py:CHEF or chef.py:COOK"),
        (DIALECT.replace('"Chef"', '"../chef"'), "use only ASCII letters"),
        (DIALECT + "DIALECT = BASE.derive('mal')", "mal is a built-in dialect"),
        ("\n1 / 0", "chef.py, line 2"),
    ],
)
def test_a_bad_dialect_installs_nothing(tmp_path, data, text, cause):
    (tmp_path / "chef.py").write_text(text)
    status, _, errors = lisp_kernel("install", "--dialect", "chef.py", cwd=tmp_path)
    assert status == 1
    assert cause in errors
    assert not data.exists()
