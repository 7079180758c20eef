"""Files as people save them."""

import codecs
import io
import unicodedata

import pytest

from interpreter import Interpreter, LispError
from interpreter.host.files import decode, read_stream, read_text
from tests.support.phrases import PHRASES, every_dialect

TEXT = '; déjà vu \u2013 5 €\n(def größe "é\u00a0» Fuß\u201c")\n\n(oops)\n'

ENCODINGS = {
    "UTF-8": lambda text: text.encode(),
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-8 with two marks": lambda text: codecs.BOM_UTF8 + text.encode("utf-8-sig"),
    "UTF-16": lambda text: codecs.BOM_UTF16_LE + text.encode("utf-16-le"),
    "UTF-16, big end first": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-16, big end first, without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "Windows-1252 with an end mark": lambda text: text.encode("cp1252") + b"\x1a",
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"], ids=repr)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_encoding_and_line_end_gives_the_same_text(encoding, line_end):
    assert decode(ENCODINGS[encoding](TEXT.replace("\n", line_end)), "file") == TEXT


@pytest.mark.parametrize("data", [b"", codecs.BOM_UTF8, codecs.BOM_UTF16_LE])
def test_an_empty_file_is_empty_text(data):
    assert decode(data, "file") == ""


@pytest.mark.parametrize(
    ("data", "reason"),
    [
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "it is a binary file"),
        (b"PK\x03\x04\x14\x00\x06\x00\x08\x00", "it is a binary file"),
        (b"\x1f\x8b\x08\x08\xa7", "it is a binary file"),
        (bytes(64), "it is a binary file"),
        ("é\n\n".encode() + "é".encode("cp1252"), "line 1 has UTF-8, and line 3 has something"),
        ("\n; привет".encode("cp1251"), "line 2 is in neither UTF-8 nor Windows-1252"),
        ("; こんにちは、世界".encode("shift-jis"), "line 1 is in neither UTF-8 nor Windows-1252"),
        (codecs.BOM_UTF8 + b"\r\n\xe9", "marked as UTF-8, but line 2 is not"),
        ("a\nb".encode("utf-16")[:-1], "marked as UTF-16-.E, but line 2 is not"),
    ],
)
def test_what_cannot_be_read_surely_is_refused_with_the_cause(data, reason):
    with pytest.raises(LispError, match=f"^cannot read file: .*{reason}"):
        decode(data, "file")


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("absent.zlisp", "there is no such file"),
        ("two\nlines", "there is no such file"),
        ("", "it is a directory"),
        ("nul\0", "null"),
        ("x" * 5000, ""),
    ],
    ids=lambda text: repr(text[:12]),
)
def test_a_bad_path_gets_one_line(tmp_path, name, reason):
    with pytest.raises(LispError, match=f"^cannot read .*: .*{reason}.*\\Z"):
        read_text(tmp_path / name)


@pytest.mark.parametrize(("saved", "typed"), [("NFC", "NFC"), ("NFD", "NFC"), ("NFC", "NFD")])
def test_a_path_may_have_spaces_and_accents(tmp_path, saved, typed):
    (tmp_path / unicodedata.normalize(saved, "mon été.ZL")).write_text("1")
    assert read_text(tmp_path / unicodedata.normalize(typed, "mon été.ZL")) == "1"


def test_an_endless_stream_is_refused():
    class Endless(io.RawIOBase):
        def read(self, size):
            return b" " * size

    with pytest.raises(LispError, match="too large"):
        read_stream(Endless(), "<stdin>")


@every_dialect
@pytest.mark.parametrize("space", [" ", "\u00a0", "\u202f", "\t"], ids=repr)
@pytest.mark.parametrize("first_line", ["", "#!/usr/bin/env lisp-kernel"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=repr)
def test_layout_changes_neither_results_nor_lines(dialect, space, first_line, line_end):
    phrases = PHRASES[dialect]
    code = f'{phrases.comment} a note\n{phrases.define("x", "(+ 1 2)")}(+ x true "a")'
    lisp = Interpreter(dialect)
    with pytest.raises(LispError) as caught:
        lisp.eval(f"{first_line}\n{code.replace(' ', space)}".replace("\n", line_end))
    assert (lisp["x"], caught.value.span.line) == (3, 4)


@pytest.mark.parametrize(
    ("dialect", "load"), [("zlisp", "load-file"), ("mal", "load-file"), ("inky", "load")]
)
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_loaded_file_runs_and_its_errors_are_placed_in_it(tmp_path, dialect, load, encoding):
    text = "#!/bin/lisp\n" + PHRASES[dialect].define("größe", '"5 €"') + "\n(+ 1 oops)"
    path = tmp_path / "mes règles.LSP"
    path.write_bytes(ENCODINGS[encoding](text.replace("\n", "\r\n")))
    lisp = Interpreter(dialect, files=True)
    lisp["path"] = str(path)
    with pytest.raises(LispError, match="oops") as caught:
        lisp.eval(f"({load} path)")
    assert lisp["größe"] == "5 €"
    assert str(caught.value.span) == f"{path}:4:6"
