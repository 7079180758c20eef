"""The compiler against the stepper, where it puts functions' bodies in the place of their calls."""

from tests.support.agreement import Templates, assert_agreement_on

PROGRAMS = Templates(
    first_cell="""(def a 2) (def b 3) (def x 5) (def xs '(7 8)) (def box (atom 0))
        (defn twice (n) (* 2 n)) (defn more (n) (let (m (twice n)) (+ m x)))
        (defn head (items) (first items))
        (defn down (n sum) (if (< n 1) sum (down (- n 1) (+ sum (twice n)))))
        (defn all-more (items) (map more items))""",
    definition="(defn {name} (a b) {body})",
    bodies=[
        "N",
        "(if (< a 1) N (SELF (- a 1) N))",
        "(if (< a 1) N (+ (SELF (- a 1) N) N))",
        "(let (walk (fn (i n) (if (< i 1) (if (< a 1) n (SELF (- a 1) n)) (walk (- i 1) N))))"
        " (walk 2 N))",
        "(def h (fn (b) N)) (def k (fn (x) (+ (h x) N))) (k N)",
    ],
    calls=["(f 3 N)", "(g 2 N)", "(f 2 L)", "(g 1.5 A)"],
    grammar={
        "N": [
            "(+ N N)", "(- N N)", "(/ N N)", "(if T N N)", "(twice N)", "(more N)", "(head L)",
            "(count L)", "(down 2 N)", "(down (count L) (down a N))",
            "(apply + L)", "(apply inc L)", "(let (xs L) (+ (count xs) N))", "(nth (vec L) N)",
            '(count (join "-" (map str L)))', "(reduce + N L)", "(reduce (fn (V V) N) N L)",
            "(let (V N) N)", "(do A N)",
            "(g N N)", "(swap! box + N)", "(try N (catch V N))", "(let (h (fn (V) N)) (h N))",
            "(let (r (fn (i n) (if (< i 1) n (r (- i 1) N)))) (r 2 N))",
            "(let (o (fn (i) (if (< i 1) N (let (r (fn (j) (if (< j 1) (o (- i 1)) (if T (r"
            " (- j 1)) N))))"
            " (r 2))))) (o 2))",
        ],
        "T": ["(< N N)", "(= N N)", "(some F L)", "(every? F L)", "(empty? L)", "(and T A)", "A"],
        "L": [
            "(map F L)", "(map F L)", "(map + L L)", "(filter (fn (V) T) L)", "(remove odd? L)",
            "(mapcat (fn (V) L) L)", "(all-more L)", "(range N)", "(let (xs L) L)", "[N N]",
            "(cons N L)",
        ],
        "F": ["(fn (V) N)", "(fn (V) (def V N) N)", "(fn (V V) N)"],
        "A": [
            "N", "T", "L", "(println N)", "(println A)", "(throw A)", "(eval '(def + -))",
            "(eval '(defn twice (n) (println n) n))", "(eval '(def map filter))",
            "(eval '(def x 0))", "(eval '(def swap! list))", "(eval '(def count first))",
        ],
    },
    leaves={
        "N": ["a", "b", "a", "b", "x", "0", "1", "2", "-3", "1.5"],
        "T": ["true", "nil", "a"],
        "L": ["xs", "'(1 2 3)", "[4 5]", "()", "b"],
        "F": ["inc", "twice", "more", "pos?"],
        "A": ["a", '"s"', "nil", "missing"],
        "V": ["a", "b", "x"],
    },
)  # fmt: skip


# Chains of list operations, which may pass arrays; and nests of sums on values of any kind.
SCHEME = Templates(
    first_cell="""(define a 2) (define b 3) (define x 5) (define xs (list 7 8))
        (define v (vector 1 1/2 2.5)) (define (twice n) (* 2 n))
        (define (total items) (fold-left + 0 items)) (define (doubles items) (map twice items))""",
    definition="(define ({name} a b) {body})",
    bodies=["N", "L", "(if (< a 1) N (SELF (- a 1) N))", "(begin (display a) (list N L))"],
    calls=["(f 2 N)", "(g 2 1/2)", "(f 2 L)", "(g 1.5 A)", "(f 1 3)"],
    grammar={
        "N": [
            "(+ N N)", "(- N N)", "(* N N)", "(abs N)", "(vector-ref v N)", "(car L)", "(length L)",
            "(total L)", "(apply + L)", "(apply abs L)", "(fold (lambda (x b) N) N L)",
            "(fold-right (lambda (x b) N) N L)", "(reduce (lambda (a x) N) N L)",
            "(reduce-left - N L)", "(let ((xs L)) N)", "(let ((xs L)) (+ (length xs) (total xs)))",
            "(begin A N)", "(vector-length (list->vector L))",
        ],
        "L": [
            "(map F L)", "(map F L)", "(map - L L)", "(filter (lambda (x) (< N N)) L)",
            "(remove odd? L)", "(iota N)", "(iota 3 N)", "(doubles L)", "(let ((xs L)) L)",
            "(append-map (lambda (x) L) L)", "(append L L)", "(list-head L N)",
        ],
        "F": ["(lambda (x) N)", "(lambda (a) N)"],
        "A": [
            "(display N)", "(for-each display L)", "(vector-set! v N N)", "(set-car! xs N)",
            "(eval '(set! + -))", "(eval '(define (iota . all) all))",
        ],
    },
    leaves={
        "N": ["a", "b", "a", "b", "x", "0", "1", "2", "-3", "1.5", "1/2"],
        "L": ["xs", "xs", "(iota 4)", "(iota a)", "'()", "b"],
        "F": ["-", "twice"],
        "A": ["a", "'y", '"s"'],
    },
)  # fmt: skip


def test_compiler_agrees_with_stepper():
    assert_agreement_on("zlisp", PROGRAMS.programs(), examples=50)


def test_it_does_on_schemes_lists_too():
    assert_agreement_on("scheme", SCHEME.programs(), examples=40)
