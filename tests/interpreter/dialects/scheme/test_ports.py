"""Ports that reach outside the interpreter, and reading back what was written."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interpreter import Interpreter, LispError
from interpreter.data.text import Char
from interpreter.data.values import Symbol
from tests.support.agreement import quick


@pytest.fixture
def lisp(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Interpreter("scheme", files=True)


def typing(*lines):
    left = list(lines)
    return Interpreter("scheme", input=lambda _: left.pop(0) if left else None), left


def test_a_file_has_what_was_written_even_before_it_is_closed(lisp, tmp_path):
    lisp.eval('(define port (open-output-file "a.txt")) (write \'(λ "b") port)')
    assert (tmp_path / "a.txt").read_text("utf-8") == '(λ "b")'
    lisp.eval('(call-with-port (open-output-file "a.txt" #t) (lambda (port) (display " 1" port)))')
    code = '(with-input-from-file "a.txt" (lambda () (list (read) (read))))'
    assert lisp.show(lisp.run(code)) == '((λ "b") 1)'


def test_binary_files_and_deleting(lisp, tmp_path):
    lisp.eval('(write-bytevector #u8(0 13 10 255) (open-binary-output-file "b"))')
    assert lisp.eval('(read-bytevector 9 (open-binary-input-file "b"))') == b"\0\r\n\xff"
    assert lisp.eval('(list (file-exists? "b") (delete-file "b") (file-exists? "b"))') == [
        True,
        None,
        False,
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_text_is_read_however_it_was_saved(lisp, tmp_path, encoding):
    (tmp_path / "a.txt").write_bytes("größe\r\n2".encode(encoding))
    assert lisp.eval('(call-with-input-file "a.txt" (lambda (p) (read-string 99 p)))') == "größe\n2"


@pytest.mark.parametrize(
    "call",
    [
        'open-input-file "absent"',
        'open-output-file "no/folder"',
        'delete-file "absent"',
        'open-binary-input-file "."',
        r'open-output-file "\x0;"',
    ],
)
def test_a_failure_is_a_file_error(lisp, call):
    message = lisp.eval(f"(guard (e ((file-error? e) (error-object-message e))) ({call}))")
    assert message.startswith(f"{call.split()[0]}: cannot ")


@pytest.mark.parametrize(
    "code",
    [
        *(
            f'(open-{kind}-file "a")'
            for kind in ["input", "output", "binary-input", "binary-output"]
        ),
        *(f'(call-with-{kind}-file "a" list)' for kind in ["input", "output"]),
        *(f'({name} "a" list)' for name in ["with-input-from-file", "with-output-to-file"]),
        *(f'({name} "a")' for name in ["file-exists?", "delete-file", "get-environment-variable"]),
        "(get-environment-variables)",
    ],
)
def test_nothing_of_the_hosts_is_reached_without_the_grant(tmp_path, monkeypatch, code):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a").write_text("kept")
    with pytest.raises(LispError, match="has not granted"):
        Interpreter("scheme").eval(code)
    assert (tmp_path / "a").read_text() == "kept"


def test_environment_variables(lisp, monkeypatch):
    monkeypatch.setenv("FRUIT", "fig")
    assert lisp.eval('(map get-environment-variable \'("FRUIT" "NO FRUIT"))') == ["fig", False]
    assert lisp.eval('(cdr (assoc "FRUIT" (get-environment-variables)))') == "fig"


def test_the_console_is_asked_for_no_more_lines_than_are_needed():
    lisp, left = typing("; why", "(a", '"b', "(", 'c" #| ) ', "|# d) '", "e rest", "x", "unread")
    assert lisp.show(lisp.run("(read)")) == '(a "b\\n(\\nc" d)'
    assert left == ["e rest", "x", "unread"]
    assert (
        lisp.show(lisp.run("(list (read) (read-line) (read-char))")) == '((quote e) " rest" #\\x)'
    )
    assert left == ["unread"]


def test_the_console_ends_and_recovers():
    lisp, _ = typing("(a . b c) d", "1", "(2")
    with pytest.raises(LispError, match="exactly one datum"):
        lisp.eval("(read)")
    assert lisp.eval("(read)") == 1
    with pytest.raises(LispError, match="never closed"):
        lisp.eval("(read)")
    assert lisp.eval("(eof-object? (read))") is True


def test_the_error_port_is_the_hosts_warnings():
    errors = []
    Interpreter("scheme", warnings=errors.append).eval('(display "oh" (current-error-port))')
    assert errors == ["oh"]


SCHEME = Interpreter("scheme")
TEXT = st.text("+-.#|\\\"';[1ie/@ \n\r\0λ\u201c\ufeff", max_size=4) | st.text(max_size=4)


@quick
@given(TEXT | TEXT.map(Symbol) | st.characters(codec="utf-8").map(Char))
def test_what_is_written_is_read_back(value):
    with SCHEME.evaluator.activated():
        text = SCHEME.dialect.printer.show(value)
    assert SCHEME.run(f"'{text}") == value
