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
            "(reduce + N L)", "(reduce (fn (V V) N) N L)", "(let (V N) N)", "(do A N)",
            "(g N N)", "(swap! box + N)", "(try N (catch V N))", "(let (h (fn (V) N)) (h N))",
            "(let (r (fn (i n) (if (< i 1) n (r (- i 1) N)))) (r 2 N))",
            "(let (o (fn (i) (if (< i 1) N (let (r (fn (j) (if (< j 1) (o (- i 1)) (if T (r"
            " (- j 1)) N))))"
            " (r 2))))) (o 2))",
        ],
        "T": ["(< N N)", "(= N N)", "(some F L)", "(every? F L)", "(and T A)", "A"],
        "L": [
            "(map F L)", "(map F L)", "(map + L L)", "(filter (fn (V) T) L)", "(remove odd? L)",
            "(mapcat (fn (V) L) L)", "(all-more L)", "[N N]", "(cons N L)",
        ],
        "F": ["(fn (V) N)", "(fn (V) (def V N) N)", "(fn (V V) N)"],
        "A": [
            "N", "T", "L", "(println N)", "(println A)", "(throw A)", "(eval '(def + -))",
            "(eval '(defn twice (n) (println n) n))", "(eval '(def map filter))",
            "(eval '(def x 0))",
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


def test_compiler_agrees_with_stepper():
    assert_agreement_on("zlisp", PROGRAMS.programs(), examples=50)
