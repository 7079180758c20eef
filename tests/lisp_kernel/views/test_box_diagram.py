import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    Figure,
    interpreter,
)
from tests.support.phrases import PHRASES, every_dialect, every_dialect_with_lists


@pytest.mark.parametrize("dialect", ["zlisp", "mal", "inky", "lispish"])
def test_a_list_is_a_chain_of_pairs(dialect):
    picture = views.boxes(interpreter(dialect), "(list (list 1 2) 3)")
    assert picture.text == "[#1|•]→[3|/]\n└─ #1=[1|•]→[2|/]"
    figure = Figure(picture)
    assert [figure.count(kind) for kind in ("pair", "rest", "pointer", "empty")] == [8, 2, 1, 2]


@every_dialect_with_lists
def test_shared_structure_is_drawn_once(dialect):
    say = PHRASES[dialect]
    figure = Figure(
        views.boxes(interpreter(dialect), say.define("a", say.list("41 42")) + say.list("a a"))
    )
    assert (figure.labels, figure.count("shared")) == (["41", "42"], 1)


def test_a_shared_tail_is_drawn_once_and_an_equal_one_twice():
    lisp = interpreter("zlisp", "(def a '(1 2))")
    assert views.boxes(lisp, "[a (cons 0 (rest a)) (list 2)]").text.splitlines() == [
        "vector[#1|#2|#3]",
        "├─ #1=[1|•]→#4=[2|/]",
        "├─ #2=[0|#4]",
        "└─ #3=[2|/]",
    ]


@pytest.mark.parametrize("tail", ["(rest a)", "(drop 5 a)"])
def test_sharing_in_a_long_list(tail):
    figure = Figure(views.boxes(interpreter("zlisp", "(def a (range 40))"), f"[a {tail}]"))
    assert (len(figure.labels), figure.count("shared")) == (40, 1)


def test_a_cycle():
    picture = views.boxes(interpreter(), "(let (a (atom 1)) (reset! a {:me a}) a)")
    assert picture.text == "#1=atom[#2]\n└─ #2=map[:me|#1]"
    Figure(picture).check_layout()


@every_dialect
def test_a_value_with_no_parts(dialect):
    assert Figure(views.boxes(interpreter(dialect), "(+ 1 2)")).labels == ["3"]


@pytest.mark.parametrize("code", ["(range 1000)", "(vec (range 1000))"])
def test_the_limit(code):
    picture = views.boxes(interpreter(), code, limit=3)
    assert Figure(picture).labels == ["0", "1", "2", "…"]
    assert "997 more items left out" in picture.text


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(st.tuples(*[st.integers(0, 20)] * 3), min_size=1, max_size=8))
def test_no_pointer_passes_through_a_box(choices):
    makers = [
        "(list {0} 1 {1})",
        "(cons {0} (seq {1}))",
        '[{0} "a long label" {1}]',
        "(list 1 2 {0})",
    ]
    code = "(def v0 '(1 2))"
    for number, (maker, first, second) in enumerate(choices, 1):
        value = makers[maker % 4].format(f"v{first % number}", f"v{second % number}")
        code += f"(def v{number} {value})"
    Figure(views.boxes(interpreter(), code)).check_layout()
