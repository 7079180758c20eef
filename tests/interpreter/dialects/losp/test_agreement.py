"""The compiler against the stepper, on programs that reach loops and fast paths."""

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from interpreter import Interpreter
from tests.support.agreement import assert_agreement_on, ends, outcomes, quick

NAMES = st.sampled_from(["a", "b", "n", "a", "n", "x"])
ATOMS = NAMES | st.sampled_from(["0", "1", "2", "-3", "2.5", "true", "false", "null", '"s"', "[]"])
CALLED = st.sampled_from(["f", "g", "two", "none", "a"])
OPERATORS = st.sampled_from(
    "+ - * / % ^ < <= == != ? ! ANY ~1 0 COUNT IN CONCAT STARTS TO-STR . MERGE ANY-IN".split()  # noqa: SIM905
)
EMITTERS = st.sampled_from(["RUN", "LAST", "LAST", "DO", "MUTE", "EXPAND", "COLLAPSE", "PRINT"])


def written(template, *parts):
    return st.tuples(*parts).map(lambda texts: template % texts)


def some(part, least=0, most=3):
    return st.lists(part, min_size=least, max_size=most).map(" ".join)


NUMBERS = st.recursive(
    st.sampled_from(["n", "a", "n", "1", "2", "7", "0.5"]),
    lambda inner: written("(%s %s %s)", st.sampled_from("++-*/%"), inner, inner),
    max_leaves=3,
)
TESTS = written("(%s %s %s)", st.sampled_from(["<", ">=", "=="]), NUMBERS, NUMBERS)


def compound(inner):
    return st.one_of(
        written("(%s %s)", OPERATORS, some(inner, 1, 2)),
        written("(%s %s)", EMITTERS, some(inner)),
        written("(%s %s)", CALLED, some(inner)),
        written("(%s {%s %s} %s)", CALLED | st.just("CONCAT"), NAMES, inner, inner),
        written("IF(%s %s)", TESTS | inner, some(inner, 1, 2)),
        written("=(%s %s)", NAMES, inner),
        written("%s(%s)", st.sampled_from(["++", "--"]), NAMES),
        written("[%s]", some(inner)),
        written("{{ {s %s} }}", some(inner)),
        written('(. {{ #t #t {s %s} {k %s} {s %s} }} "s")', inner, inner, inner),
        written("FN([%s] %s)", some(NAMES, 0, 2), some(inner, 1, 2)),
        written("#(%s %s)", OPERATORS | CALLED, inner),
        written("FORI({{ {idx %s} {from 0} {before 3} {emit} }} %s)", NAMES, inner),
        written("(LAST =(k 0) FOR((< k 2) {do ++(k) %s}))", inner),
    )


EXPRESSIONS = st.recursive(ATOMS | NUMBERS, compound, max_leaves=5)
ROUND = written("(%s (- n 1) %s)", st.sampled_from("ffg"), NUMBERS | EXPRESSIONS)
RECURSIONS = st.one_of(
    ROUND,
    written("(%s %s %s)", EMITTERS | st.just("+"), some(EXPRESSIONS, 0, 2), ROUND),
    written("(LAST =(b %s) %s)", NUMBERS, ROUND),
    written("(+ %s %s)", ROUND, ROUND),
)
BODIES = written(
    "%s IF((<= n 0) %s %s)", some(EXPRESSIONS, 0, 1), st.just("a") | EXPRESSIONS, RECURSIONS
)
REBINDINGS = written(
    "=(%s %s)",
    st.sampled_from(["+", "-", "<=", "LAST", "RUN", "g"]),
    st.sampled_from(["two", "none", "5", "FN([p q] p)", "FN([p q] [q p])"]),
)
CALLS = written("(f %s %s)", st.sampled_from(["0", "2", "3", "1.5"]), some(ATOMS, 0, 1))
PROGRAMS = st.tuples(
    st.just("=(a 1) =(b 2) =(n 3) =(two FN([] 1 2)) =(none FN([] (RUN)))"),
    written("=(f FN([n a] %s))", BODIES),
    written("=(g FN([n a] %s))", BODIES),
    st.just("(f 3 1)"),
    EXPRESSIONS,
    REBINDINGS | EXPRESSIONS,
    CALLS,
    st.just("[a b n]"),
)

EXAMPLES = 25


def test_the_compiler_agrees_with_the_stepper():
    assert_agreement_on("losp", PROGRAMS, examples=EXAMPLES)


@settings(quick, max_examples=EXAMPLES)
@given(PROGRAMS)
def test_tail_position_changes_no_result(cells):
    """Both run the same lowering, so this compares it with one that makes no tail call."""
    assume(ends("losp", cells))
    opening = "FN([n a] "
    in_a_list = [
        f"{cell[:-2].replace(opening, opening + '(EXPAND [', 1)}])))" if index in (1, 2) else cell
        for index, cell in enumerate(cells)
    ]

    def without_places(program):
        log = outcomes("losp", program, [Interpreter.run] * len(program))
        return [entry[:2] if isinstance(entry, tuple) else entry for entry in log]

    assert without_places(cells) == without_places(in_a_list)
