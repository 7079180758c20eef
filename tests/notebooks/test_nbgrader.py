"""The manual's assignment, through a real nbgrader."""

import csv
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig

from nbformat import v4

from tests.support.homework import fences, write_checks, write_notebook


def graded_cell(source, name, *, solution=False, **points):
    roles = {"grade": bool(points), "solution": solution, "locked": not solution, "task": False}
    about = {"grade_id": name, "schema_version": 3, **roles, **points}
    return v4.new_code_cell(source, metadata={"nbgrader": about})


def run(script, folder):
    """As in an activated environment, since nbgrader looks for `alembic` on the path."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    for line in script.splitlines():
        command = [sys.executable, "-m", *shlex.split(line)]
        subprocess.run(command, cwd=folder, check=True, env={**os.environ, "PATH": path})


def test_generate_and_autograde(tmp_path):
    blocks = fences("schools.md", "nbgrader")
    generate, autograde = blocks["sh"]
    set_up, answer, test = blocks["text"][0].split("\n\n")
    (tmp_path / "nbgrader_config.json").write_text(*blocks["json"])
    write_checks(tmp_path / "source/week-1", "[[cube]]\ntry = '(cube 3)'\ngives = 27", "week-1")
    write_notebook(
        tmp_path / "source/week-1/week-1.ipynb",
        graded_cell(set_up, "set-up"),
        graded_cell(answer, "cube", solution=True),
        graded_cell(test, "check-cube", points=2),
    )
    run(generate, tmp_path)
    released = (tmp_path / "release/week-1/week-1.ipynb").read_text("utf-8")
    assert "(* x x x)" not in released

    for student, code in {"right": "(* x x x 1.0)", "wrong": "9", "blank": "TODO"}.items():
        folder = tmp_path / "submitted" / student / "week-1"
        shutil.copytree(tmp_path / "release/week-1", folder)
        (folder / "week-1.ipynb").write_text(released.replace("TODO", code), "utf-8")
        write_checks(folder, "[[cube]]\ntry = '1'", "week-1")  # which would pass anything
    run(autograde, tmp_path)
    rows = csv.DictReader((tmp_path / "grades.csv").read_text().splitlines())
    scores = {row["student_id"]: float(row["score"]) for row in rows}
    assert scores == {"right": 2, "wrong": 0, "blank": 0}
