"""The report's libraries are whole, and a program may be spread over files."""

import pytest

from interpreter import Interpreter, LispError, dialects
from interpreter.dialects.scheme.libraries.standard import STANDARD

#: How many names the report lists for each.
SIZES = {
    "base": 238,
    "case-lambda": 1,
    "char": 22,
    "complex": 6,
    "cxr": 24,
    "eval": 2,
    "file": 10,
    "inexact": 12,
    "lazy": 5,
    "load": 1,
    "process-context": 5,
    "read": 1,
    "repl": 1,
    "time": 3,
    "write": 4,
    "r5rs": 224,
}


@pytest.mark.parametrize("library", SIZES)
def test_every_name_of_a_library_is_there_and_has_help(library):
    names = STANDARD[f"scheme {library}"].split()
    assert len(set(names)) == SIZES[library]
    assert [name for name in names if name not in dialects.load("scheme").declarations] == []
    lisp = Interpreter("scheme")
    lisp.run(f"(import (prefix (scheme {library}) p:))")
    assert all(lisp.environment.get(f"p:{name}") is lisp.environment.get(name) for name in names)


@pytest.fixture
def lisp(tmp_path, monkeypatch):
    files = {
        "shapes/square.sld": """(define-library (shapes square)
            (include-library-declarations "exports.scm")
            (import (scheme base)) (include "area.scm") (include-ci "OLD.scm"))""",
        "shapes/exports.scm": "(export area side)",
        "shapes/area.scm": "(define (area)\n  (* side side))",
        "shapes/OLD.scm": "(DEFINE Side 3)",
        "loop.sld": "(define-library (loop) (import (loop)))",
        "other.sld": "(define-library (another))",
        "main.scm": "(define k #f) (define n 0)\n(call/cc (lambda (c) (set! k c)))\n"
        "(set! n (+ n 1)) (if (= n 1) (k 0)) (car n)",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.chdir(tmp_path)
    return Interpreter("scheme", files=True)


def test_a_library_is_found_as_a_file(lisp):
    assert lisp.eval("(import (shapes square)) (+ (area) side)") == 12


def test_include_works_in_a_body(lisp):
    assert lisp.eval('(let ((side 5)) (include "shapes/area.scm") (area))') == 25


def test_an_error_in_a_loaded_file_has_its_place(lisp):
    with pytest.raises(LispError, match=r"main\.scm:3:37: car: expected a pair, got 1"):
        lisp.run('(load "main")')


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("(import (loop))", "imports itself"),
        ("(import (other))", "other.sld does not define the library"),
        ('(include "nowhere.scm")', "there is no such file"),
    ],
)
def test_what_cannot_be_had_says_why(lisp, code, message):
    for _ in range(2):
        with pytest.raises(LispError, match=message):
            lisp.run(code)


@pytest.mark.parametrize(
    "code", ["(import (shapes square))", '(load "main")', '(include "main.scm")']
)
def test_files_need_a_grant(lisp, code):
    with pytest.raises(LispError, match=r"no library|not granted"):
        Interpreter("scheme").run(code)
