"""Which language each part of a cell is in."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from interpreter import LispError
from interpreter.language.dialect import Dialect
from lisp_kernel.cells import MagicLine, first_magic
from lisp_kernel.magics.lookup import declared_magics


class Region(NamedTuple):
    start: int
    end: int
    #: None for Python.
    dialect: Dialect | None
    magic: MagicLine | None = None


def regions(text: str, dialect: Dialect, load: Callable[[str], Dialect]) -> Iterator[Region]:
    """Stretches of code and magics' lines, in turn, starting and ending with code."""
    start = 0
    while line := first_magic(text[start:], dialect.syntax):
        yield Region(start, start + line.start, dialect)
        yield Region(start + line.start, start + line.end, dialect, line)
        start += line.end
        if line.name == "%%python":
            yield Region(start, len(text), None)
            return
        if line.name == "%dialect" or (line.takes_body and line.name not in declared_magics()):
            try:
                dialect = load(line.name[2:] if line.takes_body else line.arguments)
            except (LispError, ValueError):  # a name that is still being typed
                continue
    yield Region(start, len(text), dialect)


def region_at(text: str, offset: int, dialect: Dialect, load: Callable[[str], Dialect]) -> Region:
    for region in regions(text, dialect, load):
        on_its_line = region.magic and "\n" not in text[region.start : offset]
        if offset < region.end or on_its_line:
            break
    return region
