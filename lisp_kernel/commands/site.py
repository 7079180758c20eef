"""`lisp-kernel site`"""

import json
import shutil
import sys
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from shlex import quote
from tempfile import TemporaryDirectory

from interpreter import LispError, dialects
from lisp_kernel.site import pyodide
from lisp_kernel.site.lite import build_site

_UNPUBLISHED = ("__pycache__", "node_modules")


def make_site(notebooks: Path, out: Path, pyodide_copy: Path | None) -> int:
    if not (find_spec("jupyterlite_core") and find_spec("jupyter_server")):
        raise LispError(
            "a site needs JupyterLite: install lisp-kernel with its extra, "
            'as by pip install ".[site]" in its folder'
        )
    try:
        _check_folders(notebooks, out)
        if pyodide_copy:
            pyodide.check_copy(pyodide_copy)
        with TemporaryDirectory(prefix="lisp-kernel-site-") as temporary:
            workshop = Path(temporary).resolve()
            files = _gather(notebooks, workshop / "files")
            published = sorted(files.rglob("*.ipynb"))
            for notebook in published:
                _warn_of_kernel(notebook, notebooks / notebook.relative_to(files))
            out.parent.mkdir(parents=True, exist_ok=True)
            _deliver(build_site(files, workshop, pyodide_copy), out)
    except OSError as error:
        raise LispError(f"cannot use {error.filename or out}: {error.strerror}") from None
    count = len(published)
    print(f"Built {out}, with {count} notebook{'s' * (count != 1)}. To try it:")
    print(f"python -m http.server --bind 127.0.0.1 --directory {quote(str(out))}")
    return 0


def _check_folders(notebooks: Path, out: Path) -> None:
    if not notebooks.is_dir():
        problem = "is a file; give its folder" if notebooks.exists() else "does not exist"
        raise LispError(f"{notebooks} {problem}")
    if out.resolve().is_relative_to(notebooks.resolve()):
        raise LispError(f"{out} is inside {notebooks}, all of which is published; choose another")
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise LispError(f"{out} is not an empty folder; remove it, or choose another")


def _gather(folder: Path, copy: Path, above: tuple[Path, ...] = ()) -> Path:
    """Links are followed. `copytree` would go round and round one that leads back up."""
    if folder.resolve() in above:
        raise LispError(f"{folder} is a link to a folder that holds it")
    copy.mkdir()
    for path in folder.iterdir():
        if path.name.startswith(".") or path.name in _UNPUBLISHED:
            continue
        if path.is_dir():
            _gather(path, copy / path.name, (*above, folder.resolve()))
        else:
            shutil.copyfile(path, copy / path.name)
    return copy


def _warn_of_kernel(notebook: Path, original: Path) -> None:
    with suppress(ValueError, LookupError, TypeError, OSError):  # then the page asks for a kernel
        name = json.loads(notebook.read_bytes())["metadata"]["kernelspec"]["name"]
        if name not in dialects.BUILT_IN:
            print(f"{original} asks for the kernel {name}, which a site lacks.", file=sys.stderr)


def _deliver(site: Path, out: Path) -> None:
    """Half a site would stand in the way of the next attempt."""
    out.mkdir(exist_ok=True)
    names = [path.name for path in site.iterdir()]
    try:
        for name in names:
            shutil.move(site / name, out / name)
    except BaseException:
        for name in names:
            shutil.rmtree(out / name, ignore_errors=True)
            (out / name).unlink(missing_ok=True)
        raise
