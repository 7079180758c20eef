"""Finding Python's objects and names from code that is being typed. Nothing is called."""

from __future__ import annotations

import builtins
import inspect
import re
import sys
from contextlib import suppress
from importlib import import_module
from types import ModuleType, SimpleNamespace

from interpreter import Interpreter
from interpreter.syntax.tokens import TRIVIA, Token
from lisp_kernel.names.entries import python_signature
from lisp_kernel.results import is_python_object
from lisp_kernel.session import Session

_IMPORT = "py-import"
_TAKE_ATTRIBUTE_NAMES = ("py-get", "py-set", "py-method", ".")


def _before_string(tokens: list[Token]) -> list[object]:
    return [token.datum for token in tokens[:-1] if token.category not in TRIVIA]


def names_a_module(tokens: list[Token]) -> bool:
    """Whether the last token, a string, is what is to be imported."""
    return _before_string(tokens)[-1:] == [_IMPORT]


def owner_of_string(lisp: Interpreter, tokens: list[Token]) -> list[object]:
    """The object, if any, of which the last token, a string, names an attribute."""
    match _before_string(tokens):
        case [*_, operator, _, importer, str(module), _] if (
            operator in _TAKE_ATTRIBUTE_NAMES and importer == _IMPORT
        ):
            with suppress(Exception):
                return [import_module(module)]
        case [*_, operator, str(name)] if name in lisp:
            value = lisp.environment.get(name)
            if operator in _TAKE_ATTRIBUTE_NAMES:
                return [lisp[name] if not is_python_object(value) else value]
    return []


def cell_globals(session: Session) -> object:
    """What a `%%python` cell can see, as an object's attributes."""
    return SimpleNamespace(**{**vars(builtins), **session.python_namespace, "lisp": session.lisp})


def dotted_name(text: str, cursor: int) -> str:
    """The name such as `os.path.jo` that ends at the cursor."""
    match = re.match(r"[\w.]*", text[:cursor][::-1])
    return match[0][::-1] if match else ""


def follow(owner: object, path: str) -> list[object]:
    """What a dotted path leads to, if anything."""
    try:
        for name in filter(None, path.split(".")):
            owner = getattr(owner, name)
    except Exception:
        return []
    return [owner]


def attributes(owner: object, prefix: str) -> list[str]:
    with suppress(Exception):
        return [name for name in dir(owner) if prefix.startswith("_") or not name.startswith("_")]
    return []


def describe(owner: object, name: str) -> tuple[str, str]:
    value = inspect.getattr_static(owner, name, None)  # a property may be slow, or have effects
    if isinstance(value, ModuleType):
        return "module", ""
    if not (callable(value) or isinstance(value, classmethod)):
        return "attribute", ""
    signature = "".join(map(python_signature, follow(owner, name)))
    return "class" if isinstance(value, type) else "function", signature


def modules(prefix: str) -> list[str]:
    from pkgutil import iter_modules

    package, dot, _ = prefix.rpartition(".")
    paths = getattr(sys.modules.get(package), "__path__", []) if dot else None
    names = {package + dot + each.name for each in iter_modules(paths)}
    names |= {name for name in sys.modules if name.rpartition(".")[0] == package}
    names |= set(() if dot else sys.builtin_module_names)
    return sorted(n for n in names if n.startswith(prefix) and (prefix or not n.startswith("_")))
