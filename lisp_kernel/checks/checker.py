"""Running an exercise's cases, and judging what comes of them."""

import re
from contextlib import suppress
from dataclasses import dataclass

from interpreter import LispError
from lisp_kernel.checks.deadline import Overdue, deadline
from lisp_kernel.checks.exercise_file import Case
from lisp_kernel.checks.language import CASE, Language, Undefined
from lisp_kernel.checks.verdicts import CORRECT, UNANSWERED, WRONG, Verdict
from lisp_kernel.tracebacks import report

#: What stands where an answer is still to be written.
TODO = "TODO"
#: After so much processor time, a case is taken to be endless.
SECONDS = 10.0

_LONGEST_SHOWN = 300
_MOST_PRINTED = 1_000_000


@dataclass
class Outcome:
    value: object = None
    error: BaseException | None = None
    #: The value as it prints, or the error's message.
    text: str = ""
    printed: str = ""
    undefined: Undefined | None = None


def validate(language: Language, case: Case) -> None:
    """Refuse a case that no answer could pass."""
    readers = ("try", language.parse, case.code), ("gives", language.read, _gives(language, case))
    for key, read, text in readers:
        try:
            if text is not None:
                read(text)
        except ValueError as error:
            raise case.refusal(f"cannot read {key}: {error}") from None


def judge(language: Language, exercise: str, cases: list[Case]) -> Verdict:
    """The first case that fails decides."""
    for case in cases:
        validate(language, case)
    for case in cases:
        outcome = attempt(language, case)
        if not _ends_well(language, case, outcome) or not _prints_well(case, outcome):
            if _is_unanswered(case, outcome):
                return Verdict(exercise, UNANSWERED, "not answered")
            return _failure(language, exercise, case, outcome)
    for case in cases:
        if case.avoids and (name := language.first_use(case.code, exercise, case.avoids)):
            details = {"tried": case.code, "expected": f"an answer that does not use {name}"}
            return Verdict(exercise, WRONG, f"it uses {name}", details | {"got": "one that does"})
    return Verdict(exercise, CORRECT)


def attempt(language: Language, case: Case) -> Outcome:
    outcome, printed, length = Outcome(), list[str](), 0

    def write(text: str) -> None:
        nonlocal length
        if length < _MOST_PRINTED:
            printed.append(text)
            length += len(text)

    def lacks(undefined: Undefined) -> None:
        if undefined.is_tried and undefined.stand_in not in str(case.gives):
            raise undefined.error  # or `(larger 1 2)` would give 2, and pass, with no answer at all
        outcome.undefined = outcome.undefined or undefined

    try:
        with deadline(SECONDS):
            outcome.value = language.run(case.code, write, lacks)
            outcome.text = language.show(outcome.value, _LONGEST_SHOWN)
    except LispError as error:
        outcome.error, outcome.text = error, error.message
    except Overdue as error:
        outcome.error, outcome.text = error.with_traceback(None), str(error)
    except (Exception, SystemExit) as error:
        outcome.error, outcome.text = error, f"{type(error).__name__}: {error}"
    outcome.printed = "".join(printed)
    return outcome


def _gives(language: Language, case: Case) -> str | None:
    if isinstance(case.gives, bool):
        return language.show(case.gives, _LONGEST_SHOWN)
    return case.gives and case.gives.strip()


def _is_unanswered(case: Case, outcome: Outcome) -> bool:
    about_the_word = TODO in f"{case.code} {case.gives} {case.prints}"
    return not about_the_word and TODO in outcome.text + outcome.printed


def _ends_well(language: Language, case: Case, outcome: Outcome) -> bool:
    if outcome.error:
        if case.fails is None or isinstance(outcome.error, Overdue):
            return False
        if language.missing_name(outcome.error) and not re.search(r"\w \w", case.fails):
            return False  # the words could be part of the name: there is no answer to fail
        return case.fails in outcome.text and not _is_unanswered(case, outcome)
    if (gives := _gives(language, case)) is not None:
        return language.matches(outcome.value, gives, case.within)
    return case.fails is None and not _is_unanswered(case, outcome)


def _prints_well(case: Case, outcome: Outcome) -> bool:
    return case.prints is None or _visible(outcome.printed) == _visible(case.prints)


def _visible(text: str) -> str:
    """No one can see the spaces at the end of a line, or the last line's end."""
    return "\n".join(line.rstrip() for line in text.rstrip().split("\n"))


def _failure(language: Language, exercise: str, case: Case, outcome: Outcome) -> Verdict:
    error, printed = outcome.error, _cut(_visible(outcome.printed))
    if _ends_well(language, case, outcome):
        expected, got = _printing(_visible(case.prints or "")), _printing(printed)
        printed = ""
    else:
        expected = _gives(language, case) or "a value"
        if case.fails is not None:
            expected = f"an error that says: {case.fails}" if case.fails else "an error"
        got = f"an error: {_cut(outcome.text)}" if error else outcome.text or "no value"
    reason = f"{case.code} gave {got}" + ("" if case.secret or error else f", not {expected}")
    details = {
        "tried": case.code.strip(),
        "expected": "" if case.secret else expected,
        "got": "\n".join([got, *(_place(error) if error else ())]),
        "printed": printed,
        "hint": _hint(language, case, outcome),
    }
    cause = outcome.undefined.error if outcome.undefined else error
    missing = language.missing_name(cause) if cause else None
    doubt = _doubt(case, outcome)
    return Verdict(exercise, WRONG, " ".join(reason.split()), details, missing, doubt)


def _doubt(case: Case, outcome: Outcome) -> str:
    """`gives = "yes"` means a symbol, though it looks like a string."""
    if outcome.error or outcome.text not in (f'"{case.gives}"', f"'{case.gives}'"):
        return ""
    advice = f"if that is right, write gives = {outcome.text!r}"
    return case.refusal(f"an answer gave the string {outcome.text}; {advice}").message


def _printing(text: str) -> str:
    return f"this output:\n{text}" if text else "no output"


def _cut(text: str) -> str:
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]}…"


def _place(error: BaseException) -> list[str]:
    """The lines of the answer that led to an error. The case's own code is shown already."""
    if isinstance(error, LispError):
        error.stack = [each for each in error.stack if each.span and each.span.source.name != CASE]
        if error.span and error.span.source.name == CASE:
            error.span = None
        error.__notes__ = []
    return report(error, colour=False).lines[1:]


def _hint(language: Language, case: Case, outcome: Outcome) -> str:
    """The case's general hint comes last, because it knows least of what went wrong."""
    for mistake, hint in case.mistakes.items():
        if _is_mistake(language, mistake, case, outcome):
            return hint
    if outcome.error and (advice := language.advice(outcome.error)):
        return " ".join(advice)
    if undefined := outcome.undefined:
        return " ".join([f"{undefined.error}.", *language.advice(undefined.error)])
    return case.hint


def _is_mistake(language: Language, mistake: str, case: Case, outcome: Outcome) -> bool:
    if outcome.error:  # a mistake such as 0 is about a value, whatever numbers a message has
        words = re.search(r"[^\W\d]{2}", mistake)
        return bool(words and re.search(rf"(?<!\w){re.escape(mistake)}", outcome.text))
    if case.prints is not None and _visible(mistake) == _visible(outcome.printed):
        return True
    with suppress(ValueError):  # it is about an error
        return language.matches(outcome.value, mistake, case.within)
    return False
