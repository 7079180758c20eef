"""Reading a player's recording back."""

import json
import zlib
from base64 import b64decode
from typing import NamedTuple

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import Page, interpreter


class Step(NamedTuple):
    note: str
    expression: str
    #: The text that is marked in the source, and that source's name.
    marked: str
    source: str
    #: Innermost first.
    calls: list[str]
    #: Each frame's bindings, by its label. A function is `λ` and the label of its own frame.
    frames: dict[str, dict[str, str]]
    current: str
    output: str


def unpacked(picture):
    [packed] = [
        each["data-recording"] for each in Page(picture).all("div") if "data-recording" in each
    ]
    return json.loads(zlib.decompress(b64decode(packed)))


def played(code, dialect="zlisp", *earlier_cells, **options):
    return steps_of(views.play(interpreter(dialect, *earlier_cells), code, **options))


def steps_of(picture):
    recording = unpacked(picture)
    lines, boxes = recording["lines"], recording["boxes"]

    def text(line):
        return "".join(piece for _, piece in lines[line])

    def calls(call):
        while call >= 0:
            yield text(recording["calls"][call]["text"])
            call = recording["calls"][call]["outer"]

    def binding(row):
        name, value, functions = recording["rows"][row]
        return name, text(value) or f"λ {boxes[boxes[functions[0]]['parent']]['label']}"

    def read(step):
        source, marked = recording["places"][step["place"]] if step["place"] >= 0 else (0, [])
        runs = [run for _, line in marked for run in lines[line]]
        contents = [recording["contents"][each] for each in step["contents"]]
        frames = {boxes[box]["label"]: dict(map(binding, rows)) for box, rows in contents}
        return Step(
            step["note"],
            " ".join(text(line).strip() for line in step["expression"]),
            "".join(piece for classes, piece in runs if step["mark"] in classes.split()),
            recording["sources"][source]["name"] if marked else "",
            list(calls(step["call"])),
            {label: bindings for label, bindings in frames.items() if label},
            boxes[step["frame"]]["label"],
            "".join(recording["output"][: step["printed"]]),
        )

    return [read(step) for step in recording["steps"]]


def around(steps, note, occurrence=0):
    """The step with this note, and the next."""
    index = [i for i, step in enumerate(steps) if step.note == note][occurrence]
    return steps[index : index + 2]
