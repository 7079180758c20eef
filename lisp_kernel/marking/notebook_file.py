"""Reading a notebook's code. Its stored outputs count for nothing."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from interpreter import LispError
from interpreter.host.files import read_text


@dataclass(frozen=True)
class Cell:
    #: Counted from the top, with the cells of text.
    number: int
    source: str
    id: str | None = None
    tags: Sequence[str] = ()

    def is_copy_of(self, other: "Cell") -> bool:
        return self.id is not None and self.id == other.id


@dataclass(frozen=True)
class Notebook:
    kernel: str | None
    #: Only those of code.
    cells: list[Cell]
    #: All that it says, in code or in prose.
    text: str


def read_notebook(path: Path) -> Notebook:
    text = read_text(path)
    try:
        return _notebook(json.loads(text))
    except json.JSONDecodeError as error:
        reason = f"its JSON breaks off at line {error.lineno}" if text.strip() else "it is empty"
        reason = reason if text.lstrip()[:1] in "{" else "it is some other kind of file"
    except (AttributeError, KeyError, TypeError, ValueError, RecursionError):
        reason = "it has no list of cells in Jupyter's format 4"
    raise LispError(f"{path} is not a notebook: {reason}")


def _notebook(document: Any) -> Notebook:
    cells, sources = [], []
    for number, cell in enumerate(document["cells"], 1):
        sources.append(re.sub(r"\r\n?", "\n", "".join(cell["source"])))
        if cell["cell_type"] == "code":
            tags = tuple(cell.get("metadata", {}).get("tags", ()))
            cells.append(Cell(number, sources[-1], cell.get("id"), tags))
        elif cell["cell_type"] not in ("markdown", "raw"):
            raise ValueError("it may hold an answer, so it cannot be passed over")
    kernel = document.get("metadata", {}).get("kernelspec", {}).get("name")
    return Notebook(kernel, cells, "\n".join(sources))
