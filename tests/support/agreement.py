"""Checks that the compiler and the stepper do the same with a program, in any dialect."""

from dataclasses import dataclass
from itertools import count
from unittest.mock import patch

from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from interpreter import Interpreter, Limits, LispError
from interpreter.core import handover
from interpreter.core.stepper import stop_entering
from interpreter.data.values import NOTHING
from interpreter.language import evaluator
from tests.support.templates import fill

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
    # Under limits, a builtin that is called as a function does without its inline rules.
    expected = outcomes(dialect, cells, [stepped] * size, Limits(steps=10**9))
    compiled = [Interpreter.run] * size
    assert outcomes(dialect, cells, compiled) == expected
    assert outcomes(dialect, cells, compiled, Limits(steps=10**9)) == expected
    # Each must also be able to call the other's functions.
    half = size // 2
    assert outcomes(dialect, cells, compiled[:half] + [stepped] * (size - half)) == expected
    assert outcomes(dialect, cells, [stepped] * half + compiled[half:]) == expected
    assert outcomes(dialect, cells, [handed_over] * size) == expected
    assert outcomes(dialect, cells, [in_bulk] * size) == expected


def assert_agreement_on(dialect, programs, examples=quick.max_examples):
    """On so many programs that end. The strategy gives each as a list of cells."""

    @settings(quick, max_examples=examples)
    @given(programs)
    def agree(cells):
        assume(ends(dialect, cells))
        assert_agreement(dialect, cells)

    agree()


@dataclass(frozen=True, kw_only=True)
class Templates:
    """A dialect's programs: a first cell, the functions `g` and `f`, and four calls."""

    first_cell: str
    #: How to define a function of `a` and `b`, with `{name}` and `{body}` in it.
    definition: str
    #: In these, SELF stands for the function's own name, or for one of `words_for_self`.
    bodies: list[str]
    calls: list[str]
    #: What each hole may become, and what it becomes in the end. See `fill`.
    grammar: dict[str, list[str]]
    leaves: dict[str, list[str]]
    words_for_self: tuple[str, ...] = ()

    def programs(self):
        return st.randoms(use_true_random=True).map(self._program)

    def _program(self, random):
        def filled(template, depth):
            return fill(template, random, self.grammar, self.leaves, depth)

        cells = [self.first_cell]
        for name in "gf":
            itself = random.choice([name, *self.words_for_self])
            body = filled(random.choice(self.bodies).replace("SELF", itself), 3)
            cells.append(self.definition.format(name=name, body=body))
        return cells + [filled(random.choice(self.calls), 2) for _ in range(4)]
