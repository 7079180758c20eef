import subprocess

import pytest

from interpreter import dialects
from tests.support.commands import LISP_KERNEL, lisp_kernel
from tests.support.phrases import PHRASES, every_dialect


@every_dialect
def test_the_extension_names_the_dialect(tmp_path, dialect):
    say = PHRASES[dialect]
    for extension in dialects.load(dialect).extensions:
        path = tmp_path / f"my café{extension.upper()}"
        program = f"#!/usr/bin/env lisp-kernel\n{say.descend()}(down 100000)\n{say.greeting}"
        path.write_bytes(program.replace("\n", "\r\n").encode("utf-16"))
        assert lisp_kernel("run", path) == (0, "hi\n", "")


@pytest.mark.parametrize(
    "arguments",
    [["--dialect", "mal", "-"], ["-", "--dialect", "mal"], ["-", "--dialect=mal"]],
)
def test_standard_input_and_arguments(arguments):
    outcome = lisp_kernel("run", *arguments, "a b", "--help", input="(prn *ARGV*)")
    assert outcome == (0, '("a b" "--help")\n', "")


def test_a_program_reads_standard_input(tmp_path):
    (tmp_path / "echo.zl").write_text("(println (readline) (readline))")
    assert lisp_kernel("run", tmp_path / "echo.zl", input="one\n") == (0, "one nil\n", "")


def test_an_error_comes_after_the_output_with_its_place(tmp_path):
    (tmp_path / "a.zl").write_text("(println 1)\n(prnitln 2)")
    assert lisp_kernel("run", "a.zl", cwd=tmp_path) == (
        1,
        "1\n",
        "NameError: 'prnitln' not found\nat a.zl:2:2\n   2 | (prnitln 2)\n     |  ^^^^^^^\n"
        "Did you mean println?\n",
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["gone.zl"], "gone.zl"),
        (["folder.zl"], "folder"),
        (["picture.zl"], "picture.zl"),
        (["notes.txt"], "give --dialect"),
        (["--dialect", "cobol", "notes.txt"], "no dialect named 'cobol'"),
        (["--dialect", "gone.py", "notes.txt"], "cannot read gone.py"),
        (["--dialect", "gone:DIALECT", "notes.txt"], "cannot import gone"),
        (["--dialect", "os:path", "notes.txt"], "os has no Dialect named path"),
    ],
)
def test_what_cannot_be_run_gets_one_line(tmp_path, arguments, cause):
    (tmp_path / "folder.zl").mkdir()
    (tmp_path / "picture.zl").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    (tmp_path / "notes.txt").write_text("1")
    status, output, errors = lisp_kernel("run", *arguments, cwd=tmp_path)
    assert (status, output, errors.count("\n")) == (1, "", 1)
    assert cause in errors


@pytest.mark.parametrize(
    "say", ["(try (println 1) (catch e 0))", '(py-method (py-import "builtins") "print" 1)']
)
def test_a_closed_pipe_ends_it_quietly(tmp_path, say):
    (tmp_path / "yes.zl").write_text(f"(defn yes () {say} (yes)) (yes)")
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*LISP_KERNEL, "run", tmp_path / "yes.zl"], **pipes) as child:
        assert child.stdout.readline() == b"1\n"
        child.stdout.close()
        assert (child.wait(60), child.stderr.read()) == (0, b"")


def test_a_terminal_that_lacks_a_character_gets_an_escape(monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "iso8859-5")
    assert lisp_kernel("run", "-", input='(println "é")') == (0, "\\xe9\n", "")
