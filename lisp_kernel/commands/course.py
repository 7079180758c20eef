"""`lisp-kernel course`"""

import shutil
from pathlib import Path

from interpreter import LispError

_PACKAGE = Path(__file__).parents[1]


def copy_course(target: Path, *, solutions: bool) -> int:
    """A file that is there already may hold someone's work, so it is never replaced."""
    # A wheel has the course inside the package, and a checkout has it alongside.
    root = _PACKAGE / "course" if (_PACKAGE / "course").is_dir() else _PACKAGE.parent
    copies = _copies(root / "notebooks", target)
    if solutions:
        copies |= _copies(root / "solutions", target / "solutions")
    copied = 0
    try:
        for source, copy in copies.items():
            if not copy.exists():
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(source, copy)
                copied += 1
            elif copy.read_bytes() != source.read_bytes():
                print(f"Kept your {copy}, which differs from the course's.")
    except OSError as error:
        raise LispError(f"cannot write {error.filename or target}: {error.strerror}") from None
    print(f"Copied {copied} file{'s' * (copied != 1)}. Start with {target / '01-tour.ipynb'}")
    return 0


def _copies(folder: Path, target: Path) -> dict[Path, Path]:
    if not folder.is_dir():
        raise LispError(f"this installation has no course: {folder} is missing")
    inside = [path.relative_to(folder) for path in sorted(folder.rglob("*")) if path.is_file()]
    return {
        folder / path: target / path
        for path in inside
        if not any(part.startswith((".", "__")) for part in path.parts)
    }
