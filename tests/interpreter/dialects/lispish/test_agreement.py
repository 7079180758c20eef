"""The compiler against the stepper, on generated programs that reach loops and fast paths."""

from tests.support.agreement import Templates, assert_agreement_on

# In a template, capitals are holes: Number, Test, List, Function, Anything and Variable.
GRAMMAR = {
    "N": [
        "(N + N)", "(N - N - N)", "(* N N)", "(N / N)", "(N % N)", "(- N)", "(T ? N : N)",
        "(T ? N : T ? N : N)", "(count L)", "(first L)", "(f N N)", "(g N)", "(F N)", "(F N N A)",
        "(let ((V N)) N)", "(let ((V N) (V N)) A N)", "(A N)", "(A A (g 0 N))", "(x = N)",
        "(let ((h F)) (h (F N)))", "(let ((k (() => V)) (V N)) (k))", "(N || N)",
        "(((i n) => ((i < 1) ? n : (this (i - 1) N))) 3 N)",
        "(let ((r ((i n) => ((i < 1) ? n : ((print i) (r (i - 1) N)))))) (r 2 N))",
    ],
    "T": [
        "(N < N)", "(N >= N >= N)", "(N == N)", "(A == A)", "(L == ())", "(L != L)", "(A != A)",
        "(! A)", "(T && A)", "(A || T || T)", "A",
    ],
    "L": ["(cons N L)", "(rest L)", "(list N A)", "(T ? L : L)", "(((V (r)) => r) N N)"],
    "F": ["(V => N)", "((V (V)) => A)", "((V V V) => (cons V params))", "(T ? F : F)"],
    "A": [
        "N", "N", "T", "L", "F", "(print A)", "(print N)", "(eval `(+ = -))", "(f = g)",
        "(< = ((a b) => ((print a) (b > a))))", "(first = rest)", "(count = 4)", "(A A)", "(f)",
    ],
}  # fmt: skip
LEAVES = {
    "N": ["a", "b", "a", "b", "x", "0", "1", "2", "-3", "1.5"],
    "T": ["true", "false", "null", "a"],
    "L": ["xs", "`(1 2 3)", "()", "b", "params"],
    "F": ["list", "minus", "(x => x)"],
    "A": ["a", "x", '"s"', "`y", "null", "true", "missing", "<unknown>", "this"],
    "V": ["a", "b", "x"],
}
BODIES = [
    "N",
    "((a < 1) ? N : (SELF (a - 1) N))",
    "((a < 1) ? b : (SELF (a - 1) A))",
    "((a < 1) ? b : (SELF (a - 1)))",
    "((a < 1) ? N : ((SELF (a - 1) N) + (SELF (a - 2) b)))",
    "((b == ()) ? a : (SELF N (rest b)))",
    "((b == ()) ? L : (cons N (SELF a (rest b))))",
    "((a < 1) ? ((first b)) : (SELF (a - 1) (list (() => N))))",
    "((a < 1) ? N : (A (g (a - 1) N)))",
    "((a < 1) || (T && ((x = N) (SELF (a - 1) b))))",
]
CALLS = ["(f 3 N)", "(g 2 N)", "(f 2 L)", "(g 2 L)", "(f 14 1)", "(g 2.5 A A)", "(f A)", "A"]
TEMPLATES = Templates(
    first_cell="(a = 2) (b = 3) (x = 5) (xs = `(7 8)) (minus = -)",
    definition="({name} = ((a b) => {body}))",
    bodies=BODIES,
    calls=CALLS,
    grammar=GRAMMAR,
    leaves=LEAVES,
    words_for_self=("this",),
)


def test_compiler_agrees_with_stepper():
    assert_agreement_on("lispish", TEMPLATES.programs(), examples=80)
