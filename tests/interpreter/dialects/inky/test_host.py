"""Inky as a Python program sees it."""

import pytest

from interpreter import Interpreter, Limits, LispError
from interpreter.errors import LimitExceeded, UnfinishedInput


@pytest.fixture
def inky():
    return Interpreter("inky")


def test_sequences_come_in_as_lists_and_booleans_as_numbers(inky):
    inky["rows"] = [(1, 2), [True, False], None]
    assert inky.show(inky.run("rows")) == "[[1 2] [1 0] ()]"
    assert inky.eval("map len (filter (!= ()) rows)") == [2, 2]
    assert inky.eval("def x 1") is None


def test_functions_cross_both_ways(inky):
    inky["is-even"] = lambda number: number % 2 == 0
    assert inky.eval("filter is-even [1 2 3 4]") == [2, 4]
    inky["answer"] = lambda: 42
    assert inky.eval("apply answer []") == 42
    add = inky.eval("\\ (x y) (+ x y)")
    assert (add(1, 2), add(1)(2)) == (3, 3)


def test_quoted_code_keeps_its_locals_on_a_trip_through_python(inky):
    inky["code"] = inky.eval("(\\ (n) ([+ n (* n n)])) 3")
    assert inky.eval("eval code") == 12


def test_a_map_or_a_host_object_is_a_value_like_any_other(inky):
    inky["table"], inky["thing"] = {"a": [1]}, 2j
    assert inky.show(inky.run("map (\\ (x) (x)) (list table thing)")) == '[{"a" [1]} 2j]'
    assert inky.eval("len table") == 1


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_any_line_end_ends_a_line(inky, line_end):
    assert inky.eval(f"def x 1 ; one{line_end}{line_end}+ x (+ 1{line_end}1)") == 3


def test_an_open_bracket_waits_for_more(inky):
    with pytest.raises(UnfinishedInput):
        inky.parse("def xs [1 2\n3")


@pytest.mark.parametrize(
    ("code", "culprit"),
    [
        ("def x 1\n+ x nope", "nope"),
        ('def x 1\n+ x "a" ; why', '+ x "a"'),
        ("defun (f x) (if 1 [head x] [0])\nf 1", "[head x]"),
        ("defun (f x) (join (list 1) x)\nf 1", "(join (list 1) x)"),
        ("eval [+ 1 (/ 1 0)]", "(/ 1 0)"),
        ("def code [+ 1 (/ 1 0)]\neval code", "(/ 1 0)"),
        ("def code [+ 1 []]\neval code", "eval code"),
        ("+ 1 (fst [])", "(fst [])"),
        ("map - 5", "map - 5"),
    ],
)
def test_an_error_points_at_the_users_code(inky, code, culprit):
    with pytest.raises(LispError) as raised:
        inky.eval(code)
    assert raised.value.span.text == culprit


def test_load_runs_a_file_only_if_files_are_granted(inky, tmp_path):
    path = tmp_path / "shapes.inky"
    path.write_text("defun (area w h) (* w h)\ndef unit (area 1 1)")
    granted = Interpreter("inky", files=True)
    granted["path"] = inky["path"] = str(path)
    assert granted.eval("load path\narea 3 (+ unit 1)") == 6
    with pytest.raises(LispError, match="load: the host has not granted"):
        inky.eval("load path")


@pytest.mark.parametrize(
    "code",
    [
        "defun (grow xs) (grow (join xs xs))\ngrow [1]",
        "def code [if 1 (eval code) (0)]\neval code",
    ],
)
def test_limits_stop_endless_code(code):
    with pytest.raises(LimitExceeded):
        Interpreter("inky", limits=Limits(steps=20_000)).eval(code)


def test_recursion_through_eval_counts_against_the_depth_limit():
    with pytest.raises(LimitExceeded, match="depth"):
        Interpreter("inky", limits=Limits(depth=20)).eval("def x [+ 1 (eval x)]\neval x")


def test_deeply_nested_data_is_read_captured_compared_and_printed(inky):
    nested = "[(" * 5_000 + "x" + ")]" * 5_000
    inky.eval(f"def plain {nested}\ndefun (beside x) ({nested})")
    assert inky.eval("== plain (beside 1)") == 1
    assert inky.show(inky.run("beside 1")) == nested


def test_steps_in_deeply_nested_functions_do_not_multiply_the_code():
    written = []
    inky = Interpreter("inky", output=written.append)
    code = "(\\ (y) ((print y) (" * 20 + "+ y 1" + "))) y" * 20
    assert inky.eval(f"def y 1\n{code}") == 2
    assert written == ["1\n"] * 20
