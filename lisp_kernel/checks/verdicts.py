"""What is said of an answer."""

import textwrap
from dataclasses import dataclass, field

CORRECT, WRONG, UNANSWERED = "correct", "wrong", "unanswered"
SIGNS = {CORRECT: "✓", WRONG: "✗", UNANSWERED: "○"}

_HEADINGS = {
    CORRECT: "correct.",
    WRONG: "not right yet.",
    UNANSWERED: "not answered yet. Replace TODO, and run this cell again.",
}
_LABEL_WIDTH, _HINT_WIDTH = 10, 72


@dataclass(frozen=True)
class Verdict:
    exercise: str
    mark: str
    #: Why it is not correct, in a line.
    reason: str = ""
    #: The same at length, by label: tried, expected, got, hint.
    details: dict[str, str] = field(default_factory=dict)
    #: The name that the answer needed, and that is not defined.
    missing: str | None = None
    #: For the teacher: why it may be the case that is wrong, and not the answer.
    doubt: str = ""

    def __str__(self) -> str:
        heading = f"{SIGNS[self.mark]} {self.exercise}: {_HEADINGS[self.mark]}"
        return "\n".join([heading, *self.rows()])

    def rows(self) -> list[str]:
        rows = []
        for label, text in self.details.items():
            text = textwrap.fill(text, _HINT_WIDTH) if label == "hint" else text.strip("\n")
            if text:
                text = text.replace("\n", "\n  " + " " * _LABEL_WIDTH)
                rows.append(f"  {label:<{_LABEL_WIDTH}}{text}")
        return rows
