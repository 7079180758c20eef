"""Checks that the compiler and the stepper do the same with a program, in any dialect."""

from itertools import count
from unittest.mock import patch

from hypothesis import HealthCheck, settings

from interpreter import Interpreter, Limits, LispError
from interpreter.core import handover
from interpreter.core.stepper import stop_entering
from interpreter.data.values import NOTHING
from interpreter.language import evaluator

quick = settings(
    max_examples=70,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)


def stepped(lisp, code):
    with lisp.evaluator.activated():
        return lisp.evaluator.run(lisp.parse(code), observer=lambda event: None)


def handed_over(lisp, code):
    """Begins on the stepper, which soon passes its closures and loops to the compiler."""
    events = count()

    def lose_interest(event):
        if next(events) == 5:
            stop_entering()

    with lisp.evaluator.activated(), patch.object(handover, "_RUNS_WORTH_COMPILING", 2):
        return lisp.evaluator.run(lisp.parse(code), observer=lose_interest)


def in_bulk(lisp, code):
    """As a long file is run, with functions compiled on their first call."""
    with patch.object(evaluator, "_MANY_FORMS", 0):
        return lisp.run(code)


def outcomes(dialect, cells, ways, limits=None):
    """Each cell's value or error, with all that was printed, in order."""
    log = []
    lisp = Interpreter(dialect, output=log.append, warnings=log.append, limits=limits)
    for cell, evaluate in zip(cells, ways, strict=True):
        try:
            value = evaluate(lisp, cell)
            log.append(("value", None if value is NOTHING else lisp.show(value, limit=500)))
        except LispError as error:
            log.append((error.kind, error.message, str(error.span)))
    return log


def ends(dialect, cells):
    """Whether the program is small enough to compare: it is not endless, deep or huge."""
    limits = Limits(steps=3_000, depth=25, size=300)
    log = outcomes(dialect, cells, [stepped] * len(cells), limits)
    return not any(entry[0] == "LimitError" for entry in log if isinstance(entry, tuple))


def assert_agreement(dialect, cells):
    """On values, output, order of effects and errors. Guard the call with `ends`."""
    size = len(cells)
    expected = outcomes(dialect, cells, [stepped] * size)
    compiled = [Interpreter.run] * size
    assert outcomes(dialect, cells, compiled) == expected
    assert outcomes(dialect, cells, compiled, Limits(steps=10**9)) == expected
    # Each must also be able to call the other's functions.
    half = size // 2
    assert outcomes(dialect, cells, compiled[:half] + [stepped] * (size - half)) == expected
    assert outcomes(dialect, cells, [stepped] * half + compiled[half:]) == expected
    assert outcomes(dialect, cells, [handed_over] * size) == expected
    assert outcomes(dialect, cells, [in_bulk] * size) == expected
