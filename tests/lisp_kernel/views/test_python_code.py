import ast

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    FIB,
    Page,
    factorial,
    interpreter,
)
from tests.support.phrases import every_dialect


@every_dialect
@pytest.mark.parametrize("plain", [False, True])
def test_it_is_python(dialect, plain):
    picture = views.compiled(interpreter(dialect), factorial(dialect), plain=plain)
    functions = [
        each for each in ast.walk(ast.parse(picture.text)) if type(each) is ast.FunctionDef
    ]
    assert any(each.name.startswith("fact") for each in functions)
    assert ("n - 1" in picture.text) is not plain
    assert Page(picture).text == picture.text
    assert ">def</span>" in picture.html


def test_constants_are_explained_and_nothing_runs():
    lisp = interpreter()
    text = views.compiled(lisp, "(println '(1 2))").text
    assert text.startswith("# (println '(1 2))\n#   constant is (1 2)\ndef ")
    assert lisp.printed == []


def test_code_that_is_not_compiled_says_so():
    code = "(inc " * 500 + "1" + ")" * 500
    assert "runs on the stepper" in views.compiled(interpreter(), code).text


def test_the_fallbacks_are_folded_unless_all_is_asked_for():
    code = "(defn stamp (m) (assoc m :seen (inc (get m :seen))))"
    usual, whole = (views.compiled(interpreter(), code, all=each).text for each in (False, True))
    assert "--all" in usual.splitlines()[-1]
    assert "--all" not in whole
    assert ("_tail_call" in usual, "_tail_call" in whole) == (False, True)
    assert ("else _inc(" in usual, "else _inc(" in whole) == (False, True)


def test_the_limit():
    lines = views.compiled(interpreter(), FIB, limit=2).text.splitlines()
    assert len(lines) == 3
    assert "more lines left out" in lines[2]
