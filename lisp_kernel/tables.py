"""Tables in plain text."""

from collections.abc import Sequence


def width(text: str) -> int:
    """In a terminal's columns, of which a CJK character or an emoji takes two."""
    if text.isascii():
        return len(text)
    from wcwidth import wcswidth  # slow to import, and seldom needed

    columns: int = wcswidth(text)
    return columns if columns >= 0 else len(text)


def aligned(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]

    def line(row: Sequence[str]) -> str:
        cells = (cell + " " * (room - width(cell)) for cell, room in zip(row, widths, strict=True))
        return "  ".join(cells).rstrip()

    return "\n".join(map(line, rows))
