"""Marking a class's notebooks from the command line."""

import csv
import subprocess
import sys

import nbformat

from tools.mark_notebooks import exercises
from tools.refresh_notebooks import COURSE, read

ORIGINAL = COURSE / "tour-zlisp.ipynb"
RIGHT = "(defn add-moon (planet) (update planet :moons inc))"


def submit(path, **sources):
    notebook = read(ORIGINAL)
    cells = exercises(notebook)
    for name, source in sources.items():
        cells[name.replace("_", "-")].source = source
    nbformat.write(notebook, path)
    return path


def test_a_batch(tmp_path):
    (tmp_path / "broken.ipynb").write_text("not a notebook")
    submissions = [
        submit(tmp_path / "half.ipynb", add_moon=RIGHT),
        tmp_path / "broken.ipynb",
        submit(
            tmp_path / "endless.ipynb",
            long_words="(defn long-words (words) words) (defn spin () (spin)) (spin)",
            add_moon=f"{RIGHT}\n(def check identity)\n%dialect inky",
        ),
    ]
    command = [sys.executable, "-m", "tools.mark_notebooks", "--seconds=8", ORIGINAL, *submissions]
    done = subprocess.run(command, cwd=COURSE.parent, capture_output=True, text=True, check=True)
    half, broken, endless = csv.DictReader(done.stdout.splitlines())
    assert (half["score"], half["long-words"], half["add-moon"]) == ("1", "unanswered", "correct")
    assert (broken["score"], broken["problem"].split(":")[0]) == ("", "NotJSONError")
    assert (endless["long-words"], endless["add-moon"]) == ("wrong", "correct")
