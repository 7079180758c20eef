"""In a real kernel, each solution passes and each typical mistake is explained."""

import re

import nbformat
import pytest
from nbformat import v4

from tests.support.homework import exercises, mark_in, marked, printed
from tools.refresh_notebooks import COURSE, course_notebooks, executed, read

SOLUTIONS = COURSE.parent / "solutions"
PREDICTIONS = {"order"}


def answers(path):
    """For each exercise, the code of its solution and of its typical mistake."""
    text = (SOLUTIONS / f"{path.stem}.md").read_text(encoding="utf-8")
    _, *sections = re.split(r"^## .*\(`(.+)`\)$", text, flags=re.MULTILINE)
    return {
        name: re.findall(r"^```\w+\n(.*?)^```$", section, re.MULTILINE | re.DOTALL)
        for name, section in zip(sections[::2], sections[1::2], strict=True)
    }


@pytest.mark.parametrize("path", course_notebooks(), ids=lambda path: path.stem)
def test_the_mistake_fails_and_then_the_solution_passes(path):
    notebook, known = read(path), answers(path)
    assert list(known) == list(exercises(notebook))
    for name, cell in exercises(notebook).items():
        solution, mistake = known[name]
        check = cell.source.splitlines()[-1]
        cell.source, cell.id = solution + check, f"solution-{name}"
        attempt = v4.new_code_cell(mistake + check, id=f"mistake-{name}")
        notebook.cells.insert(notebook.cells.index(cell), attempt)
    cells = {cell.id: cell for cell in executed(notebook).cells}
    for name in known:
        right, wrong = cells[f"solution-{name}"], cells[f"mistake-{name}"]
        assert mark_in(right) == "correct", printed(right)
        assert mark_in(wrong) == "wrong", printed(wrong)
        labels = re.findall(r"^  (\w+) +\S", printed(wrong), re.MULTILINE)
        expected = [] if name in PREDICTIONS else ["expected"]
        assert labels == ["tried", *expected, "got", "hint"], printed(wrong)


@pytest.mark.parametrize("path", course_notebooks(), ids=lambda path: path.stem)
def test_marking_the_solutions_and_the_mistakes_gives_the_expected_table(path, tmp_path):
    known = answers(path)
    for index, student in enumerate(["right.ipynb", "wrong.ipynb"]):
        notebook = read(path)
        for name, cell in exercises(notebook).items():
            cell.source = known[name][index] + cell.source.splitlines()[-1]
        nbformat.write(notebook, tmp_path / student)
    (right, wrong, blank), said = marked(path, "right.ipynb", "wrong.ipynb", path, cwd=tmp_path)
    assert "warning" not in said
    assert list(right) == ["file", "score", *known, "problem"]
    assert list(right.values()) == ["right.ipynb", str(len(known)), *["correct"] * len(known), ""]
    assert list(wrong.values())[1:-1] == ["0", *["wrong"] * len(known)]
    assert list(blank.values())[1:-1] == ["0", *["unanswered"] * len(known)]
    assert [name for name in known if f"{name}: " not in wrong["problem"]] == []
