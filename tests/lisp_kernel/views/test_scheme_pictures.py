"""Scheme's data, environments and macros, in its own notation."""

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import Figure, Page, interpreter
from tests.lisp_kernel.views.programs import SCHEME

OR2 = "(define-syntax or2 (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))"
POINT = "(define-record-type point (make-point x y) point? (x x-of) (y y-of))"


def scheme(*cells):
    return interpreter("scheme", *cells)


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("(cons 1 2)", ["[1|2]"]),
        ("'(1 () . 3)", ["[1|•]→[/|3]"]),
        ("(let ((a (list 1))) (cons a a))", ["[#1|•]→#1=[1|/]"]),
        ("(let ((a (list 1 2))) (set-cdr! (cdr a) a) a)", ["#1=[1|•]→[2|#1]"]),
        ("(let ((a (list 1))) (set-car! a a) a)", ["#1=[#1|/]"]),
        ("(cons 1 (vector 2 '(3)))", ["[1|#1]", "└─ #1=vector[2|#2]", "   └─ #2=[3|/]"]),
        (f"{POINT} (make-point 1 '(2))", ["record[point|x|1|y|#1]", "└─ #1=[2|/]"]),
        (
            "(define (from n) (cons-stream n (from (+ n 1))))(define s (from 1)) (force (cdr s)) s",
            ["[1|•]→promise[forced|•]→[2|•]→promise[delayed|(from (+ n 1))]"],
        ),
        ("(define s (cons-stream 1 s)) (force (cdr s)) s", ["#1=[1|•]→promise[forced|#1]"]),
    ],
)
def test_boxes(code, expected):
    picture = views.boxes(scheme(), code)
    assert picture.text.splitlines() == expected
    Figure(picture).check_layout()


def test_the_pairs_past_the_limit_are_counted():
    assert "97 more items left out" in views.boxes(scheme(), "(make-list 100 0)", limit=3).text


def test_an_assignment_shows_in_its_frame():
    picture = views.env(scheme(), SCHEME["accounts"].whole)
    labels = Figure(picture).labels
    assert {"funds: 70 (was 100)", "funds: 55 (was 50)", "E1 call of open-account"} <= {*labels}
    assert labels.count("teller") == 2


def test_an_account_from_an_earlier_cell_has_one_frame():
    lisp = scheme(SCHEME["accounts"].whole)
    text = views.env(lisp, "((peter 'pay-in) 1)").text
    assert (text.count("call of open-account"), text.count("funds: 71 (was 70)")) == (1, 1)
    assert "paul" not in text


@pytest.mark.parametrize(
    ("code", "titles"),
    [
        ("(let ((a (- 1)) (b 2)) a)", ["E1 let"]),
        ("(let* ((a 1) (b 2)) a)", ["E1 let*", "E2 let*"]),
        ("(let go ((n #t)) (if n (go #f)))", ["E1 let", "E2 call of go", "E3 call of go"]),
        ("(let () (guard (e (#t e)) (raise 1)))", ["E1 let", "E2 handler"]),
    ],
)
def test_each_frame_is_named_after_its_form(code, titles):
    labels = Figure(views.env(scheme(), code)).labels
    assert [each for each in labels if each[0] == "E"] == titles
    assert not [each for each in labels if "temporary" in each]


def test_a_stream_keeps_its_frame():
    text = views.env(
        scheme(), "(define (from n) (cons-stream n (from n))) (define s (from 1))"
    ).text
    assert "delayed: (from n)" in text
    assert "finished" not in text


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("(or2 x y)", "(let ((t x)) (if t t y))"),
        ("(or2 t y)", "(let ((t t)) (if t t y))"),
        ("(or2 x t)", "(let ((t₁ x)) (if t₁ t₁ t))"),
        ("(lambda (if) (or2 x y))", "(lambda (if) (let ((t x)) (if₁ t t y)))"),
        ("(or2 x (or2 y z))", "(let ((t x)) (if t t (let ((t y)) (if t t z))))"),
    ],
)
def test_hygiene_shows_only_where_it_matters(code, expected):
    picture = views.expand(scheme(), OR2 + code)
    assert Page(picture).rows[-1][2] == expected
    assert ("the macro's own" in picture.text) == ("₁" in expected)


def test_derived_forms_are_not_macros():
    assert views.expand(scheme(), "(cond (else 1))").text.startswith("This code calls no macro")


def test_a_rest_parameter_follows_a_dot():
    assert views.value(scheme("(define (f a . more) a)"), "f").text.startswith(
        "function f of a . more"
    )
    assert "a . more" in views.ast(scheme(), "(lambda (a . more) a)", core=True).text


def test_the_clauses_of_a_cond_line_up():
    lisp = scheme(SCHEME["merge sort"].definitions)
    lines = views.step(lisp, "(merge-lists '() '())").text.splitlines()
    assert lines[3].index("((null? «xs») ys)") == lines[4].index("((null? ys) xs)")


def test_the_views_as_functions():
    lisp = scheme()
    assert lisp.run("(view-step '(+ 1 2))") == views.step(lisp, "(+ 1 2)")
    assert lisp.run('(view-ast (string-copy "(f 1)"))') == views.ast(lisp, "(f 1)")
    assert lisp.run("(view-boxes '(1 . 2))").text == "[1|2]"
    assert "Quote" in lisp.run('(view-tokens "\'a")').text


def test_a_circular_list_is_shown():
    lisp = scheme("(define a (list 1 2)) (set-cdr! (cdr a) a)")
    assert views.value(lisp, "a").text == "#0=(1 2 . #0#)"
    assert "a: #0=(1 2 . #0#)" in views.env(lisp).text


def test_a_procedures_parameters_are_not_cut():
    labels = Figure(views.env(scheme(), SCHEME["accounts"].definitions)).labels
    assert labels[-4:-2] == ["(define (open-account", "  funds)"]
