"""Text is UTF-8 where the surroundings claim ASCII, which only means that no one set them up."""

import codecs
import io
import os
import sys


def restart_if_locale_is_ascii() -> None:
    """Only Python's UTF-8 mode mends arguments and file names too, and it is set at the start."""
    if _is_ascii(sys.getfilesystemencoding()) and "utf8" not in sys._xoptions:
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])


def prepare_streams() -> None:
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(
                encoding="utf-8" if _is_ascii(stream.encoding) else stream.encoding,
                errors="replace" if stream is sys.stdin else "backslashreplace",
            )


def _is_ascii(encoding: str) -> bool:
    return codecs.lookup(encoding).name == "ascii"
