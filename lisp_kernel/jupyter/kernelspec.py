"""The folder that tells Jupyter how to start a kernel, and what it looks like."""

import json
from html import escape
from pathlib import Path
from zlib import crc32

from interpreter.language.dialect import Dialect
from lisp_kernel.references import METADATA_KEY

_LOGOS = {
    "zlisp": ("z", "#6741d9"),
    "mal": ("m", "#0b7a6b"),
    "inky": ("i", "#1c5fc4"),
    "losp": ("L", "#d9480f"),
    "sexpr": ("s", "#c2255c"),
    "lispish": ("li", "#4f7d0e"),
    "scheme": ("λ", "#b02a2a"),
}


def write_kernelspec(folder: Path, dialect: Dialect, reference: str, python: str) -> None:
    """Jupyter takes a bare `python` to mean its own, even in an environment that is not active.

    `-P` keeps the notebook's folder from hiding this package's modules.
    """
    specification = {
        "argv": [python, "-P", "-m", "lisp_kernel.jupyter", reference, "-f", "{connection_file}"],
        "display_name": dialect.title,
        "language": dialect.name,
        "metadata": {"debugger": True, METADATA_KEY: reference},
    }
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "kernel.json").write_text(json.dumps(specification, indent=2) + "\n", "utf-8")
    (folder / "logo-svg.svg").write_text(logo(dialect.name), "utf-8")


def logo(name: str) -> str:
    """An initial between parentheses, on a colour of the dialect's own."""
    letters, colour = _LOGOS.get(name, (name[0], f"hsl({crc32(name.encode()) % 360}, 60%, 36%)"))
    return f"""\
<svg xmlns="http://www.w3.org/2000/svg" width="64" height="64" viewBox="0 0 64 64">
  <rect width="64" height="64" rx="13" fill="{colour}"/>
  <path d="M17 13Q3 32 17 51M47 13Q61 32 47 51" fill="none" stroke="#fff" stroke-opacity=".7"
        stroke-width="4" stroke-linecap="round"/>
  <text x="32" y="41" text-anchor="middle" fill="#fff" font-size="28" font-weight="bold"
        font-family="Helvetica, Arial, sans-serif">{escape(letters)}</text>
</svg>
"""
