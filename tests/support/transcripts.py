"""Transcripts: cells, each followed by what it should do.

    ## title        starts a section, with a fresh interpreter
    > code          a cell; lines that start with ". " continue it
    = text          its result as printed; further "= " lines continue it
    none            it has no result
    out "text"      all of its output, as a JSON string
    error [text]    it fails, and the message contains the text

Any other line that starts with # is a comment.
"""

import json
import re
from dataclasses import dataclass, field

from interpreter import Interpreter, LispError
from interpreter.data.values import NOTHING

PYTHON_SHOWING = re.compile(r"\.py\b|NoneType|unsupported operand|positional argument|\wError: ")


@dataclass
class Cell:
    code: str
    expected: dict = field(default_factory=dict)


def read_sections(text):
    """Each section's title and cells."""
    sections = {}
    cells = sections[""] = []
    for line in text.splitlines():
        mark, _, rest = line.partition(" ")
        if mark == "##":
            assert rest not in sections, f"two sections are named {rest!r}"
            cells = sections[rest] = []
        elif mark == ">":
            cells.append(Cell(rest))
        elif mark == ".":
            cells[-1].code += "\n" + rest
        elif mark == "=" and "=" in cells[-1].expected:
            cells[-1].expected["="] += "\n" + rest
        elif mark in ("=", "none", "out", "error"):
            cells[-1].expected[mark] = rest
        else:
            assert not line or mark == "#", f"not a line of a transcript: {line!r}"
    return {title: cells for title, cells in sections.items() if cells}


class Player:
    """Runs cells in one interpreter. `evaluate(lisp, code)` gives a cell's value."""

    def __init__(self, dialect, evaluate=Interpreter.run, **grants):
        self.output = []
        self.evaluate = evaluate
        self.lisp = Interpreter(
            dialect, output=self.output.append, warnings=len, files=True, **grants
        )

    def check(self, cell):
        self.output.clear()
        expected, shown, message = cell.expected, None, None
        try:
            value = self.evaluate(self.lisp, cell.code)
            if value is not NOTHING and not (value is None and self.output):
                shown = self.lisp.show(value)
        except LispError as error:
            message = error.message
            assert error.span, f"{cell.code}: {message!r} has no place"
        if "error" in expected:
            assert message is not None, f"{cell.code} gave {shown}"
            assert expected["error"].lower() in message.lower(), f"{cell.code}: {message}"
            assert not PYTHON_SHOWING.search(message), f"{cell.code}: {message}"
        else:
            assert message is None, f"{cell.code}: {message}"
        if "=" in expected or "none" in expected:
            assert shown == expected.get("="), f"{cell.code} gave {shown}"
        if "out" in expected:
            written = "".join(self.output)
            assert written == json.loads(expected["out"]), f"{cell.code} wrote {written!r}"
