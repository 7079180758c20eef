"""Fills in each dialect's manual page from its declarations: `python -m tools.reference`."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from interpreter import dialects
from interpreter.language.dialect import is_public
from interpreter.runtime.builtins import Declaration

PAGES = Path(__file__).parent.parent / "docs" / "dialects"

_REFERENCE = re.compile(r"(?<=<!-- reference -->\n).*(?=<!-- end reference -->)", re.DOTALL)


def refreshed(name: str) -> str:
    """The text that a dialect's page should have."""
    dialect = dialects.load(name)
    tables = {
        "Special forms": dialect.forms,
        "Macros": dialect.macros,
        "Builtins": [*dialect.builtins, *filter(is_public, dialect.definitions)],
    }
    lines = [
        line for title, entries in tables.items() if entries for line in _table(title, entries)
    ]
    page = (PAGES / f"{name}.md").read_text(encoding="utf-8")
    text, places = _REFERENCE.subn(lambda _: "\n".join([*lines, "", ""]), page)
    if places != 1:
        raise SystemExit(f"{name}.md has no place marked for its reference")
    return text


def _table(title: str, entries: Iterable[Declaration]) -> Iterator[str]:
    yield from ("", f"### {title}", "", "| usage | meaning | example |", "| --- | --- | --- |")
    for entry in entries:
        example = " → ".join(map(_code, entry.example.split(" → ", 1)))
        cells = (_code(entry.signature), entry.description, example)
        yield "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


def _code(text: str) -> str:
    lines = (f"`` {line} ``" if "`" in line else f"`{line}`" for line in text.splitlines())
    return "<br>".join(lines)


if __name__ == "__main__":
    for name in dialects.BUILT_IN:
        (PAGES / f"{name}.md").write_text(refreshed(name), encoding="utf-8")
