"""HTML that looks the same in an untrusted notebook.

There JupyterLab strips style sheets and CSS variables, so the styles are inline and cannot follow
the theme. Plain text takes the theme's colour, the other colours are mid-tones that stand out
from both white and black, and backgrounds are translucent. The one style sheet only refines that.
"""

from html import escape
from itertools import groupby

from lisp_kernel.views.shared.drawing.text import Block, Line, Mark, Style, printable

FONT = "Menlo,Consolas,'DejaVu Sans Mono',monospace"
CODE = f"font-family:{FONT};font-size:14px;line-height:1.5"
PROSE = "font-family:system-ui,sans-serif;font-size:13px"
RULE = "1px solid rgba(128,128,128,0.3)"

COLOURS = {
    Style.MUTED: "#787e87",
    Style.KEYWORD: "#a557e0",
    Style.FUNCTION: "#2a7de1",
    Style.NUMBER: "#1a8f4c",
    Style.STRING: "#c2620f",
    Style.CONSTANT: "#0e8a99",
    Style.ERROR: "#e23d3d",
}
_MARKS = {
    Mark.NEXT: ("rgba(255,193,7,0.2)", "#e0a100"),
    Mark.NEW: ("rgba(46,190,110,0.14)", "#2eae6a"),
    Mark.FAILED: ("rgba(240,60,60,0.16)", "#e23d3d"),
}
_BARE = "margin:0;padding:0;border:0;background-color:rgba(0,0,0,0);overflow:visible"
_DARK = "[data-jp-theme-light=false] .lisp-view"
_FOR_DARK_THEMES = (
    f"<style>{_DARK} span[style^=color]{{filter:brightness(1.45)}}"
    f"{_DARK} img{{filter:invert(0.93) hue-rotate(180deg)}}</style>"
)


def tag(name: str, content: str, style: str = "") -> str:
    """`content` is HTML already."""
    return f'<{name} style="{style}">{content}</{name}>' if style else f"<{name}>{content}</{name}>"


def line_html(line: Line) -> str:
    pieces = []
    for mark, runs in groupby(line, lambda run: run.mark):
        if mark in (Mark.NEXT, Mark.FAILED):  # colours would be faint against these tints
            runs = (run._replace(style=Style.PLAIN) for run in runs)
        content = "".join(
            _coloured("".join(run.text for run in alike), style)
            for style, alike in groupby(runs, lambda run: run.style)
        )
        if mark in _MARKS:
            tint, edge = _MARKS[mark]
            style = f"background-color:{tint};border-bottom:2px solid {edge};padding:1px 0"
            content = tag("span", content, style)
        pieces.append(content)
    return "".join(pieces)


def block_html(block: Block) -> str:
    return "\n".join(map(line_html, block))


def code_html(block: Block, *, wraps: bool = True) -> str:
    return preformatted(block_html(block), f"white-space:{'pre-wrap' if wraps else 'pre'}")


def preformatted(content: str, style: str) -> str:
    """Its lines and indentation last even where all styles are stripped, as they are on GitHub."""
    return tag("pre", content, f"{CODE};{_BARE};{style}")


def fold(summary: str, content: str, *, opened: bool) -> str:
    """Content that a click on its summary hides or shows."""
    content = tag("summary", summary, "cursor:pointer") + content
    return f"<details{' open' * opened}>{content}</details>"


def note_html(note: str, style: Style = Style.MUTED) -> str:
    return tag("div", escape(printable(note)), f"{PROSE};color:{COLOURS[style]};margin-top:6px")


def page(content: str) -> str:
    # Without these classes, MathJax would typeset whatever stands between two dollar signs.
    classes = "lisp-view tex2jax_ignore mathjax_ignore"
    style = "overflow-x:auto;padding:2px 0"
    return f'<div class="{classes}" style="{style}">{content}{_FOR_DARK_THEMES}</div>'


def _coloured(text: str, style: Style) -> str:
    content = escape(printable(text), quote=False)
    return tag("span", content, f"color:{COLOURS[style]}") if style in COLOURS else content
