"""`lisp-kernel install`"""

import shutil
import sys
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, files
from pathlib import Path
from tempfile import TemporaryDirectory

from jupyter_client.kernelspec import KernelSpecManager

from interpreter import LispError, dialects
from interpreter.language.dialect import Dialect
from lisp_kernel import references
from lisp_kernel.jupyter.kernelspec import write_kernelspec


def install_kernels(chosen: Sequence[str] | None, prefix: str | None) -> int:
    """Each kernel starts this very Python, whichever environment Jupyter runs in."""
    found = {each: references.resolve(each) for each in chosen or dialects.names()}
    for dialect in found.values():
        _check_name(dialect)
    for reference, dialect in found.items():
        with TemporaryDirectory() as temporary:
            folder = Path(temporary, dialect.name)
            write_kernelspec(folder, dialect, references.lasting(reference), sys.executable)
            _copy_pictures(dialect.name, folder)
            try:
                place = KernelSpecManager().install_kernel_spec(
                    str(folder), user=prefix is None, prefix=prefix
                )
            except OSError as error:
                raise LispError(f"cannot install in {error.filename}: {error.strerror}") from None
        print(f"Installed the kernel {dialect.name.lower()} in {place}")
    return 0


def _check_name(dialect: Dialect) -> None:
    name = dialect.name
    if name.lower() in dialects.BUILT_IN and dialect is not dialects.load(name.lower()):
        raise LispError(f"{name} is a built-in dialect; choose another name")


def _copy_pictures(name: str, folder: Path) -> None:
    """The built-in dialects' logos as PNG, for the clients that cannot show SVG."""
    try:
        installed = files("lisp-kernel") or []
    except PackageNotFoundError:
        return
    for each in installed:
        if each.parent.name == name and each.suffix == ".png" and Path(each.locate()).is_file():
            shutil.copy(each.locate(), folder)
