"""The library's inline rules and shortcuts against its plain functions, which the stepper calls."""

import pytest

from tests.support.agreement import Templates, assert_agreement, assert_agreement_on

# The holes are Number, Key, Map, Sequence, Text, Function and Anything.
GRAMMAR = {
    "N": [
        "(+ N N)", "(quot N N)", "(abs N)", "(count M)", "(count S)", "(count T)", "(nth S N)",
        "(nth S 1)", "(second S)", "(get M K N)", "(get S N)", "(swap! box F)", "(swap! box + N N)",
        "(do (println N) N)",
    ],
    "K": ["N", "T", "[N N]", "(list N N)"],
    "M": [
        "{K A}", "{K N K N K N}", "(hash-map K N K A)", "(assoc M K A)", "(assoc M K N K N)",
        "(assoc M K N K N K N)", "(assoc M K N K)", "(update M K F)", "(update M :n + N)",
        "(update M K (do (eval '(def inc dec)) inc))", "(update M :n inc (eval '(def inc +)))",
        "(dissoc M K)", "(merge M M)",
    ],
    "S": [
        "[N N N N N N]", "(list A N N N N)", "(vector N A N N N)", "(conj S N)", "(rest S)",
        "(assoc S N A)", "(update S N F)", "(concat S S)", "(map F S)", "(keys M)", "(cons N S)",
    ],
    "T": ["(str N)", "(str T N T)", "(str A A)", "(str T T T T T N)", "(str)", "(join T S)"],
    "A": [
        "N", "M", "S", "T", "(= A A)", "(= T T)", "(not= K K)", "(contains? M K)", "(update A A A)",
        "(eval '(def update list))", "(eval '(def get list))", "(swap! A A)",
    ],
}  # fmt: skip
LEAVES = {
    "N": ["a", "a", "0", "1", "2", "-3", "1.0", "-0.0"],
    "K": [":n", ":n", ":k", "1", "1.0", "true", "false", "0", '"s"', "'y", "nil", "a"],
    "M": ["b", "b", "{}", "small", "almost", "full", "large", "nil"],
    "S": ["b", "[]", "[4 5]", "'(1 2 3)", "(range 3)", "brim", "long"],
    "T": ['""', '"s"', '"{a}"', "a"],
    "F": ["inc", "-", "str", "(fn (x) (println x) 1)", "list"],
    "A": ["a", "b", '"s"', ":k", "nil", "true", "when", "missing"],
}
TEMPLATES = Templates(
    first_cell="""
        (defn sized (n) (assoc (zipmap (range 2 (inc n)) (range n)) :n 7))
        (def small {:n 1 1 2}) (def almost (sized 31)) (def full (sized 32)) (def large (sized 33))
        (def brim (vec (range 32))) (def long (conj brim 32)) (def box (atom 0))
        (def a 2) (def b small)""",
    definition="(defn {name} (a b) {body})",
    bodies=["M", "[M b]", "[S b]", "[T N]", "A", "(if (< a 1) b (SELF (- a 1) M))"],
    calls=["(f 2 M)", "(g 1 M)", "(f 1 S)", "(g 2 S)", "(g A A)", "[small brim @box]"],
    grammar=GRAMMAR,
    leaves=LEAVES,
)


def test_rules_agree_with_functions():
    assert_agreement_on("zlisp", TEMPLATES.programs(), examples=40)


@pytest.mark.parametrize(
    ("body", "calls"),
    [
        ('(str "n=" a b)', ["(f (pow 10 5000) 1)", "(f true 1.5)", '(f -1 "{}")']),
        ("(update a b inc)", ["(f [1] 0)", "(f [1] 1)", "(f 5 0)", "(f nil :k)"]),
        ("(update {:k 1} :k a b)", ["(f when 2)", "(f 5 2)", "(f (fn () 1) 2)"]),
        ("(swap! (atom 1) a b)", ["(f when 2)", "(f 5 2)", "(f + 2)"]),
        ("(swap! (atom 1) inc)", ["(f 0 0)", "(def inc dec)", "(f 0 0)", "(def inc 5)", "(f 0 0)"]),
        ("{a 1 b 2}", ["(f 1 1.0)", "(f 1 true)", "(f [1] '(1))"]),
    ],
)
def test_rules_agree_at_their_edges(body, calls):
    assert_agreement("zlisp", [f"(defn f (a b) {body})", *calls])
