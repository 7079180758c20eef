"""Files, for a program that has been granted them."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO
from weakref import finalize

from interpreter.data.types import BOOLEAN
from interpreter.dialects.scheme.checks import as_procedure
from interpreter.dialects.scheme.library.ports.opening import call_and_close, with_current
from interpreter.dialects.scheme.library.ports.port import InputPort, OutputPort, Port
from interpreter.dialects.scheme.values import FileError
from interpreter.errors import LispError
from interpreter.host.files import find_file, read_bytes, read_text
from interpreter.runtime.builtins import Library
from interpreter.runtime.checks import as_string
from interpreter.runtime.context import active, brief

BUILTINS = Library()


class FileOutput(OutputPort):
    """Nothing is held back, so nothing is lost however the program ends."""

    def __init__(self, stream: BinaryIO, *, is_textual: bool, name: str) -> None:
        super().__init__(is_textual=is_textual, name=name)
        self._stream = stream
        self._release = finalize(self, stream.close)

    def _send(self, data: Any) -> None:
        try:
            data = data.encode() if self.is_textual else data
            while data:
                data = data[self._stream.write(data) :]
        except (OSError, ValueError) as error:
            raise FileError(f"cannot write {brief(self.name)}: {_reason(error)}") from None

    def close(self) -> None:
        super().close()
        self._release()


def _reason(error: Exception) -> str:
    return (getattr(error, "strerror", None) or str(error)).lower()


@contextmanager
def _using(who: str, filename: object, verb: str) -> Iterator[str]:
    """Checks the grant, and makes a file error of whatever goes wrong."""
    name = as_string(who, filename)
    try:
        active().require_files(who)
        yield name
    except (OSError, ValueError) as error:
        raise FileError(f"{who}: cannot {verb} {brief(name)}: {_reason(error)}") from None
    except LispError as error:
        if type(error) is not LispError:  # such as a limit
            raise
        raise FileError(f"{who}: {error.message.removeprefix(f'{who}: ')}") from None


def _open_input(who: str, filename: object, is_textual: bool = True) -> Port:
    with _using(who, filename, "read") as name:
        return InputPort(read_text(name) if is_textual else read_bytes(name), name)


def _open_output(who: str, filename: object, is_textual: bool = True, mode: str = "wb") -> Port:
    with _using(who, filename, "write") as name:
        stream: Any = open(os.path.expanduser(name), mode, buffering=0)  # noqa: SIM115
        return FileOutput(stream, is_textual=is_textual, name=name)


@BUILTINS.add(
    "(open-input-file name)", "A port that gives a file's text.", '(open-input-file "notes.txt")'
)
def open_input_file(name: object) -> Port:
    return _open_input("open-input-file", name)


@BUILTINS.add(
    "(open-binary-input-file name)",
    "A port that gives a file's bytes.",
    '(open-binary-input-file "logo.png")',
)
def open_binary_input_file(name: object) -> Port:
    return _open_input("open-binary-input-file", name, is_textual=False)


@BUILTINS.add(
    "(open-output-file name append?)",
    "A port that writes text to a file, in UTF-8. It replaces the file, unless told to append.",
    '(open-output-file "notes.txt")',
)
def open_output_file(name: object, append: object = False) -> Port:
    return _open_output("open-output-file", name, True, "wb" if append is False else "ab")


@BUILTINS.add(
    "(open-binary-output-file name append?)",
    "A port that writes bytes to a file. It replaces the file, unless told to append.",
    '(open-binary-output-file "data.bin")',
)
def open_binary_output_file(name: object, append: object = False) -> Port:
    return _open_output("open-binary-output-file", name, False, "wb" if append is False else "ab")


def _callers(
    with_port: str, as_current: str, open_file: Callable[[str, object], Port], uses: tuple[str, str]
) -> None:
    direction = with_port.split("-")[2]

    @BUILTINS.add(
        f"({with_port} name procedure)",
        f"Opens the file for {direction}, calls the procedure with the port, and closes it.",
        f'({with_port} "notes.txt" {uses[0]})',
    )
    def call_with_file(_hops: int, name: object, procedure: object) -> object:
        procedure = as_procedure(with_port, procedure)
        return call_and_close(open_file(with_port, name), procedure)

    @BUILTINS.add(
        f"({as_current} name thunk)",
        f"Opens the file, calls the thunk with it as the current {direction} port, and closes it.",
        f'({as_current} "notes.txt" {uses[1]})',
    )
    def with_file(_hops: int, name: object, thunk: object) -> object:
        procedure = with_current(as_procedure(as_current, thunk))
        return call_and_close(open_file(as_current, name), procedure)


_callers("call-with-input-file", "with-input-from-file", _open_input, ("read-line", "read-line"))
_callers(
    "call-with-output-file",
    "with-output-to-file",
    _open_output,
    ("(lambda (port) (write 42 port))", "(lambda () (write 42))"),
)


@BUILTINS.add(
    "(file-exists? name)",
    "Whether there is such a file or folder.",
    '(file-exists? "notes.txt")',
    gives=BOOLEAN,
)
def file_exists(filename: object) -> bool:
    with _using("file-exists?", filename, "look for") as name, suppress(OSError):
        return bool(name) and find_file(Path(name)).exists()
    return False


@BUILTINS.add("(delete-file name)", "Deletes the file.", '(delete-file "notes.txt")')
def delete_file(filename: object) -> None:
    with _using("delete-file", filename, "delete") as name:
        find_file(Path(name)).unlink()
