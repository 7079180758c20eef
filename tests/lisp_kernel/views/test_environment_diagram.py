import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interpreter import LispError
from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    ADDER,
    Figure,
    adder,
    factorial,
    interpreter,
)
from tests.support.phrases import PHRASES, every_dialect


def frames(picture):
    return [label for label in Figure(picture).labels if re.match(r"E\d+ ", label)]


@every_dialect
@pytest.mark.parametrize("earlier", [True, False])
def test_closures_point_at_the_frames_that_they_captured(dialect, earlier):
    say = PHRASES[dialect]
    code = adder(dialect) + say.define("add3", "(adder 3)") + say.define("add5", "(adder 5)")
    lisp = interpreter(dialect, code * earlier)
    picture = views.env(lisp, code * (not earlier))
    assert [line.partition(" = ")[0] for line in picture.text.splitlines()] == [
        "global",
        "├─ adder → λ1",
        "├─ add3 → λ2",
        "├─ add5 → λ3",
        "├─ λ1",
        "├─ E1 call of adder",
        "│  ├─ n: 3",
        "│  └─ λ2",
        "└─ E2 call of adder",
        "   ├─ n: 5",
        "   └─ λ3",
    ]
    figure = Figure(picture)
    kinds = ("frame", "function", "parent", "captures", "pointer")
    assert [figure.count(kind) for kind in kinds] == [3, 3, 2, 3, 3]
    for left, _, right, bottom in figure.boxes("frame"):
        tips = [wire[-1] for wire in figure.wires("captures")]
        assert sum(left < x < right and 0 < y - bottom < 10 for x, y in tips) == 1
    figure.check_layout()


@every_dialect
def test_finished_calls_are_drawn_unless_only_live_frames_are_wanted(dialect):
    lisp = interpreter(dialect, factorial(dialect))
    picture = views.env(lisp, "(fact 1)")
    assert frames(picture) == ["E1 call of fact", "E2 call of fact"]
    assert Figure(picture).source.count("stroke-dasharray") == picture.text.count("finished") == 2
    assert picture.text.endswith("The value is 1")
    assert frames(views.env(lisp, "(fact 1)", live=True)) == []


def test_closures_that_share_a_variable_share_a_frame():
    lisp = interpreter(
        "zlisp",
        "(defn account (n) (let (m (atom n)) [(fn () @m) (fn (x) (reset! m x))]))",
        "(def a (account 1)) ((nth a 1) 9)",
    )
    picture = views.env(lisp, names=["a"])
    assert frames(picture) == ["E1 call of account", "E2 let"]
    assert {"m: (atom 9)", "nothing captured"} <= {*Figure(picture).labels}
    assert "→ λ1, λ2" in picture.text


def test_a_call_of_an_old_closure_hangs_from_its_frame():
    lisp = interpreter("zlisp", ADDER, "(def add3 (adder 3))")
    text = views.env(lisp, "(add3 4)").text
    assert "   └─ E2 call of add3, finished\n      └─ x: 4" in text


def test_a_closure_that_is_the_result_is_drawn():
    assert frames(views.env(interpreter("zlisp", ADDER), "(adder 1)")) == ["E1 call of adder"]


def test_an_error_shows_the_frames_so_far():
    picture = views.env(interpreter(), "(def a 1) (let (b 2) (nope))")
    assert {"a: 1", "b: 2"} <= {*Figure(picture).labels}
    assert "nope" in picture.error.message


def test_an_unknown_name():
    with pytest.raises(LispError, match="no global named nope"):
        views.env(interpreter(), names=["nope"])


def test_the_limit_prefers_what_the_code_mentions():
    lisp = interpreter("zlisp", *(f"(defn f{n} () {n})" for n in range(20)))
    picture = views.env(lisp, "f3", all=True, limit=2)
    assert {"f3", "(fn () 3)", "f19"} <= {*Figure(picture).labels}
    assert "16 more globals left out" in picture.text


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.lists(st.tuples(*[st.integers(0, 9)] * 3), max_size=6))
def test_no_arrow_passes_through_a_box(choices):
    makers = [
        "(let (a {0} long-name-here {1}) (fn (x) (a (long-name-here x))))",
        "((fn (a) (let (b {1}) (fn () (a b)))) {0})",
        "[{0} {1}]",
    ]
    code = "(defn f0 (x) x)"
    for number, (maker, first, second) in enumerate(choices, 1):
        value = makers[maker % 3].format(f"f{first % number}", f"f{second % number}")
        code += f"(def f{number} {value})"
    Figure(views.env(interpreter(), code, limit=30)).check_layout()


def test_local_functions_are_in_the_frame_that_defined_them():
    lisp = interpreter(
        "zlisp",
        """(defn account (start)
             (def balance (atom start))
             (defn withdraw (n) (swap! balance - n))
             (defn deposit (n) (swap! balance + n))
             (fn (m) (if (= m :withdraw) withdraw deposit)))
           (def a (account 50)) (def b (account 60))""",
    )
    picture = views.env(lisp, names=["a", "b"])
    assert frames(picture) == ["E1 call of account", "E2 call of account"]
    assert {"balance: (atom 50)", "balance: (atom 60)"} <= {*Figure(picture).labels}
    Figure(picture).check_layout()


def global_names(picture):
    return re.findall(r"^[├└]─ ([a-z][\w-]*)", picture.text, re.MULTILINE)


@every_dialect
def test_only_what_the_cell_defined_or_used_is_drawn(dialect):
    say = PHRASES[dialect]
    old = [say.define(name, "1") for name in ("x", "unused", "step", "again")]
    lisp = interpreter(dialect, *old, say.defun("up", "x", "(+ x step)"))
    cell = say.define("again", "1") + say.define("new", "(up 2)")
    picture = views.env(lisp, cell)
    assert global_names(picture) == ["step", "again", "up", "new"]
    assert "Not drawn: 2 globals that this cell did not use" in picture.text
    for whole in (views.env(lisp, cell, all=True), views.env(lisp)):
        assert len(global_names(whole)) == 6
        assert "Not drawn" not in whole.text


def test_a_frame_with_many_children_is_one_shape_in_several_bands():
    lisp = interpreter("zlisp", ADDER, *(f"(def add{n} (adder {n}))" for n in range(10)))
    figure = Figure(views.env(lisp))
    assert figure.count("frame") == figure.count("pointer") == 11
    assert (
        figure.count("band") == figure.count("bridge") == figure.labels.count("global, continued")
    )
    assert figure.count("band") > 0
    figure.check_layout()
