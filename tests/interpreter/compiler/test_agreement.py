"""The compiler against the stepper, on generated programs that reach its fast paths."""

from dataclasses import replace

import pytest

from interpreter import dialects
from interpreter.language import rules
from interpreter.language.lowering import special_form
from tests.support.agreement import Templates, assert_agreement_on

# No built-in dialect has both assignment and closures in loops, but a user's may.
IMPERATIVE = dialects.load("zlisp").derive(
    "imperative",
    forms=[
        special_form("(set! name value)", "", "")(rules.lower_assign),
        special_form("(while test & body)", "", "")(rules.lower_while),
    ],
)
MAL_SPELLING = {"def": "def!", "let": "let*", "fn": "fn*", "try": "try*", "catch": "catch*"}

# In a template, capitals are holes: Number, Test, List, Function, Anything and Variable.
GRAMMAR = {
    "N": [
        "(+ N N)", "(- N N)", "(* N N)", "(/ N N)", "(mod N N)", "(+ N N N)", "(- N)", "(inc N)",
        "(max N N)", "(if T N N)", "(count L)", "(first L)", "(nth L N)", "(f N N)", "(g N N)",
        "(F N)", "(let (V N) N)", "(let (V N V N) N)", "(do A N)", "(reduce + N L)",
        "(apply F (list N))", "(try N (catch V N))", "(cond T N T N true N)", "(def V N)",
        "(let (h F) (h N))", "(let (k (fn () V) V N) (k))", "(swap! box + N)",
        "(swap! box F)", "(nth (range 40) N)", "(first (assoc [1 N] N N))",
        "(nth (assoc (vec (range 40)) N N) 2)",
        "(let (r (fn (i n) (if (< i 1) n (r (- i 1) N)))) (r 3 N))", "(get {1 N :k N} A N)",
    ],
    "T": [
        "(< N N)", "(>= N N N)", "(= N N)", "(= A A)", "(not A)", "(empty? L)", "(and T A)",
        "(or A T)", "(number? A)", "(list? A)", "(nil? A)", "(zero? N)", "(even? N)", "A",
    ],
    "L": [
        "(cons N L)", "(rest L)", "(list N N)", "[N A]", "(map F L)", "(conj L N)", "(if T L L)",
        "`(1 ~N ~@L)", "(filter F L)", "(drop N (range 34))",
    ],
    "F": ["(fn (V) N)", "(fn (V & V) A)", "(fn (V) (def V N) N)", "(if T F F)"],
    "A": [
        "N", "N", "T", "L", "F", "(println A)", "(println N)", "(throw A)", "(eval '(def + -))",
        "(eval '(def f g))", "(eval '(def < (fn (a b) (println a) (> b a))))", "(A A)", "(f N)",
        "(eval '(def first rest))", "(eval '(def swap! list))", "(swap! A A)",
    ],
}  # fmt: skip
LEAVES = {
    "N": ["a", "b", "a", "b", "x", "0", "1", "2", "-3", "1.5"],
    "T": ["true", "false", "nil", "a"],
    "L": ["xs", "'(1 2 3)", "[4 5]", "()", "b"],
    "F": ["inc", "-", "(fn (x) x)", "identity"],
    "A": ["a", "x", '"s"', ":k", "'y", "nil", "true", "missing"],
    "V": ["a", "b", "x"],
}
MUTATION = ["(set! V N)", "(let (i 0) (while (< i 3) A (set! i (+ i 1))) N)"]
BODIES = [
    "N",
    "(if (< a 1) N (SELF (- a 1) N))",
    "(if (< a 1) b (SELF (- a 1) A))",
    "(if (< a 1) N (+ (SELF (- a 1) N) (SELF (- a 2) b)))",
    "(if (empty? b) a (SELF N (rest b)))",
    "(if (empty? b) L (cons N (SELF a (rest b))))",
    "(if (< a 1) (map (fn (t) (t)) b) (SELF (- a 1) (cons (fn () N) b)))",
    "(if (< a 1) N (do A (g (- a 1) N)))",
    "(try (if (< a 1) b (throw a)) (catch x (SELF (- a 1) N)))",
]
CALLS = ["(f 3 N)", "(g 2 N)", "(f 2 L)", "(g 2 L)", "(f 14 1)", "(g 2.5 A)", "(f A A)", "A"]
TEMPLATES = Templates(
    first_cell="(def a 2) (def b 3) (def x 5) (def xs '(7 8)) (def box (atom 0))",
    definition="(def {name} (fn (a b) {body}))",
    bodies=BODIES,
    calls=CALLS,
    grammar=GRAMMAR,
    leaves=LEAVES,
)
MUTATING = replace(TEMPLATES, grammar=GRAMMAR | {"N": GRAMMAR["N"] + MUTATION * 3})


def in_mal(cell):
    for word, spelling in MAL_SPELLING.items():
        cell = cell.replace(f"({word} ", f"({spelling} ")
    return cell


@pytest.mark.parametrize(
    ("dialect", "programs"),
    [
        ("zlisp", TEMPLATES.programs()),
        ("mal", TEMPLATES.programs().map(lambda cells: [in_mal(cell) for cell in cells])),
        (IMPERATIVE, MUTATING.programs()),
    ],
    ids=["zlisp", "mal", "imperative"],
)
def test_compiler_agrees_with_stepper(dialect, programs):
    assert_agreement_on(dialect, programs)
