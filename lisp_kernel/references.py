"""Finding the dialect that a command line or a kernelspec refers to.

A reference is a dialect's name, a Python file, or `module:attribute`. A file may have
`:attribute` after it too.
"""

import re
import sys
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import module_from_spec
from pathlib import Path
from types import ModuleType

from interpreter import LispError, dialects
from interpreter.language.dialect import Dialect

#: Where a kernelspec's metadata keeps its reference.
METADATA_KEY = "lisp_kernel_dialect"

_REFERENCE = re.compile(r"(?P<place>.*?)(?::(?P<attribute>\w+))?", re.DOTALL)


def _split(reference: str) -> tuple[str, str | None]:
    match = _REFERENCE.fullmatch(reference)
    assert match is not None, "the pattern takes any text"
    return match["place"], match["attribute"]


def _is_file(place: str) -> bool:
    return place.lower().endswith(".py")


def start_up_folder() -> Path:
    from jupyter_core.paths import jupyter_config_dir

    return Path(jupyter_config_dir(), "lisp-kernel", "startup")


def resolve(reference: str) -> Dialect:
    place, attribute = _split(reference)
    if _is_file(place):
        return _dialect_in(_run_file(Path(place).expanduser()), attribute, place)
    if attribute:
        return _dialect_in(_import(place), attribute, place)
    try:
        return dialects.load(place)
    except ValueError as error:
        raise LispError(str(error)) from None


def lasting(reference: str) -> str:
    """A reference to the same dialect that holds in any folder, and with any `PYTHONPATH`."""
    place, attribute = _split(reference)
    if attribute and not _is_file(place):
        file = getattr(_import(place), "__file__", None) or ""
        place = place if "site-packages" in file or not _is_file(file) else file
    if _is_file(place):
        place = str(Path(place).expanduser().absolute())
    return f"{place}:{attribute}" if attribute else place


def _import(name: str) -> ModuleType:
    sys.path.append(str(Path.cwd()))
    try:
        return import_module(name)
    except ModuleNotFoundError as error:
        raise LispError(f"cannot import {name}: {error}") from None


def _run_file(path: Path) -> ModuleType:
    """Its neighbours can be imported, and so can the package that it is part of."""
    if not path.is_file():
        raise LispError(f"cannot read {path}: there is no such file")
    root, packages = path.absolute().parent, list[str]()
    while (root / "__init__.py").is_file():
        root, packages = root.parent, [root.name, *packages]
    sys.path.append(str(root))
    if packages:
        return import_module(".".join([*packages, path.stem]).removesuffix(".__init__"))
    name = f"lisp_kernel_dialect_{path.stem}"  # its own name may be some other module's too
    loader = SourceFileLoader(name, str(path))
    module = sys.modules[name] = module_from_spec(ModuleSpec(name, loader, origin=str(path)))
    module.__file__ = str(path.absolute())
    loader.exec_module(module)
    return module


def _dialect_in(module: ModuleType, attribute: str | None, place: str) -> Dialect:
    """With no attribute, it is `DIALECT`, or else the module's one dialect of its own."""
    if attribute or hasattr(module, "DIALECT"):
        found = getattr(module, attribute or "DIALECT", None)
        if not isinstance(found, Dialect):
            raise LispError(f"{place} has no Dialect named {attribute or 'DIALECT'}")
        return found
    own = {
        value: name
        for name, value in vars(module).items()
        if isinstance(value, Dialect) and value.name not in dialects.BUILT_IN
    }
    if not own:
        raise LispError(f"{place} defines no Dialect")
    if len(own) > 1:
        choices = " or ".join(f"{place}:{name}" for name in own.values())
        raise LispError(f"{place} defines several dialects; say {choices}")
    return next(iter(own))


@cache
def installed_dialect(name: str) -> Dialect:
    """A dialect that is known by name, or that has a kernel of that name."""
    for known in dialects.names():
        if known.lower() == name.lower():
            return dialects.load(known)
    from jupyter_client.kernelspec import KernelSpecManager

    return resolve(KernelSpecManager().get_kernel_spec(name).metadata[METADATA_KEY])
