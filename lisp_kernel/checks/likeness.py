"""Whether an answer is the value that was wanted, but for rounding."""

import math
from collections.abc import Callable, Iterable
from numbers import Real
from typing import Any

Pairs = Iterable[tuple[object, object]]

_RELATIVE, _NEAR_ZERO = 1e-9, 1e-12
_EXACT_IN_A_FLOAT = 2**53


def alike(
    got: object,
    wanted: object,
    within: float | None,
    equal: Callable[[Any, Any], bool],
    pairs_of: Callable[[Any, Any], Pairs | None],
) -> bool:
    """`equal` is the language's own. `pairs_of` takes apart two values of one shape."""
    if equal(got, wanted):
        return True
    pending, rounded = [(got, wanted)], False
    while pending:
        got, wanted = pending.pop()
        if _is_number(got) and _is_number(wanted):
            if not equal(got, wanted):
                if not _close(got, wanted, within):
                    return False
                rounded = True
        elif (pairs := pairs_of(got, wanted)) is not None:
            pending += pairs
        elif not equal(got, wanted):
            return False
    return rounded  # if not, the language has some other reason to tell them apart


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _close(got: Any, wanted: Any, within: float | None) -> bool:
    try:
        if within is not None:
            return math.isclose(got, wanted, rel_tol=0, abs_tol=within * (1 + _RELATIVE))
        whole = got % 1 == wanted % 1 == 0
        counted = whole and (isinstance(wanted, int) or abs(wanted) < _EXACT_IN_A_FLOAT)
        if counted or not (isinstance(got, float) or isinstance(wanted, float)):
            return bool(got == wanted)  # one too many is wrong, however large the number
        return math.isclose(got, wanted, rel_tol=_RELATIVE, abs_tol=0 if wanted else _NEAR_ZERO)
    except OverflowError:
        return False
