"""Each notebook runs from top to bottom, and gives the outputs that are stored in it."""

import re
from itertools import pairwise

import nbformat
import pytest

from interpreter.dialects import BUILT_IN
from tests.support.homework import exercises, mark_in
from tools.refresh_notebooks import COURSE, course_notebooks, read, refreshed

ADVICE = "stale: run `make notebooks`, and see that the text still fits"
each_notebook = pytest.mark.parametrize("path", course_notebooks(), ids=lambda path: path.stem)


@each_notebook
def test_the_stored_outputs_are_current(path):
    stored = read(path)
    fresh = refreshed(stored)
    for old, new in zip(stored.cells, fresh.cells, strict=True):
        assert old == new, ADVICE
    assert stored.metadata == fresh.metadata, ADVICE


@each_notebook
def test_it_is_ready_to_hand_out(path):
    notebook = read(path)
    nbformat.validate(notebook)
    assert {mark_in(cell) for cell in exercises(notebook).values()} == {"unanswered"}
    for cell in notebook.cells:
        failed = any(output.output_type == "error" for output in cell.get("outputs", ()))
        assert failed == ("raises-exception" in cell.metadata.get("tags", ())), cell.source


@each_notebook
def test_what_it_refers_to_exists(path):
    text = "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "markdown")
    linked = [COURSE / name for name in re.findall(r"\]\(([^)]+\.ipynb)\)", text)]
    named = re.findall(r"`((?:docs|examples|interpreter)/[^`]+)`", text)
    files = [*linked, *(COURSE.parent / name for name in named)]
    assert [file for file in files if not file.exists()] == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_each_dialect_has_a_tour_on_its_own_kernel(name):
    assert read(COURSE / f"tour-{name}.ipynb").metadata.kernelspec.name == name


def test_what_the_reader_is_to_guess_is_not_shown():
    asks = re.compile(r"and\s+then\s+run\s+it|Guess\b")
    guessed = [
        cell
        for path in course_notebooks()
        for question, cell in pairwise(read(path).cells)
        if question.cell_type == "markdown" and asks.search(question.source)
    ]
    assert guessed
    assert [cell.source for cell in guessed if cell.get("outputs")] == []
