"""The archive of Python that a kernel in a browser unpacks: this installation's own code."""

from collections.abc import Iterator
from importlib import metadata
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

_OWN = ("interpreter", "lisp_kernel")
#: Each is pure Python, or can do without its compiled part.
_BORROWED = ("pyrsistent", "pygments", "wcwidth")
_LEFT_OUT = tuple(
    f"lisp_kernel/{name}/" for name in ("commands", "course", "jupyter", "marking", "site")
)
_USELESS_SUFFIXES = (".pyc", ".pyi", ".so", ".pyd", ".c", ".typed")
#: The other lexers would double the download.
_LEXERS = ("__init__", "_mapping", "data", "python")


def packages_archive() -> bytes:
    """The same files give the same bytes, so that browsers may keep their copy."""
    archive = BytesIO()
    with ZipFile(archive, "w") as zipped:
        for name, path in sorted({**dict(_code()), **dict(_licences())}.items()):
            zipped.writestr(ZipInfo(name), path.read_bytes(), ZIP_DEFLATED)
    return archive.getvalue()


def _code() -> Iterator[tuple[str, Path]]:
    for package in (*_OWN, *_BORROWED):
        spec = find_spec(package)
        assert spec and spec.origin, "they are all dependencies"
        root = Path(spec.origin).parent
        for path in root.rglob("*"):
            name = path.relative_to(root.parent).as_posix()
            unused_lexer = name.startswith("pygments/lexers/") and path.stem not in _LEXERS
            is_useless = name.startswith(_LEFT_OUT) or name.endswith(_USELESS_SUFFIXES)
            if path.is_file() and not (unused_lexer or is_useless or "__pycache__" in name):
                yield name, path


def _licences() -> Iterator[tuple[str, Path]]:
    for distribution in ("lisp-kernel", *_BORROWED):
        for file in metadata.files(distribution) or ():
            if file.name.upper().startswith(("LICENSE", "LICENCE", "AUTHORS")):
                yield f"licences/{distribution}/{file.name}", Path(str(file.locate()))
