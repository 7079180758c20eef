"""The paths by which a debugging client knows cells and files.

A cell's path is made from a hash of its text, so that the client can work it out too.
"""

import os
from weakref import WeakKeyDictionary

from ipykernel.compiler import murmur2_x86

from interpreter.host.files import read_text
from interpreter.spans import Source
from lisp_kernel.protocol.client import sendable
from lisp_kernel.protocol.history import History

HASH_METHOD, HASH_SEED = "Murmur2", 0xC70F6907
#: No such folder is made: the client asks the kernel for a cell's text.
#: JupyterLab shows a cell's number in place of its path only if that has `ipykernel_` in it.
PREFIX = f"/ipykernel_{os.getpid()}/"


class CellPaths:
    def __init__(self, history: History, suffix: str) -> None:
        self.suffix = suffix
        self._history = history
        self._texts: dict[str, str] = {}
        self._paths: WeakKeyDictionary[Source, str] = WeakKeyDictionary()

    def add(self, text: str) -> str:
        path = f"{PREFIX}{murmur2_x86(sendable(text), HASH_SEED)}{self.suffix}"
        self._texts[path] = text
        return path

    def path_of(self, source: Source) -> str:
        """A source may be only the part of a cell that follows a magic."""
        if source not in self._paths:
            cell = self._history.code_named(source.name)
            is_file = cell is None and os.path.isfile(source.name)
            path = os.path.realpath(source.name) if is_file else self.add(cell or source.text)
            self._texts.setdefault(path, source.text)
            self._paths[source] = path
        return self._paths[source]

    def canonical(self, path: str) -> str:
        return path if path.startswith(PREFIX) else os.path.realpath(path)

    def text_at(self, path: str) -> str | None:
        """None for a cell that the kernel has not been shown."""
        if path in self._texts:
            return self._texts[path]
        return read_text(path) if os.path.isfile(path) else None
