import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import (
    Figure,
    factorial,
    interpreter,
)
from tests.support.phrases import every_dialect

TEXTBOOK = "+\n├─ +\n│  ├─ 2\n│  └─ 3\n└─ 7"


@every_dialect
def test_the_textbook_figure(dialect):
    picture = views.ast(interpreter(dialect), "(+ (+ 2 3) 7)")
    assert picture.text == TEXTBOOK
    figure = Figure(picture)
    assert (figure.labels, figure.count("edge")) == (["+", "+", "7", "2", "3"], 4)
    root, inner, seven, *_ = [(box[0] + box[2]) / 2 for box in figure.boxes()]
    assert root == pytest.approx((inner + seven) / 2, abs=0.2)


@pytest.mark.parametrize(
    ("dialect", "code", "expected"),
    [
        ("inky", "+ (+ 2 3) 7", TEXTBOOK),
        ("lispish", "((2 + 3) + 7)", TEXTBOOK),
        ("lispish", "(a ? b : c)", "?\n├─ a\n├─ b\n└─ c"),
        ("lispish", "((a b) => a)", "=>\n├─ list\n│  ├─ a\n│  └─ b\n└─ a"),
        ("losp", "IF(a b)", "IF\n├─ a\n└─ b"),
        ("zlisp", "(fn (a b) (f a))", "fn\n├─ list\n│  ├─ a\n│  └─ b\n└─ f\n   └─ a"),
        ("zlisp", "'(a b)", "quote\n└─ list\n   ├─ a\n   └─ b"),
        ("zlisp", "(reduce + xs)", "reduce\n├─ +\n└─ xs"),
        ("sexpr", "(f 0xff)", "f\n└─ 0xff"),
    ],
)
def test_operators_are_found_from_the_tables(dialect, code, expected):
    assert views.ast(interpreter(dialect), code).text == expected


def test_as_lists():
    assert views.ast(interpreter(), "(f [1])", lists=True).text == (
        "list\n├─ f\n└─ vector\n   └─ 1"
    )


@every_dialect
def test_as_json(dialect):
    [tree] = json.loads(views.ast(interpreter(dialect), '(f "a"\n 2)', json=True).text)
    assert tree["kind"] == "list"
    assert [(each["kind"], each["value"], each["line"]) for each in tree["children"]] == [
        ("symbol", "f", 1),
        ("constant", "a", 1),
        ("constant", 2, 2),
    ]


@every_dialect
def test_the_core_tree(dialect):
    lisp = interpreter(dialect)
    labels = Figure(views.ast(lisp, factorial(dialect), core=True)).labels
    assert {"Define", "fact", "Lambda", "If", "Call", "Reference", "Constant"} <= {*labels}
    assert '"kind": "Lambda", "names": ["n"]' in (
        views.ast(lisp, factorial(dialect), core=True, json=True).text
    )


def test_a_cut_keeps_the_top_of_the_tree():
    picture = views.ast(interpreter(), "(f (g 1 2 3) 4)", limit=3)
    assert Figure(picture).labels == ["f", "g", "4", "+3"]
    assert "3 more nodes left out" in picture.text


names = st.sampled_from(["a", "1", "a-very-long-name-indeed", "漢字漢字"])
programs = st.recursive(
    names, lambda part: st.lists(part, max_size=5).map(" ".join).map("({})".format)
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(programs, min_size=1, max_size=3))
def test_no_nodes_overlap(forms):
    Figure(views.ast(interpreter(), " ".join(forms))).check_layout()
