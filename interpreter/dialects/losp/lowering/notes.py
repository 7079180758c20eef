"""What Losp's rules must remember while one top-level form is lowered."""

from dataclasses import dataclass, field
from typing import NamedTuple
from weakref import WeakKeyDictionary

from interpreter.language.lowering import Lowering
from interpreter.syntax.tree import Form


class Pending(NamedTuple):
    """A body, `RUN` or `LAST` that has evaluated all but its last expression."""

    #: The call of the operator, or None for a body.
    call: Form | None
    #: The temporary that holds what the other expressions emitted.
    before: str


@dataclass
class Notes:
    #: Of any lambda so far. Reading one of these may find that it was left out.
    parameters: set[str] = field(default_factory=set)
    assigned: set[str] = field(default_factory=set)
    #: The forms about to be lowered in tail position, and what awaits each, outermost first.
    tails: dict[Form, tuple[Pending, ...]] = field(default_factory=dict)
    #: The names of the operators that the host has registered, once they have been looked up.
    hosted: set[str] | None = None


_NOTES: WeakKeyDictionary[Lowering, Notes] = WeakKeyDictionary()


def notes_of(lowering: Lowering) -> Notes:
    return _NOTES.get(lowering) or _NOTES.setdefault(lowering, Notes())
