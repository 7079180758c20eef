"""Reading the text of a user's file, however it was saved."""

import codecs
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from interpreter.errors import LispError
from interpreter.limits import charge_text, check_text

MAX_FILE_BYTES = 64 * 2**20

_CHUNK_BYTES = 2**20
_WIDEST_CHARACTER = 4
_MARKS = {  # UTF-32's little-endian mark starts as UTF-16's does, so it comes first
    codecs.BOM_UTF32_LE: "UTF-32-LE",
    codecs.BOM_UTF32_BE: "UTF-32-BE",
    codecs.BOM_UTF8: "UTF-8",
    codecs.BOM_UTF16_LE: "UTF-16-LE",
    codecs.BOM_UTF16_BE: "UTF-16-BE",
}
_END_OF_FILE = "\x1a"  # DOS tools, `copy` among them, still append it
_CONTROL = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")
#: Accented letters and punctuation in UTF-8. As Windows-1252 they would be nonsense.
_SURELY_UTF_8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x88][\x80-\xbf]|\xf0\x9f[\x80-\xbf]")
#: No Western word has four accented letters in a row. Other alphabets' code pages do.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|([\xa1-\xff])(?!\1{3})[\xa1-\xff]{3}")
_ADVICE = "save it as UTF-8"


def read_text(path: str | os.PathLike[str]) -> str:
    with _opened(path) as (stream, name):
        return read_stream(stream, name)


def read_bytes(path: str) -> bytes:
    with _opened(path) as (stream, name):
        return _all_of(stream, name)


@contextmanager
def _opened(path: str | os.PathLike[str]) -> Iterator[tuple[BinaryIO, str]]:
    name = os.fspath(path)
    name = name if name.isprintable() and name else repr(name)
    try:
        found = find_file(Path(path))
        if found.is_dir():  # Windows would say only that permission is denied
            raise _refusal(name, "it is a directory, not a file")
        with found.open("rb") as stream:
            yield stream, name
    except FileNotFoundError:
        raise _refusal(name, "there is no such file") from None
    except (OSError, ValueError) as error:
        raise _refusal(name, getattr(error, "strerror", None) or str(error)) from None


def read_stream(stream: BinaryIO, name: str) -> str:
    """The text up to the stream's end. An endless one is refused, not read."""
    return decode(_all_of(stream, name), name)


def _all_of(stream: BinaryIO, name: str) -> bytes:
    data = bytearray()
    while len(data) <= MAX_FILE_BYTES and (chunk := stream.read(_CHUNK_BYTES)):
        data += chunk
        charge_text(len(chunk))
        check_text(len(data) // _WIDEST_CHARACTER - 1)
    _check_size(len(data), name)
    return bytes(data)


def _check_size(size: int, name: str) -> None:
    if size > MAX_FILE_BYTES:
        raise _refusal(name, f"it is too large: the limit is {MAX_FILE_BYTES // 2**20} MiB")


def decode(data: bytes, name: str) -> str:
    """The text of a file's bytes, with every line end a newline."""
    _check_size(len(data), name)
    text = _decode_marked(data, name)
    if text is None:
        text = _decode_unmarked(data, name)
    if "\0" in text:
        raise _not_text(name)
    return _with_newlines(text.lstrip("\ufeff").removesuffix(_END_OF_FILE))


def find_file(path: Path) -> Path:
    """An accent may be stored apart from its letter, as macOS does, and looks no different."""
    spellings = [unicodedata.normalize(form, str(path)) for form in ("NFC", "NFD")]
    candidates = [path, *map(Path, spellings), Path(os.path.expanduser(path))]
    return next((each for each in candidates if each.exists()), path)


def _decode_marked(data: bytes, name: str) -> str | None:
    encoding = next((each for mark, each in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None:
        return None
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = _line_at(data, error.start, encoding)
        reason = f"it is marked as {encoding}, but line {line} is not; {_ADVICE}"
        raise _refusal(name, reason) from None


def _decode_unmarked(data: bytes, name: str) -> str:
    if b"\0" in data:
        return _decode_utf_16(data, name)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError as error:
        first_fault = error.start
    if _CONTROL.search(data.decode("latin-1")):
        raise _not_text(name)
    if utf_8 := _SURELY_UTF_8.search(data):
        good, bad = _line_at(data, utf_8.start()), _line_at(data, first_fault)
        reason = f"it mixes encodings: line {good} has UTF-8, and line {bad} has something else"
        raise _refusal(name, f"{reason}; {_ADVICE}")
    if foreign := _NOT_WESTERN.search(data):
        line = _line_at(data, foreign.start())
        raise _refusal(name, f"line {line} is in neither UTF-8 nor Windows-1252; {_ADVICE}")
    return data.decode("cp1252")


def _decode_utf_16(data: bytes, name: str) -> str:
    """Without its mark, UTF-16 is known by the zero byte that goes with each ASCII character."""
    even, odd = data[::2].count(0), data[1::2].count(0)
    if max(even, odd) * 8 >= len(data):
        try:
            text = data.decode("utf-16-le" if odd > even else "utf-16-be")
        except UnicodeDecodeError:
            raise _not_text(name) from None
        if not _CONTROL.search(text):
            return text
    raise _not_text(name)


def _with_newlines(text: str) -> str:
    # Python on Windows, given "\r\n" to write, doubles the "\r".
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _line_at(data: bytes, offset: int, encoding: str = "latin-1") -> int:
    return _with_newlines(data[:offset].decode(encoding)).count("\n") + 1


def _not_text(name: str) -> LispError:
    return _refusal(name, "it is a binary file, not text")


def _refusal(name: str, reason: str) -> LispError:
    return LispError(f"cannot read {name}: {reason}")
