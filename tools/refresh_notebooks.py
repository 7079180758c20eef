"""Run the course's notebooks, and store their outputs in them."""

import argparse
import os
from copy import deepcopy
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbformat import NotebookNode

COURSE = Path(__file__).parents[1] / "notebooks"


def course_notebooks() -> list[Path]:
    return sorted(COURSE.glob("*.ipynb"))


def read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def executed(notebook: NotebookNode, folder: Path = COURSE, **options: Any) -> NotebookNode:
    """A copy, run in a new kernel. Only a cell with the tag `raises-exception` may fail."""
    options = {"timeout": 300, "startup_timeout": 120, **options}
    client = NotebookClient(
        deepcopy(notebook), record_timing=False, coalesce_streams=True, **options
    )
    # ipykernel captures less output when it finds itself under pytest.
    environment = {key: value for key, value in os.environ.items() if key != "PYTEST_CURRENT_TEST"}
    return client.execute(cwd=str(folder), env=environment)


def refreshed(notebook: NotebookNode) -> NotebookNode:
    """With today's outputs, and without what differs from one machine or release to the next."""
    notebook = executed(notebook)
    notebook.metadata = {key: notebook.metadata[key] for key in ("kernelspec", "language_info")}
    del notebook.metadata.language_info["version"]
    for cell in notebook.cells:
        cell.metadata = {"tags": cell.metadata.tags} if cell.metadata.get("tags") else {}
        if "prediction" in cell.metadata.get("tags", ()):  # the reader is to guess first
            cell.outputs, cell.execution_count = [], None
    return notebook


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="by default, all of them")
    for path in parser.parse_args().notebooks or course_notebooks():
        stored = read(path)
        fresh = refreshed(stored)
        if fresh != stored:
            path.write_text(nbformat.writes(fresh) + "\n", encoding="utf-8", newline="\n")
        print(f"{path.name}: {'unchanged' if fresh == stored else 'refreshed'}", flush=True)


if __name__ == "__main__":
    main()
