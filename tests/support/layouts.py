"""The cases of indentation that the editor and the consoles share."""

import re
from pathlib import Path
from typing import NamedTuple


class Layout(NamedTuple):
    dialect: str
    title: str
    text: str

    @property
    def typed(self):
        """Its lines, as someone types them who leaves the indenting to the editor."""
        return [line.lstrip() for line in self.text.split("\n")]


_TEXT = (Path(__file__).parents[1] / "lisp_kernel/editing/layouts.txt").read_text("utf-8")
LAYOUTS = [Layout(*each) for each in re.findall(r"(?ms)^## (\w+): (.*?)\n(.*?)\n(?=## |\Z)", _TEXT)]
