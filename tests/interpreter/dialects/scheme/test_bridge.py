"""Scheme in a Python program."""

from fractions import Fraction

import pytest

from interpreter import Interpreter, LimitExceeded, Limits, LispError, Symbol


@pytest.fixture
def lisp():
    lisp = Interpreter("scheme", python=True)
    lisp["through-python"] = lambda value: value
    lisp["call"] = lambda function: function()
    return lisp


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("'(1 (2.5 #t) ())", [1, [2.5, True], []]),
        ("(vector 1 '(a) (vector))", [1, [Symbol("a")], []]),
        ('(string-append "a" "b")', "ab"),
        ("#\\a", "a"),
        ("(bytevector 1 2)", b"\1\2"),
        ("1/3", Fraction(1, 3)),
        ("1.5+2.0i", 1.5 + 2j),
        ("(if #f #f)", None),
    ],
)
def test_values_go_out_and_come_back_as_they_were(lisp, code, expected):
    assert lisp.eval(code) == expected
    assert lisp.eval(f"(equal? {code} (through-python {code}))") is True


@pytest.mark.parametrize(
    "code",
    [
        "(cons 1 2)",
        "(let ((p (list 1))) (set-cdr! p p) p)",
        "(let ((v (vector 1))) (vector-set! v 0 v) v)",
        "(begin (define-record-type point (point x) point? (x x)) (point 1))",
        "(delay 1)",
        "(lambda () 1)",
        "(alist->hash-table '((1 . a) (1.0 . b)))",
    ],
)
def test_what_python_has_no_equal_of_keeps_its_identity(lisp, code):
    lisp.run(f"(define original {code})")
    lisp["returned"] = lisp["original"]
    assert lisp.eval("(eq? original returned)") is True


def test_pythons_values(lisp):
    lisp["given"] = [(1, 2), range(2), Fraction(4, 2), b"a", "text"]
    lisp.run("(string-set! (last given) 0 #\\n)")
    assert lisp.show(lisp.run("given")) == '((1 2) (0 1) 2 #u8(97) "next")'


def test_several_values_are_a_tuple(lisp):
    assert lisp.eval("(values 1 '(2))") == (1, [2])
    lisp["both"] = lambda function: function()
    assert lisp.eval("(call-with-values (lambda () (both (lambda () (values 1 2)))) +)") == 3


def test_hash_tables_are_dictionaries(lisp):
    lisp["prices"] = {"tea": 2, (1, 2): [3]}
    assert lisp.eval('(map (lambda (k) (hash-table-ref prices k)) \'("tea" (1 2)))') == [2, [3]]
    lisp.run("(hash-table-set! prices #(#\\a) 0)")
    assert lisp["prices"] == {"tea": 2, (1, 2): [3], ("a",): 0}
    assert lisp.eval("(hash-table-ref (through-python prices) #(#\\a))") == 0


def test_a_table_keeps_its_way_of_comparing(lisp):
    lisp.run("(define key (list 1)) (define t (make-eqv-hash-table)) (hash-table-set! t key 1)")
    code = "(map (lambda (k) (hash-table-contains? (through-python t) k)) (list key (list 1)))"
    assert lisp.eval(code) == [True, False]


def test_a_vector_and_a_hosts_list_are_told_apart(lisp):
    assert lisp.show([1, [2]]) == "(1 (2))"
    assert lisp.show(lisp.eval("#(1 (2))")) == "#(1 (2))"
    assert lisp.show(lisp.run("(vector 1 #(2))")) == "#(1 #(2))"
    lisp["own"], lisp["hosts"] = lisp.run("(vector 1)"), [1]
    assert lisp.eval("(list (vector? own) (list? hosts))") == [True, True]
    lisp.run("(vector)")
    assert lisp.show(lisp.environment.get("own")) == "#(1)"


def test_python_from_scheme(lisp):
    lisp.run('(define builtins (py-import "builtins")) (define math (py-import "math"))')
    assert lisp.eval("(map (py-get math 'isqrt) '(4 9))") == [2, 3]
    assert lisp.eval('(py-call (py-get builtins "sum") #(1/2 1/2))') == 1
    assert lisp.eval('(car (py-method "a b" "split"))') == "a"
    assert lisp.eval("(py-method builtins 'sorted '(1 3 2) (py-keywords 'key -))") == [3, 2, 1]
    assert lisp.eval("(cdr (py-list (py-method builtins 'reversed '(1 2))))") == [1]
    assert lisp.eval('(py-item (alist->hash-table \'(("a" . 1))) "a")') == 1
    caught = lisp.eval("(guard (e (#t (error-object-message e))) (py-method math 'sqrt -1))")
    assert caught.startswith("ValueError")


def test_what_is_raised_is_converted(lisp):
    with pytest.raises(LispError) as raised:
        lisp.eval("(raise (list 1 (string #\\a)))")
    assert raised.value.value == [1, "a"]


def test_a_continuation_escapes_through_python(lisp):
    assert lisp.eval("(+ 1 (call/cc (lambda (k) (* 100 (call (lambda () (k 2)))))))") == 3


def test_a_continuation_cannot_go_back_into_python(lisp):
    lisp.run("(define back #f) (call (lambda () (call/cc (lambda (k) (set! back k)))))")
    with pytest.raises(LispError, match="cannot re-enter a Python function"):
        lisp.eval("(back 1)")


@pytest.mark.parametrize(
    "code",
    [
        "(make-vector 1000000)",
        "(iota 1000000)",
        "(let double ((l '(1))) (double (append l l)))",
        "(let double ((v #(1))) (double (vector-append v v)))",
        "(for-each - circle)",
        "(any not circle)",
        "(list-ref circle (expt 10 30))",
        "(define (from n) (cons-stream n (from (+ n 1)))) (stream->list (from 0))",
        "(define t (make-equal-hash-table)) (do ((i 0 (+ i 1))) (#f) (hash-table-set! t i i))",
        "(paint (fold (lambda (i p) (beside p p)) wave (iota 40)))",
    ],
)
def test_limits_hold(code):
    lisp = Interpreter("scheme", limits=Limits(steps=20_000, size=1_000))
    lisp.run("(define circle (list 1)) (set-cdr! circle circle)")
    with pytest.raises(LimitExceeded):
        lisp.eval(code)
