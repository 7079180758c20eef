"""`lisp-kernel site`, as far as the files that it writes."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from interpreter import LispError
from lisp_kernel.commands.main import main
from lisp_kernel.commands.site import make_site
from lisp_kernel.site import pyodide
from tests.support.commands import lisp_kernel
from tests.support.homework import write_notebook

PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")


def everything_in(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def folders(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_notebook(tmp_path / "lessons/one.ipynb", "1")
    write_notebook(tmp_path / "used/mine.ipynb", "2")
    (tmp_path / "alias").symlink_to("lessons")
    for name, lock in [("old", '{"info": {"python": "3.12.7"}}'), ("damaged", "[]")]:
        (tmp_path / name).mkdir()
        (tmp_path / name / "pyodide-lock.json").write_text(lock)
        for file in PYODIDE_FILES:
            (tmp_path / name / file).touch()
    for name, target in [("circle", "."), ("broken", "nowhere")]:
        (tmp_path / name).mkdir()
        (tmp_path / name / "link").symlink_to(target)
    return tmp_path


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("missing out", "missing does not exist"),
        ("lessons/one.ipynb out", "one.ipynb is a file; give its folder"),
        ("lessons used", "used is not an empty folder"),
        ("lessons used/mine.ipynb", "mine.ipynb is not an empty folder"),
        ("lessons used/mine.ipynb/out", "cannot use used/mine.ipynb: File exists"),
        ("lessons .", ". is not an empty folder"),
        ("lessons lessons", "lessons is inside lessons"),
        ("lessons alias/out", "alias/out is inside lessons"),
        ("circle out", "circle/link is a link to a folder that holds it"),
        ("broken out", "cannot use broken/link: No such file"),
        ("lessons out --pyodide missing", "there is no folder missing; `npm install pyodide@314."),
        ("lessons out --pyodide used", "used is not Pyodide 314: it has no pyodide.mjs"),
        ("lessons out --pyodide old", "old is not Pyodide 314: its Python is 3.12.7"),
        ("lessons out --pyodide damaged", "damaged/pyodide-lock.json is damaged"),
    ],
)
def test_a_bad_argument_is_named_and_nothing_is_touched(folders, capsys, arguments, message):
    before = everything_in(folders)
    assert main(["site", *arguments.split()]) == 1
    [line] = capsys.readouterr().err.splitlines()
    assert message in line
    assert everything_in(folders) == before


def test_without_the_extra_it_says_what_to_install(folders, monkeypatch):
    monkeypatch.setitem(sys.modules, "jupyterlite_core", None)
    with pytest.raises(LispError, match=r'pip install "\.\[site\]"'):
        make_site(Path("lessons"), Path("out"), None)
    assert not (folders / "out").exists()


def test_what_is_published(folders):
    lessons = folders / "lessons"
    write_notebook(lessons / "lib/Untitled.ipynb", "1", kernel="python3")
    write_notebook(lessons / ".ipynb_checkpoints/one.ipynb", "1")
    (lessons / ".env").write_text("private")
    (lessons / "linked").symlink_to(folders / "used")
    shutil.rmtree(folders / "old")
    (folders / "old").mkdir()
    before = everything_in(lessons)

    status, said, warned = lisp_kernel("site", "lessons", "old")
    assert (status, said.splitlines()[0]) == (0, "Built old, with 3 notebooks. To try it:")
    assert warned == "lessons/lib/Untitled.ipynb asks for the kernel python3, which a site lacks.\n"
    files = folders / "old/files"
    published = {path.relative_to(files).as_posix() for path in files.rglob("*.*")}
    assert published == {"one.ipynb", "lib/Untitled.ipynb", "linked/mine.ipynb"}
    assert everything_in(lessons) == before
    assert not (folders / "old/pyodide").exists()


def test_the_cdns_pyodide_is_the_one_that_is_tested():
    package = Path(__file__).parents[3] / "browser/site/package.json"
    assert json.loads(package.read_text())["devDependencies"]["pyodide"] == pyodide.VERSION
