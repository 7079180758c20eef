"""Tuples, named tuples and callable objects, which Lisp has no equal of."""

import collections
import copy
import inspect
import pickle
import time
import weakref
from functools import partial

import pytest
from numpy.polynomial import Polynomial

from interpreter import Interpreter, LispError
from tests.support.phrases import PHRASES, every_dialect

Point = collections.namedtuple("Point", "x y")


def python(dialect="zlisp", **values):
    lisp = Interpreter(dialect, python=True)
    for name, value in values.items():
        lisp[name] = value
    return lisp


@every_dialect
def test_several_keys_are_a_tuple(dialect):
    import numpy

    lisp = python(dialect, matrix=numpy.array([[1, 2], [3, 4]]), kind=lambda x: type(x).__name__)
    assert lisp.eval("(py-item matrix 0 1)") == 2
    assert lisp.eval("(py-item matrix (py-tuple 1 0))") == 3
    assert lisp.eval("(kind (py-tuple 1))") == "tuple"


@every_dialect
def test_a_named_tuple_keeps_its_fields(dialect, tmp_path):
    (tmp_path / "five").write_text("12345")
    lisp = python(dialect, path=str(tmp_path / "five"), point=Point(1, 2), y=lambda p: p.y)
    assert lisp.eval('(py-get (py-method (py-import "os") "stat" path) "st_size")') == 5
    assert lisp.eval("(y point)") == 2
    assert lisp["point"] == [1, 2]


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("[(vector? p) (= p [1 2]) (meta p)]", [True, True, None]),
        ('(py-get (py-method p "_replace" :x 5) "x")', 5),
        ('(map (fn (each) (py-get each "y")) (py-list [p p]))', [2, 2]),
        ('(py-method t "strftime" "%Y" (py-method t "gmtime" 0))', "1970"),
        ('(py-method (py-method c "Counter" "abb") "most_common" 1)', [["b", 2]]),
        ('(def k (py-method c "Counter" "a")) (py-method k "clear") (py-method k "total")', 1),
    ],
)  # fmt: skip
def test_a_copy_has_its_originals_attributes(code, expected):
    assert python(p=Point(1, 2), c=collections, t=time).eval(code) == expected


@pytest.mark.parametrize(
    ("dialect", "changed"), [("zlisp", "(conj p 3)"), ("scheme", "(begin (set-car! p 5) p)")]
)
def test_a_changed_copy_has_no_fields(dialect, changed):
    with pytest.raises(LispError, match="no attribute 'x'"):
        python(dialect, p=Point(1, 2)).eval(f'(py-get {changed} "x")')


def test_an_original_lasts_as_long_as_its_copy():
    class Named(dict):
        name = "kept"

    dropped = Named(a=1)
    lisp, alive = python(kept=Named(a=1), dropped=dropped, point=Point), weakref.ref(dropped)
    del dropped, lisp["dropped"]
    lisp.eval("(reduce (fn (a n) (count (point n n))) (range 500))")
    assert alive() is None
    assert lisp.eval('(py-get kept "name")') == "kept"


@every_dialect
def test_a_callable_object_is_shown_as_itself(dialect):
    line = Polynomial([1, 2])
    lisp = python(dialect, line=line)
    assert lisp.show(lisp.run("line")) == repr(line)
    assert lisp.eval("(line 3)") == 7


def test_what_a_function_holds_is_not_shown():
    sealed = Interpreter()
    sealed["line"] = Polynomial([1, 2])
    assert sealed.eval("(str line)") == "#<function Polynomial>"
    assert python(f=partial(max, "secret")).eval("(str f)") == "#<function partial>"


@every_dialect
def test_pickling_a_function_names_it(dialect):
    lisp = Interpreter(dialect)
    lisp.eval(PHRASES[dialect].defun("twice", "x", "(* 2 x)"))
    with pytest.raises(TypeError, match="cannot pickle the Lisp function twice"):
        pickle.dumps([lisp["twice"]])
    assert copy.deepcopy([lisp["twice"]])[0](4) == 8


@pytest.mark.parametrize(
    ("parameters", "expected"),
    [("a tax-rate", "(a, tax_rate)"), ("a & more", None), ("class", None), ("a-b a_b", None)],
)
def test_python_sees_a_functions_parameters(parameters, expected):
    function = Interpreter().eval(f"(fn ({parameters}) 1)")
    assert str(inspect.signature(function)) == (expected or "(*arguments, **keywords)")
