"""Scheme's derived forms, continuations and handlers, in `step` and `trace`."""

import pytest

from lisp_kernel import views
from tests.lisp_kernel.views.pictures import Page, interpreter, steps

ESCAPE = "(define (leave k) (* 100 (k 2))) (define (f) (+ 1 (call/cc leave)))"
SAVE = "(define again #f) (define (save k) (set! again k) 1) (define (f n) (* n (call/cc save)))"
FAIL = "(define (inner) (+ 1 (car 7))) (define (outer) (* 2 (inner)))"


def rewritings(code, *cells, **options):
    return [each for each, _ in steps(views.step(interpreter("scheme", *cells), code, **options))]


def calls(code, *cells, **options):
    return views.trace(interpreter("scheme", *cells), code, **options).text.splitlines()


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        (
            "(cond ((< 2 1) 1) ((< 1 2) 2) (else 3))",
            [
                "(cond («(< 2 1)» 1) ((< 1 2) 2) (else 3))",
                "(cond (#f 1) («(< 1 2)» 2) (else 3))",
                "«(cond (#f 1) (#t 2) (else 3))»",
                "2",
            ],
        ),
        (
            "(cond ((- 1) => abs))",
            ["(cond («(- 1)» => abs))", "«(cond (-1 => abs))»", "«(-1 => abs)»", "1"],
        ),
        ("(let ((a (- 1))) a)", ["(let ((a «(- 1)»)) a)", "«(let ((a -1)) a)»", "«a»", "-1"]),
        (
            "(let* ((a 1) (b a)) 2)",
            ["(let* ((a 1) (b «a»)) 2)", "«(let* ((a 1) (b 1)) 2)»", "2"],
        ),
        (
            "(let go ((n #t)) (if n (go #f) 5))",
            [
                "«(let go ((n #t)) (if n (go #f) 5))»",
                "(if «n» (go #f) 5)",
                "«(if #t (go #f) 5)»",
                "«(go #f)»",
                "(if «n» (go #f) 5)",
                "«(if #f (go #f) 5)»",
                "5",
            ],
        ),
        ("(and 1 (< 2 1) 3)", ["(and 1 «(< 2 1)» 3)", "«(and 1 #f 3)»", "#f"]),
        ("(or #f (- 1) 3)", ["(or #f «(- 1)» 3)", "«(or #f -1 3)»", "-1"]),
        (
            "(case (- 1) ((1) 'a) (else 'b))",
            ["(case «(- 1)» ((1) 'a) (else 'b))", "«(case -1 ((1) 'a) (else 'b))»", "'b"],
        ),
        (
            "(do ((done #f #t)) (done 5))",
            [
                "«(do ((done #f #t)) (done 5))»",
                "(do ((done #f #t)) («done» 5))",
                "«(do ((done #f #t)) (#f 5))»",
                "(do ((done #t #t)) («done» 5))",
                "«(do ((done #t #t)) (#t 5))»",
                "5",
            ],
        ),
        ("(when (< 1 2) 3)", ["(when «(< 1 2)» 3)", "«(when #t 3)»", "3"]),
        (
            "((lambda () (define a 1) a))",
            ["«((lambda () (define a 1) a))»", "⟨«(define a 1)» a⟩", "«⟨✓ a⟩»", "«a»", "1"],
        ),
        ("(cdr (cons 1 '()))", ["(cdr «(cons 1 '())»)", "«(cdr '(1))»", "'()"]),
        ("(define a 1)", ["«(define a 1)»"]),
    ],
)
def test_forms_are_shown_as_they_were_written(code, expected):
    assert rewritings(code) == expected


def test_an_assignment_changes_the_bindings_only_after_its_step():
    rows = Page(views.step(interpreter("scheme"), "(let ((a 1)) (set! a (+ a 1)) a)")).rows[1:]
    assert [row[2:] for row in rows if row[2].startswith(("set", "look"))] == [
        ["look up a", "a = 1"],
        ["set a", "a = 1"],
        ["look up a", "a = 2"],
    ]


def test_an_escape():
    assert rewritings("(f)", ESCAPE)[-3:] == ["│ (* 100 «(k 2)»)", "«(+ 1 2)»", "3"]
    first, leave, jump, _ = calls("(f)", ESCAPE)
    assert (first, jump) == ("(f) → 3", "│ │ (k 2) → jumps")
    assert leave.endswith("→ abandoned")


def test_going_back_into_a_form_that_has_ended():
    code = "(+ (- 1) (f 2) (- 3)) (list (again 5))"
    assert rewritings(code, SAVE)[-5:] == [
        "(list «(again 5)»)",
        "(+ -1 «(* 2 5)» (- 3))",
        "(+ -1 10 «(- 3)»)",
        "«(+ -1 10 -3)»",
        "6",
    ]
    assert calls(code, SAVE)[2:4] == ["(again 5) → jumps", "back in f → 10"]


def test_going_back_into_a_cell_that_was_not_watched():
    assert rewritings("(list (again 5))", SAVE, "(f 2)") == ["(list «(again 5)»)", "10"]
    assert calls("(again 5)", SAVE, "(f 2)")[-1] == "The value is 10"


def test_going_back_within_one_form():
    code = "(let ((n (f 2))) (if (< n 3) (again n) n))"
    found = rewritings(code, SAVE)
    assert "(let ((n «(* 2 2)»)) (if (< n 3) (again n) n))" in found
    assert found[-1] == "4"


def test_a_caught_error():
    code = "(let () (- (guard (e (#t (+ 2 3))) (outer))))"
    found = steps(views.step(interpreter("scheme", FAIL), code))
    assert [(expression, note[:10]) for expression, note in found[-5:]] == [
        ("(- (guard (e (#t (+ 2 3))) (* 2 (+ 1 «(car 7)»))))", "error: car"),
        ("(- «(guard (e (#t (+ 2 3))) <error>)»)", "catch it a"),
        ("(- (guard (e (#t «(+ 2 3)»)) <error>))", "apply +"),
        ("«(- 5)»", "apply -"),
        ("-5", "the value"),
    ]
    outer, inner, *_, last = calls(code, FAIL)
    assert (outer, last) == ("(outer) → error", "The value is -5")
    assert inner.startswith("│ (inner) → error: car")


def test_a_guard_at_the_top_level_shows_its_clauses():
    assert any("«(+ 2 3)»" in each for each in rewritings("(guard (e (#t (+ 2 3))) (car 7))"))


def test_a_handler_that_gives_a_value():
    code = "(with-exception-handler (lambda (e) 5) (lambda () (- (raise-continuable 1))))"
    assert rewritings(code)[-3:] == ["│ «(- 5)»", "│ -5", "-5"]


@pytest.mark.parametrize("code", ["(map five '(1))", "(sort '(2 1) before?)"])
def test_the_librarys_own_scheme_is_out_of_sight(code):
    cell = "(define (five x) 5) (define (before? a b) #t)"
    first, call, value, _ = rewritings(code, cell)
    assert first == f"«{code}»"
    assert (call[:4], value) in [("│ «(", "│ 5"), ("│ «(", "│ #t")]
    assert calls(code, cell)[1].startswith("1 call;")
    assert views.env(interpreter("scheme", cell), code).text.count("call of") == 1


def test_a_macros_own_variable_is_told_apart():
    macro = "(define-syntax or2 (syntax-rules () ((_ a b) (let ((t a)) (if t t b)))))"
    assert "«(let ((t₁ #f)) (if t₁ t₁ t))»" in rewritings("(or2 #f t)", macro, "(define t 1)")
    assert "«(let ((t #f)) (if t t 1))»" in rewritings("(or2 #f 1)", macro)


def test_a_form_that_delays_its_body_is_stepped_in_place():
    assert rewritings("(- (fluid-let ((x 2)) x))", "(define x 1)") == [
        "(- (fluid-let ((x 2)) «x»))",
        "«(- 2)»",
        "-2",
    ]


def test_eval_becomes_its_code():
    assert rewritings("(eval '(- (* 2 3)) (interaction-environment))")[-3:] == [
        "(- «(* 2 3)»)",
        "«(- 6)»",
        "-6",
    ]


def test_what_runs_on_the_way_out_of_an_error_is_indented():
    cell = "(define (in) 1) (define (fail) (car 1)) (define (out) 3)"
    picture = views.step(interpreter("scheme", cell), "(dynamic-wind in fail out)")
    assert steps(picture)[-3:] == [
        ("│ «(car 1)»", "error"),
        ("│ «(out)»", "call out"),
        ("│ 3", "the value"),
    ]
