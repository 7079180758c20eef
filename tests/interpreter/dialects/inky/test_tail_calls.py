"""Each loop goes round far more often than Python's own recursion limit would allow."""

import sys

import pytest

from interpreter import Interpreter
from tests.support.agreement import stepped

HELPERS = """
defun (other n) (loop n)
defun (run code) (eval code)
defun (quiet _) ()
defun (later _) (\\ (n) (loop n))
"""
STEPS = [
    "loop (- n 1)",
    "other (- n 1)",
    "(later 0) (- n 1)",
    "((\\ (_ m) (loop m)) 0) (- n 1)",
    "(= m (- n 1)) (loop m)",
    "(quiet n) (loop (- n 1))",
    "(quiet n) (tail [1]) ((quiet n) (if 1 [loop (- n 1)] [0]))",
    "nil (loop (- n 1))",
    "curry loop (list (- n 1))",
    "apply loop (list (- n 1))",
    "pack (\\ (xs) (loop (fst xs))) (- n 1)",
    "eval [loop (- n 1)]",
    "eval (join [loop] (list (- n 1)))",
    "run [loop (- n 1)]",
    "run [if 1 (loop (- n 1)) (0)]",
    "run [(quiet n) (loop (- n 1))]",
    "run [(= m (- n 1)) (quiet n) (loop m)]",
    "fst [(loop (- n 1))]",
    "if 0 (0) (" * 40 + "(quiet n) (loop (- n 1))" + ")" * 40,
]


@pytest.mark.parametrize("evaluate", [Interpreter.run, stepped])
@pytest.mark.parametrize("step", STEPS, ids=lambda step: step[:40])
def test_tail_calls_take_no_stack(step, evaluate):
    lisp = Interpreter("inky")
    evaluate(lisp, f'{HELPERS}defun (loop n) (if (== n 0) ("done") ({step}))')
    assert evaluate(lisp, f"loop {sys.getrecursionlimit() + 100}") == "done"


def test_the_prelude_takes_no_stack_for_a_long_list():
    lisp = Interpreter("inky")
    lisp["xs"] = list(range(50_000))
    assert lisp.eval("len (drop 10 (filter (< 9) (map - (map - xs))))") == 49_980
    assert lisp.eval("foldl + 0 xs") == lisp.eval("curry + xs") == sum(range(50_000))
