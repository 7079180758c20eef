"""Tables, as aligned text and as HTML."""

from collections.abc import Collection, Sequence
from itertools import zip_longest

from lisp_kernel.views.shared.drawing.html import CODE, PROSE, RULE, block_html, code_html, tag
from lisp_kernel.views.shared.drawing.text import Block, plain_lines, width

Row = Sequence[Block]


def table_text(header: Sequence[str], rows: Sequence[Row], right: Collection[int] = ()) -> str:
    """The columns in `right` are aligned to the right."""
    cells = [[plain_lines(cell) for cell in row] for row in rows]
    if header:
        cells.insert(0, [[title] for title in header])
    lines = [line for row in cells for line in zip_longest(*row, fillvalue="")]
    widths = [max(map(width, column)) for column in zip(*lines, strict=True)]
    if header:
        lines.insert(1, tuple("─" * each for each in widths))

    def padded(column: int, text: str) -> str:
        padding = " " * (widths[column] - width(text))
        return padding + text if column in right else text + padding

    return "\n".join(
        "  ".join(padded(*cell) for cell in enumerate(line)).rstrip() for line in lines
    )


def table_html(header: Sequence[str], rows: Sequence[Row], right: Collection[int] = ()) -> str:
    titles = [tag("span", title, PROSE) for title in header]
    return grid(titles, [[_cell_html(cell) for cell in row] for row in rows], right)


def _cell_html(block: Block) -> str:
    return code_html(block, wraps=False) if len(block) > 1 else block_html(block)


def grid(header: Sequence[str], rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> str:
    """A table of cells that are HTML already."""

    def row_html(name: str, cells: Sequence[str]) -> str:
        content = "".join(
            tag(name, cell, _cell_style(column in right)) for column, cell in enumerate(cells)
        )
        return tag("tr", content, f"background:rgba(0,0,0,0);border-bottom:{RULE}")

    head = tag("thead", row_html("th", header)) if header else ""
    body = tag("tbody", "".join(row_html("td", row) for row in rows))
    return tag("table", head + body, f"{CODE};border-collapse:collapse;margin:0")


def _cell_style(right: bool) -> str:
    side = "right" if right else "left"
    return f"text-align:{side};vertical-align:top;white-space:pre;line-height:1.5;padding:3px 9px"
