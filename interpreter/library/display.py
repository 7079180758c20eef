"""Showing values and rich text, on whatever screen the host has."""

from base64 import b64encode
from contextvars import ContextVar
from pathlib import Path

from interpreter.data.text import MutableString
from interpreter.data.values import UNBOUND
from interpreter.errors import LispError
from interpreter.host.files import decode
from interpreter.language.evaluator import active_evaluator
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string, wrong_type
from interpreter.runtime.context import active

BUILTINS = Library()

_IMAGE_SIGNATURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}
_SVG_NAMESPACE = 'xmlns="http://www.w3.org/2000/svg"'


class Screen:
    """This one writes text to the program's output. A notebook has a better one."""

    def show_value(self, value: object) -> None:
        self.show_data({"text/plain": active().printer.show(value)})

    def show_data(self, data: dict[str, str]) -> None:
        """`data` holds one thing, by MIME type, and always has `text/plain`."""
        active().output(data["text/plain"] + "\n")

    def clear(self, wait: bool) -> None:
        """Text that has been written cannot be taken back."""

    def expect_python(self) -> None:
        """A Python module is about to be imported."""


_TEXT_SCREEN = Screen()
current_screen: ContextVar[Screen] = ContextVar("current_screen", default=_TEXT_SCREEN)


def _nil() -> object:
    return active_evaluator().dialect.bridge.to_lisp(None)


def _show(data: dict[str, str]) -> object:
    current_screen.get().show_data(data)
    return _nil()


def _show_markup(who: str, mime_type: str, markup: object) -> object:
    text = as_string(who, markup)
    return _show({mime_type: text, "text/plain": text})


def _show_svg(text: str) -> object:
    if "<svg" not in text:
        raise LispError("this is not SVG: it has no <svg> element")
    if "xmlns=" not in text:  # a browser draws nothing without it
        text = text.replace("<svg", f"<svg {_SVG_NAMESPACE}", 1)
    return _show({"image/svg+xml": text, "text/plain": "<SVG image>"})


@BUILTINS.add(
    "(display & values)",
    "Shows each value now, as a cell's result is shown. A string is shown without quotes.",
    "(display (+ 1 2))",
)
def display(_hops: int, *values: object) -> object:
    for value in values:
        if type(value) is str:
            _show({"text/plain": value})
        else:
            current_screen.get().show_value(value)
    return _nil()


@BUILTINS.add("(display-html text)", "Shows HTML.", '(display-html "<b>bold</b>")')
def display_html(text: object) -> object:
    return _show_markup("display-html", "text/html", text)


@BUILTINS.add("(display-markdown text)", "Shows Markdown.", '(display-markdown "**bold**")')
def display_markdown(text: object) -> object:
    return _show_markup("display-markdown", "text/markdown", text)


@BUILTINS.add(
    "(display-latex text)",
    "Shows LaTeX. Text with no `$` or `\\begin` in it is taken as one formula.",
    '(display-latex "x^2 + 1")',
)
def display_latex(text: object) -> object:
    latex = as_string("display-latex", text)
    marked = any(mark in latex for mark in ("$", "\\begin", "\\(", "\\["))
    return _show({"text/latex": latex if marked else f"$${latex}$$", "text/plain": latex})


@BUILTINS.add(
    "(display-svg text)",
    "Shows a picture written in SVG.",
    "(display-svg \"<svg height='20'><circle cx='10' cy='10' r='9'/></svg>\")",
)
def display_svg(text: object) -> object:
    return _show_svg(as_string("display-svg", text))


@BUILTINS.add(
    "(display-image source)",
    "Shows a PNG, JPEG, GIF or SVG image, from a path or from Python's bytes.",
    '(display-image "plot.png")',
)
def display_image(source: object) -> object:
    if isinstance(source, bytes | bytearray):
        name, content = "the data", bytes(source)
    elif isinstance(source, str | MutableString | Path):
        name = str(source) if isinstance(source, Path) else as_string("display-image", source)
        content = _read_image(name)
    else:
        raise wrong_type("display-image", "a path or bytes", source)
    for signature, mime_type in _IMAGE_SIGNATURES.items():
        if content.startswith(signature):
            return _show({mime_type: b64encode(content).decode(), "text/plain": "<image>"})
    if b"<svg" in content:
        return _show_svg(decode(content, name))
    raise LispError(f"display-image: {name} is not a PNG, JPEG, GIF or SVG image")


def _read_image(path: str) -> bytes:
    active().require_files("display-image")
    try:
        return Path(path).read_bytes()
    except (OSError, ValueError) as error:
        raise LispError(f"cannot read {path}: {getattr(error, 'strerror', error)}") from None


@BUILTINS.add(
    "(clear-output wait?)",
    "Clears the cell's output. Unless `wait` is false, that happens when there is more to show, "
    "so that an animation does not flicker.",
    "(clear-output true)",
)
def clear_output(wait: object = UNBOUND) -> object:
    is_true = active_evaluator().dialect.truth.implementation
    current_screen.get().clear(wait is UNBOUND or is_true(wait))
    return _nil()
