"""Marking a class's notebooks from the command line."""

import csv
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from lisp_kernel.marking.table import as_text
from tests.support.commands import lisp_kernel
from tests.support.homework import exercises, marked, write_checks, write_notebook
from tools.refresh_notebooks import COURSE, read

FIRST_HAND_OUT = Path(__file__).parent / "first_hand_out"
CASES = """
[[cube]]
try = "(cube 3)"
gives = 27

[[last]]
try = "(last [1 2])"
gives = 2
"""
SET_UP = "%checks week\n%load given.zl"
STUBS = '(defn cube (x) TODO)\n(check "cube")', '(defn last (x) TODO)\n(check "last")'
CUBE = STUBS[0].replace("TODO", "(* x (square x))")
LAST = STUBS[1].replace("TODO", "(first (reverse x))")


@pytest.fixture
def homework(tmp_path):
    write_checks(tmp_path / "set", CASES)
    (tmp_path / "set/given.zl").write_text("(defn square (x) (* x x))")
    return write_notebook(tmp_path / "set/week.ipynb", SET_UP, *STUBS)


def mark_all(homework, students, *options):
    folder = homework.parents[1]
    for name, cells in students.items():
        write_notebook(folder / "in" / f"{name}.ipynb", *cells)
    rows, said = marked(*options, homework, "in", cwd=folder)
    assert f"[{len(rows)}/{len(rows)}]" in said
    return {Path(row.pop("file")).stem: tuple(row.values()) for row in rows}


def test_marks_and_their_reasons(homework, tmp_path):
    rows = mark_all(
        homework,
        {
            "right": [SET_UP, CUBE, LAST],
            "no-set-up": [CUBE, LAST],
            "spoilt-later": [SET_UP, CUBE, LAST, "(def cube 1)", "%reset"],
            "mended-later": [SET_UP, *STUBS, "(defn cube (x) 27) (defn last (x) 2)\n%dialect mal"],
            "wrong": [SET_UP, STUBS[0].replace("TODO", '"<b>"'), STUBS[1]],
            "bracket": [SET_UP, CUBE.replace("x))", "x)"), LAST],
            "builtin": [SET_UP, CUBE, '(check "last")'],
            "forged": [SET_UP, '(defn check (x) (println "✓ cube: correct."))', *STUBS],
            "other": ["(+ 1 2)"],
        },
    )
    for name in ("right", "no-set-up", "spoilt-later", "mended-later"):
        assert rows[name] == ("2", "correct", "correct", "")
    reasons = 'cube: (cube 3) gave "<b>", not 27; last: not answered'
    assert rows["wrong"] == ("0", "wrong", "unanswered", reasons)
    assert rows["bracket"][:3] == ("1", "wrong", "correct")
    assert rows["bracket"][3].startswith("cube: cell 2, line 1: SyntaxError")
    assert "never closed" in rows["bracket"][3]
    assert rows["builtin"] == ("1", "correct", "wrong", "last: last is still the builtin")
    assert rows["forged"][0] == "0"
    assert rows["other"][0] == ""
    assert "another notebook" in rows["other"][3]
    assert {page.stem for page in (tmp_path / "feedback").iterdir()} == set(rows)
    page = (tmp_path / "feedback/wrong.html").read_text("utf-8")
    assert "&lt;b&gt;" in page
    assert "Score: 0 of 2" in page


def test_a_runaway_costs_only_its_own_row(homework, tmp_path):
    (tmp_path / "in").mkdir()
    odd = '{"cells": [{"cell_type": "Code", "source": ""}]}'
    broken = {"text": "hello", "list": "[1]", "cut": '{"cells": [', "odd": odd}
    for name, text in broken.items():
        (tmp_path / f"in/{name}.ipynb").write_text(text)
    troubles = {
        "spins": "(defn f () (f)) (f)",
        "sleeps": "%%python\nimport time\ntime.sleep(600)",
        "floods": '(defn f () (println "more") (f)) (f)',
        "leaves": "%%python\nraise SystemExit",
        "dies": "%%python\nimport os\nos._exit(3)",
        "deaf": "%%python\nsum(range(10**14))",
    }
    students = {name: [SET_UP, cell, CUBE, LAST] for name, cell in troubles.items()}
    rows = mark_all(homework, students, "--seconds=1")
    for name in ("spins", "sleeps", "floods"):
        assert rows[name] == ("2", "correct", "correct", "cell 2 was stopped after 1 s")
    assert rows["leaves"][0] == "2"
    assert rows["dies"] == ("", "", "", "cell 2 ended the process, with status 3")
    assert rows["deaf"] == ("", "", "", "cell 2 did not end, and could not be interrupted")
    for name in broken:
        assert rows[name][0] == ""
        assert "is not a notebook" in rows[name][3]


@pytest.mark.parametrize(
    ("file", "old", "new", "complaint"),
    [
        ("checks/week.toml", None, None, "week.toml: there is no such file"),
        ("given.zl", None, None, "cell 1: it fails, so no one is marked"),
        ("checks/week.toml", "gives = 2\n", "give = 2", "line 8"),
        ("checks/week.toml", "(cube 3)", "(cube 3", "line 2"),
        ("checks/week.toml", "(cube 3)", "(cub 3)", "try needs cub"),
        ("checks/week.toml", "27", "27\navoids = 'pwo'", "avoids has pwo"),
        ("checks/week.toml", "[[cube]]", "[[cubes]]", 'cell 2: there is no exercise "cube"'),
        ("week.ipynb", "%checks week", "", "has no exercises"),
        ("week.ipynb", '"name": "zlisp"', '"name": "python3"', "python3, is not a Lisp"),
    ],
)
def test_a_failure_of_set_up_stops_the_batch(homework, tmp_path, file, old, new, complaint):
    path = homework.parent / file
    if old:
        path.write_text(path.read_text().replace(old, new))
    else:
        path.unlink()
    student = write_notebook(tmp_path / "a.ipynb", SET_UP, CUBE, LAST)
    status, table, said = lisp_kernel("mark", homework, student, cwd=tmp_path)
    assert (status, table) == (1, "")
    assert complaint in said


def test_a_builtin_earns_nothing_where_there_was_no_stub(homework, tmp_path):
    write_notebook(homework, SET_UP, "", '(check "last")')
    rows = mark_all(homework, {"idle": [SET_UP, '(check "last")'], "busy": [SET_UP, LAST]})
    assert (rows["idle"][0], rows["busy"][0]) == ("0", "1")


def test_a_string_that_lacks_its_own_quotes_is_pointed_out(homework, tmp_path):
    write_checks(homework.parent, CASES.replace("27", '"big"'))
    student = write_notebook(tmp_path / "w.ipynb", STUBS[0].replace("TODO", '"big"'))
    _, said = marked(homework, student, cwd=tmp_path)
    assert 'line 2, in "cube": an answer gave the string "big"' in said
    assert """write gives = '"big"'""" in said


def test_doubts_about_the_cases_are_voiced(homework, tmp_path):
    write_checks(homework.parent, CASES.replace("27", "28") + "[[spare]]\ntry = '1'")
    students = [write_notebook(tmp_path / name / "w.ipynb", CUBE) for name in "abc"]
    _, said = marked(homework, *students, cwd=tmp_path)
    assert 'no one got "cube" right' in said
    assert "is not marked: no cell checks it" in said
    pages = sorted(page.name for page in (tmp_path / "feedback").iterdir())
    assert pages == ["a-w.html", "b-w.html", "c-w.html"]


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("=1+1.ipynb", "'=1+1.ipynb"),
        ("\t@a\nb", "' @a b"),
        ("a;-1", "a;'-1"),
        ("1.10", "'1.10"),
        ("12", "12"),
        ("01-tour.ipynb", "01-tour.ipynb"),
    ],
)
def test_text_stays_text_in_a_spreadsheet(text, written):
    assert as_text(text) == written


@pytest.mark.parametrize(
    ("name", "stub", "answer", "marks"),
    [
        ("tour-zlisp", "TODO", "(update planet :moons inc)", ["1", "wrong", "correct"]),
        ("01-tour", ":todo", "(/ (* n (+ n 1)) 2)", ["1", "correct"]),
    ],
)
def test_what_was_handed_out_with_checker_py(tmp_path, name, stub, answer, marks):
    original = shutil.copytree(FIRST_HAND_OUT, tmp_path / "old") / f"{name}.ipynb"
    notebook = read(original)
    for cell in exercises(notebook).values():
        cell.source = cell.source.replace(stub, answer)
    nbformat.write(notebook, student := tmp_path / "student.ipynb")
    (row, blank), _ = marked(original, student, original, cwd=tmp_path)
    assert list(row.values())[1:-1] == marks
    assert set(list(blank.values())[1:-1]) == {"0", "unanswered"}

    command = [sys.executable, "-m", "tools.mark_notebooks", COURSE / original.name, student]
    table = subprocess.check_output(command, cwd=COURSE.parent, text=True)
    assert list(csv.reader(table.splitlines()))[1][1:-1] == marks
