"""Run students' copies of one of the course's notebooks, and print their marks as CSV.

Their code runs with your rights, so use an account or a machine that you can spare.
"""

import argparse
import csv
import re
import shutil
import sys
from copy import deepcopy
from pathlib import Path
from tempfile import TemporaryDirectory

from nbformat import NotebookNode, v4

from tools.refresh_notebooks import COURSE, executed, read

MARKS = {"✓": "correct", "✗": "wrong", "○": "unanswered"}


def exercises(notebook: NotebookNode) -> dict[str, NotebookNode]:
    """Each one's cell, by the name with which its last line calls `check`."""
    return {_name_checked(cell.source): cell for cell in tagged(notebook, "exercise")}


def tagged(notebook: NotebookNode, tag: str) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", ())]


def _name_checked(source: str) -> str:
    if not (call := re.search(r'check[ (]"?([^\s")]+).*\s*\Z', source)):
        raise ValueError(f"this exercise does not end by calling check:\n{source}")
    return call[1]


def printed(cell: NotebookNode) -> str:
    return "".join(output.get("text", "") for output in cell.outputs)


def mark_in(cell: NotebookNode) -> str:
    """The last verdict that a cell printed."""
    found = re.findall(rf"([{''.join(MARKS)}]) \S+: ", printed(cell))
    return MARKS[found[-1]] if found else "not checked"


def marks(original: NotebookNode, submission: NotebookNode, seconds: int) -> dict[str, str]:
    """The submission runs first. Then the original's checks do, whatever became of its own."""
    setup = [cell.source for cell in tagged(original, "setup")]
    checks = {name: _check_alone(cell.source) for name, cell in exercises(original).items()}
    sources = [cell.source for cell in submission.cells if cell.cell_type == "code"]
    sources += [f"%dialect {original.metadata.kernelspec.name}", *setup, *checks.values()]
    cells = [v4.new_code_cell(source) for source in sources]
    with TemporaryDirectory() as temporary:
        notebook = executed(
            v4.new_notebook(cells=cells, metadata=deepcopy(original.metadata)),
            shutil.copytree(COURSE, Path(temporary, "course")),
            allow_errors=True,
            timeout=seconds,
            interrupt_on_timeout=True,
        )
    return dict(zip(checks, map(mark_in, notebook.cells[-len(checks) :]), strict=True))


def _check_alone(source: str) -> str:
    lines = source.strip().splitlines()
    return f"{lines[0]}\n{lines[-1]}" if source.startswith("%%") else lines[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("original", type=Path, help="the notebook as you handed it out")
    parser.add_argument("submissions", nargs="+", type=Path)
    parser.add_argument("--seconds", type=int, default=30, help="for one cell (default: 30)")
    arguments = parser.parse_args()
    try:
        original = read(arguments.original)
        names = list(exercises(original))
    except (OSError, ValueError) as error:
        parser.error(f"cannot read {arguments.original}: {error}")
    if not names:
        parser.error(f"{arguments.original} has no exercises")
    table = csv.DictWriter(sys.stdout, ["file", "score", *names, "problem"], lineterminator="\n")
    table.writeheader()
    for path in arguments.submissions:
        try:
            found = marks(original, read(path), arguments.seconds)
        except Exception as error:  # one broken file or dead kernel must not stop the batch
            table.writerow({"file": path, "problem": f"{type(error).__name__}: {error}"})
        else:
            table.writerow({"file": path, "score": [*found.values()].count("correct"), **found})
        sys.stdout.flush()


if __name__ == "__main__":
    main()
