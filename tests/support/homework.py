"""Notebooks to set, to hand in and to mark."""

import csv
import re
from pathlib import Path

import nbformat
from nbformat import v4

from lisp_kernel.checks.verdicts import SIGNS
from tests.support.commands import lisp_kernel


def write_notebook(path, *cells, kernel="zlisp"):
    """A cell is code, or a cell already."""
    cells = [v4.new_code_cell(each) if isinstance(each, str) else each for each in cells]
    kernelspec = {"name": kernel, "display_name": kernel, "language": kernel}
    path.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(v4.new_notebook(cells=cells, metadata={"kernelspec": kernelspec}), path)
    return path


def write_checks(folder, text, name="week"):
    (folder / "checks").mkdir(parents=True, exist_ok=True)
    (folder / "checks" / f"{name}.toml").write_text(text, encoding="utf-8")


def marked(*arguments, cwd):
    """The table's rows, and what was said besides."""
    status, table, said = lisp_kernel("mark", *arguments, cwd=cwd)
    assert status == 0, said
    return list(csv.DictReader(table.splitlines())), said


def exercises(notebook):
    """The course's cells of exercises, by the name that each checks."""
    cells = [cell for cell in notebook.cells if "exercise" in cell.metadata.get("tags", ())]
    return {re.findall(r'check[ (]"?([^\s")]+)', cell.source)[-1]: cell for cell in cells}


def printed(cell):
    return "".join(output.get("text", "") for output in cell.outputs)


def mark_in(cell):
    """The last verdict that a cell printed."""
    marks = {sign: mark for mark, sign in SIGNS.items()}
    found = re.findall(rf"([{''.join(marks)}]) \S+: ", printed(cell))
    return marks[found[-1]] if found else "not checked"


def fences(page, heading):
    """The blocks of code in one section of the manual, by their language."""
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    section = text.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    blocks = {}
    for language, code in re.findall(r"^```(\w+)\n(.*?)^```$", section, re.MULTILINE | re.DOTALL):
        blocks.setdefault(language, []).append(code)
    return blocks
