"""The compiler against the stepper, on Scheme with assignment, macros and continuations."""

import pytest

from tests.support.agreement import (
    Templates,
    assert_agreement,
    assert_agreement_on,
    outcomes,
    stepped,
)

# In a template, capitals are holes: Number, Test, List, Function, Anything and Variable.
PROGRAMS = Templates(
    first_cell="""(define a 2) (define b 3) (define x 5) (define xs (list 7 8)) (define fuel 4)
        (define saved #f) (define p (make-parameter 1)) (define table (make-equal-hash-table))
        (define (again n) (if (and saved (> fuel 0)) (begin (set! fuel (- fuel 1)) (saved n)) n))
        (define (twice n) (* 2 n)) (define (head items) (car items)) (define (more n) (+ 1
          (twice n)))
        (define-record-type box (make-box v) box? (v unbox set-box!)) (define cell (make-box 0))
        (define-syntax swap! (syntax-rules () ((_ p q) (let ((x p)) (set! p q) (set! q x) x))))
        (define-syntax sum (syntax-rules () ((_) a) ((_ e r ...) (let ((b e)) (+ b
          (sum r ...))))))""",
    definition="(define ({name} a b) {body})",
    bodies=[
        "N",
        "(if (< a 1) N (SELF (- a 1) N))",
        "(if (< a 1) N (+ (SELF (- a 1) N) N))",
        "(if (pair? b) (cons N (SELF a (cdr b))) L)",
        "(define x N) (define (h b) N) (h N)",
        "(define (walk i n) (if (< i 1) n (walk (- i 1) N))) (+ (walk 2 N) N)",
        "(let outer ((i 2) (x N)) (if (< i 1) (if (< a 1) x (SELF (- a 1) x))"
        " (let inner ((j 2) (b x)) (cond ((< j 1) (outer (- i 1) N)) (T (inner (- j 1) N))"
        " (else N)))))",
        "(if (< a 1) (map (lambda (t) (t)) b) (SELF (- a 1) (cons (lambda () N) b)))",
        "(if (< a 1) N (begin A (g (- a 1) N)))",
    ],
    calls=[
        "(f 3 N)", "(g 2 N)", "(f 2 L)", "(list (g 1 N) (again N))", "(again N)", "(f 1.5 A)", "N",
    ],
    grammar={
        "N": [
            "(+ N N)", "(- N N)", "(* N N)", "(/ N N)", "(modulo N N)", "(if T N N)", "(car L)",
            "(length L)", "(g N N)", "(F N)", "(let ((V N)) N)", "(let ((a N) (x N)) N)",
            "(let* ((V N) (V N)) N)", "(begin A N)", "(begin (set! V N) N)", "(swap! V V)",
            "(sum N N)", "(twice N)", "(more N)", "(head L)", "(fold-left + N L)",
            "(fold (lambda (x b) N) N L)", "(reduce (lambda (a x) N) 0 L)", "(apply F (list N))",
            "(do ((i 0 (+ i 1)) (V N N)) ((= i 3) N) A)",
            "(let loop ((i 2)) (if (< i 1) N (loop (- i 1))))",
            "(case N ((1 2) N) ((3) => F) (else N))", "(cond (T N) (N => F))",
            "(call/cc (lambda (k) N))", "(call/cc (lambda (k) (+ N (k N))))",
            "(call/cc (lambda (k) (set! saved k) N))", "(call/cc (lambda (k) (set! saved k) N))",
            "(again N)", "(again N)", "(guard (e ((number? e) e) (T N)) N)",
            "(dynamic-wind (lambda () (display '<)) (lambda () N) (lambda () (display '>)))",
            "(parameterize ((p N)) N)", "(p)", "(force (delay N))",
            "(begin (set-box! cell N) (unbox cell))",
            "(with-exception-handler F (lambda () (+ N (raise-continuable N))))",
            "(call/cc (lambda (k) (+ N (within-continuation k (lambda () N)))))", "(amb N N)",
            "(if T (amb) N)", "((lambda (V #!optional y) N) N)",
            "(begin (hash-table-set! table N N) (hash-table-ref/default table N N))",
            "(begin (hash-table-update! table 1 F (lambda () N)) (hash-table-ref table 1))",
            "(let-values (((a . x) (values N N))) a)",
            "(let ((V N)) (for-each (lambda (i) (set! V N)) L) V)",
        ],
        "T": [
            "(< N N)", "(= N N)", "(eq? A A)", "(not A)", "(null? L)", "(and T A)", "(or A T)",
            "(pair? A)", "(number? A)", "(zero? N)",
        ],
        "L": [
            "(cons N L)", "(cdr L)", "(list N N)", "(map F L)", "(map + L L)", "`(1 ,N ,@L)",
            "(filter (lambda (V) T) L)", "(append-map (lambda (V) L) L)",
            "(sort L (lambda (a b) T))",
        ],
        "F": ["(lambda (V) N)", "(lambda (V . rest) N)", "(lambda (V) (define y N) (+ y N))"],
        "A": [
            "N", "N", "T", "L", "(display N)", "(display A)", "(raise N)", "(set! V N)", "(A A)",
            "(eval '(set! + -))", "(eval '(define (twice n) (display n) (again n)))",
            "(eval '(define (car p) (call/cc (lambda (k) (set! saved k) 1))))",
            "(eval '(define f g))",
        ],
    },
    leaves={
        "N": ["a", "b", "a", "b", "x", "0", "1", "2", "-3", "1.5", "1/2"],
        "T": ["#t", "#f", "a"],
        "L": ["xs", "'(1 2 3)", "(list a x)", "'()"],
        "F": ["-", "twice", "more", "(lambda (x) x)"],
        "A": ["a", "x", '"s"', "'y", "#f", "missing"],
        "V": ["a", "b", "x"],
    },
)  # fmt: skip


def test_compiler_agrees_with_stepper():
    assert_agreement_on("scheme", PROGRAMS.programs())


@pytest.mark.parametrize(
    "call", ["(map keep '(1 2 . 3))", "(call-with-values (lambda () (keep 1)) cons)"]
)
def test_a_resumed_builtin_in_tail_position_fails_at_its_own_call(call):
    keep = "(define saved #f) (define (keep x) (call/cc (lambda (k) (set! saved k) x)))"
    assert_agreement("scheme", [keep, f"(define (f) {call})", "(list (f))"])


def test_a_builtin_that_fails_as_a_handler_does_so_where_the_first_error_was():
    handled = "(define (f) (list (with-exception-handler - (lambda () (list (car 1))))))"
    assert_agreement("scheme", [handled, "(list (f))"])


def test_what_a_guard_declines_keeps_the_place_where_it_was_raised():
    declines = "(define (f n) (guard (e ((string? e) e))\n(+ 1 (raise n))))"
    cells = [declines, "(map f '(1))"]
    assert_agreement("scheme", cells)
    assert outcomes("scheme", cells, [stepped] * 2)[-1][-1] == "<input>:2:6"
