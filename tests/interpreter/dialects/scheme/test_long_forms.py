"""Forms with hundreds of clauses, as generated programs have them, are still compiled."""

import pytest

from interpreter import Interpreter
from interpreter.runtime.functions import definition_site
from tests.support.agreement import assert_agreement


def clauses(pattern, count):
    return " ".join(pattern.format(index) for index in range(count))


@pytest.mark.parametrize(
    "body",
    [
        f"(cond {clauses('((memv n (list {})) => car)', 120)} (else 'none))",
        f"(cond {clauses('((and (eqv? n {}) n))', 120)} (else 'none))",
        f"(or {clauses('(and (eqv? n {}) n)', 120)} 'none)",
    ],
    ids=["arrows", "bare tests", "or"],
)
def test_a_long_chain_that_passes_its_tests_values_on(body):
    lisp = Interpreter("scheme")
    assert definition_site(lisp.run(f"(define (pick n) {body}) (pick 0) pick"))
    assert lisp.show(lisp.run("(map pick '(0 119 120))")) == "(0 119 none)"


def test_a_continuation_returns_into_a_long_chain():
    keep = "(define saved #f) (define (keep x) (call/cc (lambda (k) (set! saved k) x)))"
    pick = f"(define (pick) (or {'#f ' * 10} (keep 'early) {'#f ' * 10} 'late))"
    cells = [keep, pick, "(pick)", "(saved #f)", "(saved 'again)"]
    lisp = Interpreter("scheme")
    assert [lisp.show(lisp.run(cell)) for cell in cells][2:] == ["early", "late", "again"]
    assert_agreement("scheme", cells)
