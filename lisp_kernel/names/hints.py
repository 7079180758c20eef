"""Guessing what was meant by code that failed."""

from collections.abc import Iterable
from dataclasses import replace

from interpreter import Interpreter, LispError
from interpreter.errors import UnboundName
from interpreter.language.hints import Mistake, forms_at, hint_for_word
from interpreter.spans import Source
from interpreter.syntax.reader import read
from interpreter.syntax.tree import Form
from lisp_kernel.names.entries import global_names
from lisp_kernel.names.scope import locals_at

#: The lengths from which a name may have one slip, a slip in its first letter, and two slips.
_ONE_SLIP, _ANY_START, _TWO_SLIPS = 4, 6, 8

RUN_THE_CELLS_ABOVE = "If an earlier cell defines it, run the cells above."
_RUN_THE_SET_UP = "In an exercise, run the cells above first: the one with %checks defines it."


def hints_for(error: LispError, lisp: Interpreter) -> list[str]:
    """The one best hint, if there is any."""
    hint = _for_shape(error, lisp)
    if not hint and isinstance(error, UnboundName):
        hint = _for_exercise(error, lisp, _for_name(error, lisp))
    return [hint] if hint else []


def _for_shape(error: LispError, lisp: Interpreter) -> str | None:
    span, hints = error.span, lisp.dialect.hints
    if not (hints and span and (root := _tree(span.source, lisp))):
        return None
    mistake = Mistake(error, forms_at(root, span.start, span.end))
    return next(filter(None, (hint(mistake) for hint in hints)), None)


def _tree(source: Source, lisp: Interpreter) -> Form | None:
    """If the dialect refuses a group's shape as it reads, the bare brackets will do."""
    for syntax in (lisp.dialect.syntax, replace(lisp.dialect.syntax, finish=None)):
        try:
            with lisp.evaluator.activated():
                return read(source, syntax)
        except LispError:
            continue
    return None


def _for_name(error: UnboundName, lisp: Interpreter) -> str | None:
    if hint := hint_for_word(error.name, lisp.dialect.title, lisp.dialect.habits):
        return None if error.name in lisp else hint
    names = global_names(lisp)
    if span := error.span:
        text = span.source.text
        names += locals_at(lisp, text[: span.start], text[span.end :])
    near = near_names(error.name, names)
    return f"Did you mean {' or '.join(near)}?" if near else None


def _for_exercise(error: UnboundName, lisp: Interpreter, guess: str | None) -> str | None:
    """In a lesson, a name is most often missing because a cell was skipped."""
    if error.name in ("TODO", "check"):
        return _RUN_THE_SET_UP
    return f"{guess or ''} {RUN_THE_CELLS_ABOVE}".lstrip() if "TODO" in lisp else guess


def near_names(name: str, names: Iterable[str]) -> list[str]:
    """The nearest, if any is near. Case counts for nothing, and nor does `_` for `-`."""
    wanted = _folded(name)
    near = {
        each: slips
        for each in names
        if each != name and (slips := _slips_if_near(wanted, _folded(each))) is not None
    }
    return [each for each, slips in near.items() if slips == min(near.values())][:2]


def _folded(name: str) -> str:
    return name.casefold().replace("_", "-")


def _slips_if_near(one: str, other: str) -> int | None:
    length = max(len(one), len(other))
    if sorted(one) == sorted(other):  # letters that changed places show even in a short name
        allowed = 1 + (length >= _TWO_SLIPS)
    elif one[:1] == other[:1] or length >= _ANY_START:
        allowed = (length >= _ONE_SLIP) + (length >= _TWO_SLIPS)
    else:
        return None
    return next((slips for slips in range(allowed + 1) if _within(slips, one, other)), None)


def _within(slips: int, one: str, other: str) -> bool:
    """A slip is a letter added, left out or changed, or two that have changed places."""
    if not slips or one == other:
        return one == other
    pairs = enumerate(zip(one, other, strict=False))
    same = next((index for index, (a, b) in pairs if a != b), min(len(one), len(other)))
    one, other = one[same:], other[same:]
    mended = [(one[1:], other), (one, other[1:]), (one[1:], other[1:])]
    mended.append((one[:2][::-1] + one[2:], other))
    return any(_within(slips - 1, *pair) for pair in mended)
