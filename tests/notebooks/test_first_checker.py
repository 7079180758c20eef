"""What the checker says, beyond the course's own mistakes."""

import shutil
from pathlib import Path

import pytest

CASES = """
[[pair]]
try = '(pair "[a]")'
gives = '("[a]" 1)'
hint = "General advice."
mistakes.'("[a]" 2)' = "Advice for two."
mistakes."by zero" = "Advice for zero."
"""


@pytest.fixture
def answer(kernel, tmp_path):
    shutil.copy(Path(__file__).parent / "first_hand_out/checker.py", tmp_path)
    (tmp_path / "checks").mkdir()
    (tmp_path / "checks" / "sample.toml").write_text(CASES, encoding="utf-8")
    running = kernel()
    assert not running.run('%%python\nimport checker\nchecker.start(lisp, "sample")').error

    def run(body):
        outcome = running.run(f'(defn pair (x) {body}) (check "pair")')
        assert not outcome.error
        return outcome.stdout

    run.kernel = running
    return run


def test_verdicts(answer):
    assert answer("TODO").startswith("○ pair: not answered yet")
    assert answer("(list x (+ 1 TODO))").startswith("○")
    assert answer("(list x 1)") == answer("[x 1]") == "✓ pair: correct.\n"
    assert answer("[x true]").splitlines() == [
        "✗ pair: not right yet.",
        '  tried     (pair "[a]")',
        '  expected  ("[a]" 1)',
        '  got       ["[a]" true]',
        "  hint      General advice.",
    ]
    assert answer('["(a)" 1]').startswith("✗")
    assert "Advice for two." in answer("[x 2]")
    assert "an error: division by zero\n  hint      Advice for zero." in answer("(/ 1 0)")


def test_an_endless_answer_is_stopped_and_the_next_is_checked(answer):
    answer.kernel.run("%%python\nchecker.SECONDS = 0.5")
    assert "still running after 0.5 s" in answer("(pair x)")
    answer.kernel.run("%%python\nchecker.SECONDS = 60")
    assert answer("[x 1]").startswith("✓")


def test_an_unknown_exercise_is_an_error_that_names_a_known_one(answer):
    for call in ('(check "piar")', "(check [1])"):
        assert 'such as "pair"' in answer.kernel.run(call).error
