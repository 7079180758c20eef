"""Where a site gets Pyodide."""

import json
import shutil
from pathlib import Path

from interpreter import LispError

#: The one that `browser/site/package.json` has, and so the one that is tested.
VERSION = "314.0.8"
CDN = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"

_PYTHON = "3.14."
_LOCK = "pyodide-lock.json"
_SCRIPTS = {"loader": "pyodide.mjs", "runtime": "pyodide.asm.mjs"}
_FILES = (*_SCRIPTS.values(), "pyodide.asm.wasm", "python_stdlib.zip", _LOCK)
_ADVICE = f"`npm install pyodide@{VERSION}` puts the right one in node_modules/pyodide"


def check_copy(folder: Path) -> None:
    if not folder.is_dir():
        raise LispError(f"there is no folder {folder}; {_ADVICE}")
    for name in _FILES:
        if not (folder / name).is_file():
            raise LispError(f"{folder} is not Pyodide 314: it has no {name}; {_ADVICE}")
    try:
        python = str(json.loads((folder / _LOCK).read_bytes())["info"]["python"])
    except (ValueError, LookupError, TypeError):
        raise LispError(f"{folder / _LOCK} is damaged; {_ADVICE}") from None
    if not python.startswith(_PYTHON):
        raise LispError(f"{folder} is not Pyodide 314: its Python is {python}; {_ADVICE}")


def provide(copy: Path | None, site: Path) -> dict[str, str]:
    """The addresses of its scripts, in the site or on the CDN."""
    if not copy:
        return {role: CDN + name for role, name in _SCRIPTS.items()}
    # A browser runs no script whose type the host gets wrong, and many do not know `.mjs`.
    places = {name: f"pyodide/{name.replace('.mjs', '.js')}" for name in _FILES}
    (site / "pyodide").mkdir()
    for name, place in places.items():
        shutil.copyfile(copy / name, site / place)
    return {role: places[name] for role, name in _SCRIPTS.items()}
