"""Advice to go with an error. It is worked out afterwards, and the error itself stays as it is."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from interpreter.errors import LispError
from interpreter.syntax.tree import Form

#: In a habit's answer, this comes between the code and a remark on it. Either may be empty.
REMARK = " — "
#: A habit that ends in this stands for every word that starts with the one or two characters
#: before it.
ANY_ENDING = "…"

#: What typesetting makes of ASCII: the minus sign and the dashes, then other operators.
_TYPESET = dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014", "-") | {
    "\u00d7": "*",
    "\u2217": "*",
    "\u00f7": "/",
    "\u2264": "<=",
    "\u2265": ">=",
    "\u00b4": "'",
    "\u00ad": "",
}


@dataclass(frozen=True)
class Mistake:
    """An error, and the code around it as it was written."""

    error: LispError
    #: The form at the error's place, then each form around that, out to the root.
    forms: tuple[Form, ...]


#: Gives a sentence of advice, or None if the mistake is not of the kind that it knows.
Hint = Callable[[Mistake], str | None]


def forms_at(root: Form, start: int, end: int) -> tuple[Form, ...]:
    path = [root]
    while inner := [each for each in path[-1].children if each.start <= start and end <= each.end]:
        path.append(inner[0])
    return tuple(reversed(path))


def habits_without(names: set[str], habits: Mapping[str, str]) -> dict[str, str]:
    """Those whose answers use none of the names."""
    return {
        word: answer
        for word, answer in habits.items()
        if names.isdisjoint(re.split(r"[\s()\[\]{}]", answer.partition(REMARK)[0]))
    }


def hint_for_word(word: str, title: str, habits: Mapping[str, str]) -> str | None:
    """For an undefined name that comes from another language, or from a typeset page."""
    for key in (word, word[:2] + ANY_ENDING, word[:1] + ANY_ENDING):
        if key in habits:
            code, _, remark = habits[key].partition(REMARK)
            advice = [remark, code and f"In {title}, write: {code}"]
            return " ".join(filter(None, advice))
    for character in word:
        plain = _TYPESET.get(character, unicodedata.normalize("NFKC", character))
        if plain != character and plain.isascii():
            name = unicodedata.name(character).lower()
            mend = f"Type {plain} in its place." if plain else "Type the name afresh."
            return f"{character} is a typeset {name}, as text pasted from a PDF has. {mend}"
    return None
