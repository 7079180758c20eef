"""Reading the text of a user's file."""

from os import PathLike
from pathlib import Path

from interpreter.errors import LispError


def read_text(path: str | PathLike[str]) -> str:
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise LispError(f"cannot read {path}: {error.strerror}") from None
    except ValueError as error:
        raise LispError(f"cannot read {path!r}: {error}") from None
    return decode(data, str(path))


def decode(data: bytes, name: str) -> str:
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise LispError(f"cannot read {name}: it is not UTF-8 text") from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
