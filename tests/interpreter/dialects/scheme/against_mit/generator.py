"""Random programs that end, and whose effects the report puts in one order.

Every expression gives an integer. Operands with effects are first bound by `let*`, because MIT
Scheme evaluates a call's operands from right to left. Variables take the names that the macros
use inside, so that a lapse of hygiene changes the answer.
"""

import random
from typing import NamedTuple

PRELUDE = """
(define trail '())
(define (note x) (set! trail (cons x trail)) x)
(define saved '())
(define fuel 0)
(define (mark n) (call/cc (lambda (k) (set! saved (cons k saved)) n)))
(define (again n)
  (if (and (pair? saved) (> fuel 0))
      (begin (set! fuel (- fuel 1)) ((list-ref saved (modulo n (length saved))) (+ n 1)))
      n))
(define level (make-parameter 0 (lambda (n) (* 2 n))))
(define g 0)
(define (try thunk)
  (set! trail '()) (set! saved '()) (set! fuel 4) (set! g 0)
  (let ((value (guard (e ((number? e) (list 'raised e))) (thunk))))
    (show value g (reverse trail))))
(define-syntax swap! (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
(define-syntax first-odd
  (syntax-rules () ((_ e) e) ((_ e more ...) (let ((t e)) (if (odd? t) t (first-odd more ...))))))
(define-syntax repeat
  (syntax-rules (times)
    ((_ n times e) (let loop ((i n) (t 0)) (if (= i 0) t (let ((x e)) (loop (- i 1) (+ t x))))))))
(define-syntax sums
  (syntax-rules ()
    ((_ (e ...) ...) (let ((t 0)) (begin (let ((x e)) (set! t (+ t x))) ... (note t)) ... t))))
(define-syntax define-getter
  (syntax-rules ()
    ((_ name e) (begin (define t e) (define-syntax name (syntax-rules () ((_) t)))))))
"""

NAMES = ["x", "t", "i", "loop", "odd?", "else", "list", "do"]

# E is an expression, V a variable in scope, and N a digit. A and B are new variables, and F is an
# expression that sees them. K is one that sees the continuation `k`.
SHAPES = [
    "(note E)",
    "(mark E)",
    "(mark E)",
    "(again E)",
    "(again E)",
    "(let* ((p E) (q E)) (modulo (+ p (* 3 q)) 1000))",
    "(if (even? E) E E)",
    "(begin (set! V E) E)",
    "(begin (set! V E) V)",
    "(begin (swap! V V) E)",
    "(let ((p E)) (let ((A p) (B V)) F F))",
    "(let* ((A E) (B N)) (set! B F) (- A B))",
    "(let ((p E)) (define A p) (define B N) F)",
    "((lambda (A B) F) E N)",
    "(let ((f (lambda (A B) F))) (f N V) (f E N))",
    "(let* ((A E) (B N) (f (lambda () (set! A (+ A B 1)) A))) F (note (f)) F (f))",
    "(let next ((n 2) (A E) (B N)) (if (= n 0) A (next (- n 1) F N)))",
    "(letrec ((f (lambda (n) (if (= n 0) E (+ 1 (f (- n 1))))))) (f N))",
    "(let-values (((A B) (let ((p E)) (values p N)))) F)",
    "(case (modulo E 3) ((0) E) ((1) => note) ((2) E))",
    "(cond ((memv E '(1 2 3)) => car) ((and (> E 4) (< E 7)) E) (#t E))",
    "(or (and (even? E) E) E)",
    "(begin (for-each (lambda (A B) (note F)) '(1 2) '(3 4)) E)",
    "(apply + N (cons E '(1)))",
    "(call/cc (lambda (k) K))",
    "(call/cc (lambda (k) (+ 1 K)))",
    "(dynamic-wind (lambda () (note 'in)) (lambda () E) (lambda () (note 'out)))",
    "(parameterize ((level E)) E (note (level)) E)",
    "(let ((p E)) (+ p (level)))",
    "(guard (e ((even? e) (note e) E)) E)",
    "(let ((p E)) (if (< p 2) (raise p) p))",
    "(let ((p (delay E))) (force p) E (force p))",
    "(first-odd E E E)",
    "(repeat 2 times E)",
    "(sums (E E) () (E))",
    "(let () (define-getter one V) (define-getter two N) E (- (one) (two)))",
    "(let-syntax ((m (syntax-rules () ((_ e) (let ((p e)) (+ p V)))))) (let ((A N) (B N)) (m F)))",
]


class Scope(NamedTuple):
    variables: tuple
    can_leave: bool = False


def expression(chance, depth, scope):
    if depth == 0:
        return chance.choice([str(chance.randrange(10)), *scope.variables[-3:]])
    exits = ["(k E)"] * 5 * scope.can_leave
    a, b = chance.sample(NAMES, 2)
    scopes = {
        "E": scope,
        "F": scope._replace(variables=(*scope.variables, a, b)),
        "K": scope._replace(can_leave=True),
    }

    def filled(letter):
        if letter in scopes:
            return expression(chance, chance.choice([depth - 1, depth // 2]), scopes[letter])
        words = {"A": [a], "B": [b], "V": scope.variables, "N": "0123456789"}
        return chance.choice(words.get(letter, letter))

    return "".join(map(filled, chance.choice(SHAPES + exits)))


def programs(seed, count):
    """Each prints one line. Unless it raises, it ends by going back to one of its marks."""
    chance = random.Random(seed)
    bodies = [expression(chance, 4, Scope(("g", "x"))) for _ in range(count)]
    return [f"(try (lambda () (let ((x (mark 1))) (again {body}))))" for body in bodies]
