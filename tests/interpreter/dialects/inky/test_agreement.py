"""The compiler against the stepper, on Inky programs that reach loops and shortcuts."""

from tests.support.agreement import Templates, assert_agreement_on

# The holes are Number, Test, List, Function, Anything, Variable and Statement.
GRAMMAR = {
    "N": [
        "(+ N N)", "(- N N)", "(* N N)", "(/ N N)", "(- N)", "(max N N)", "(if T (N) [N])", "T",
        "(len L)", "(fst L)", "(fst b)", "(eval (head b))", "(f N N)", "(g N N)", "((g N) N)",
        "(F N)", "(S N)", "(S S N)", "(foldl + N L)", "(curry F (list N))", "(eval [+ N N])",
        "(run N [* x N])", "(eval (join [+ 1] L))", "(run N [S N])",
    ],
    "T": ["(< N N)", "(>= N N)", "(== N N)", "(!= A A)", "(== L nil)", "((< N) N)", "N"],
    "L": [
        "(join (list N) L)", "(join (head L) L)", "(join L L)", "(tail L)", "(list N N)", "[N V]",
        "(map F L)", "(filter F L)", "(if T (L) (L))", "(N N)", "(drop 1 L)",
    ],
    "F": ["(\\ (V) (N))", "(lambda [V & V] [A])", "(\\ (V) (S N))", "(f N)", "(< N)"],
    "S": [
        "(= V N)", "(= (a b) N N)", "(print A)", "(def x N)", "(eval [= V N])", "(if T (S) ())",
        "(run 0 [def + -])", "(run 0 [def f g])", "(run 0 [def (fst head) len tail])",
        "(run 0 [def (join list) list join])", "(run 0 [def eval len])",
    ],
    "A": ["N", "N", "T", "L", "F", "S", "(A A)", "(error A)"],
}  # fmt: skip
LEAVES = {
    "N": ["a", "b", "a", "a", "x", "0", "1", "2", "-3", "1.5"],
    "T": ["true", "false", "a"],
    "L": ["xs", "xs", "[1 2 3]", "[(+ a 1) x]", "nil", "b"],
    "F": ["-", "(\\ (x) x)", "(== 1)"],
    "S": ["()", "(print a)", "(= x a)"],
    "A": ["a", "x", '"s"', "[y]", "()", "missing"],
    "V": ["a", "b", "x"],
}
BODIES = [
    "N",
    "if (< a 1) (N) (SELF (- a 1) N)",
    "if (< a 1) [b] [S (SELF (- a 1) A)]",
    "if (< a 1) (N) (+ (SELF (- a 1) N) (SELF (- a 2) b))",
    "if (== b nil) (a) (SELF (+ N (fst b)) (tail b))",
    "if (== b []) (L) (join (list N) (SELF a (tail b)))",
    "if (< a 1) (map (\\ (t) (t 0)) b) (SELF (- a 1) (join (list (\\ (_) (N))) b))",
    "if (< a 1) (foldl + 0 b) (SELF (- a 1) (join [a] b))",
    "if (< a 1) (N) (run b [if T [SELF (- a 1) N] (SELF (- a 1) x)])",
    "if (< a 1) (N) (eval (list g (- a 1) N))",
]
CALLS = ["f 3 N", "g 2 N", "f 2 L", "g 2 L", "f 2 xs", "f 14 1", "g 2.5 A", "f A A", "A"]
TEMPLATES = Templates(
    first_cell="def (a b x xs) 2 3 5 [7 8]\ndefun (run x code) (eval code)",
    definition="defun ({name} a b) ({body})",
    bodies=BODIES,
    calls=CALLS,
    grammar=GRAMMAR,
    leaves=LEAVES,
)


def test_compiler_agrees_with_stepper():
    assert_agreement_on("inky", TEMPLATES.programs(), examples=40)
