"""The compiler against the stepper, on sexpr programs that reach loops and fast paths."""

from tests.support.agreement import Templates, assert_agreement_on

# The holes are Number, Test, Function, Anything and Variable.
GRAMMAR = {
    "N": [
        "(+ N N)", "(- N N)", "(* N N)", "(/ N N)", "(+ N N N)", "(- N)", "(/ N)", "(if T N N)",
        '(count "abc")', "(f N N)", "(g N N)", "(g N N A)", "(F N)", "(let (V N) A N)", "(def V N)",
        "(let (V N V N) N)", "(let (k (fn () V) V N) (k))",
        "(let () (defn r (i n) (if (< i 1) n (r (- i 1) N))) (r 3 N))",
    ],
    "T": ["(< N N)", "(>= N N N)", "(= N N)", "(= A A)", "N", "A"],
    "F": ["(fn (V) N)", "(fn (V) (def V N) N)", "(if T F F)"],
    "A": ["N", "N", "T", "F", "(print A)", "(print N)", "(A A)", "(f N)", "(count A)", "(if T A)"],
}  # fmt: skip
LEAVES = {
    "N": ["a", "b", "a", "b", "x", "0", "-0", "1", "2", "-3", ".5", "1e308"],
    "T": ["true", "false", "a"],
    "F": ["-", "/", "(fn (x) x)"],
    "A": ["a", "x", '"s"', '""', "true", "NaN", "missing"],
    "V": ["a", "b", "x"],
}
BODIES = [
    "N",
    "(if (< a 1) N (SELF (- a 1) N))",
    "(if a (SELF (- a 1) A) b)",
    "(if (< a 1) N (+ (SELF (- a 1) N) (SELF (- a 2) b)))",
    "(if (< a 1) (b) (SELF (- a 1) (fn () N)))",
    "A (if (< a 1) N (g (- a 1) N))",
]
CALLS = ["(f 3 N)", "(g 2 N)", "(f 14 1)", "(g 2.5 A)", "(f A A)", "A", "(def + -) (f 3 N)"]
TEMPLATES = Templates(
    first_cell="(def a 2) (def b 3) (def x 5)",
    definition="(defn {name} (a b) {body})",
    bodies=BODIES,
    calls=CALLS,
    grammar=GRAMMAR,
    leaves=LEAVES,
)


def test_compiler_agrees_with_stepper():
    assert_agreement_on("sexpr", TEMPLATES.programs(), examples=80)
