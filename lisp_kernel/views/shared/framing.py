"""What the views share at their two ends: taking code in, and putting a picture together."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from interpreter import Interpreter, LispError
from interpreter.syntax.tree import ROOT, Form
from lisp_kernel.views.picture import Interrupted, Picture
from lisp_kernel.views.shared.drawing.html import note_html, page
from lisp_kernel.views.shared.drawing.text import Style, counted, printable, shortened

#: What can stop code part of the way through a view.
Stop = LispError | KeyboardInterrupt

_LONGEST_MESSAGE = 300


def top_level_forms(lisp: Interpreter, code: str | Form) -> tuple[Form, ...]:
    tree = lisp.parse(code) if isinstance(code, str) else code
    return tree.children if tree.kind == ROOT else (tree,)


def check_limit(limit: int) -> None:
    if limit < 1:
        raise ValueError(f"a view's limit must be 1 or more, not {limit}")


def left_out(count: int, noun: str, limit: int, *, exact: bool = True) -> str:
    """The line that ends a picture which was cut short. It is empty if nothing was cut."""
    if not count:
        return ""
    amount = f"{'' if exact else 'At least '}{counted(count, f'more {noun}')}"
    return f"{amount} left out: the limit is {limit:,}, and --limit changes it."


def picture(text: str, html: str, notes: Iterable[str] = (), stop: Stop | None = None) -> Picture:
    """A drawing with its notes below it. If an interrupt stopped the code, that is passed on."""
    lines = [(note, Style.MUTED) for note in notes if note]
    error = stop if isinstance(stop, LispError) else None
    drawing = _with_notes(text, html, lines)
    if not stop:
        return drawing
    reason = shortened(f"{error.kind}: {error.message}", _LONGEST_MESSAGE) if error else ""
    whole = _with_notes(
        text, html, [*lines, (f"Stopped by {reason or 'an interrupt'}", Style.ERROR)]
    )
    if isinstance(stop, KeyboardInterrupt):
        raise Interrupted(whole)
    return replace(whole, error=error, before_error=drawing)


def _with_notes(text: str, html: str, notes: Sequence[tuple[str, Style]]) -> Picture:
    return Picture(
        "\n".join(filter(None, [text, *(printable(note) for note, _ in notes)])),
        page(html + "".join(note_html(*note) for note in notes)),
    )
