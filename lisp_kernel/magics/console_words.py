"""`exit`, `quit` and `help`, in whichever language's way a newcomer types them."""

import re
from dataclasses import dataclass

from lisp_kernel.frontend import Output
from lisp_kernel.magics.lookup import help_on
from lisp_kernel.session import Session

_WORD = r"(?P<word>exit|quit|help)"
_OPERAND = r"(?P<operand>[^\s()]*+)"
_SPELLINGS = [
    re.compile(rf"\(\s*{_WORD}(?![^\s)])\s*+{_OPERAND}\s*\)"),
    re.compile(rf"{_WORD} *\(\s*+{_OPERAND}\s*\)"),
    re.compile(rf"{_WORD}(?!\S) *+{_OPERAND}"),
]
_STATUS = re.compile(r"[0-9]{0,3}")
_STAYING = (
    "This closes a console. In JupyterLab the kernel and your definitions stay, "
    "until you shut it down from the Kernel menu."
)


@dataclass(frozen=True)
class Farewell(Output):
    """The user asks to leave. The text is for a frontend that stays open."""

    status: int = 0


def farewell(status: int) -> Farewell:
    return Farewell({"text/plain": _STAYING}, status=status)


def answer_to(session: Session, text: str) -> Output | None:
    """None unless the text is just one of these words, and the program has not defined it."""
    typed = next(filter(None, (each.fullmatch(text.strip()) for each in _SPELLINGS)), None)
    if not typed or _is_taken(typed["word"], session):
        return None
    operand = typed["operand"]
    if typed["word"] == "help":
        with session.running():
            return help_on(session, operand.strip("'\"") or operand)
    if _STATUS.fullmatch(operand):
        return farewell(int(operand or 0))
    return None


def _is_taken(word: str, session: Session) -> bool:
    """A dialect's own `exit` means what the word does."""
    dialect = session.lisp.dialect
    if word == "exit" and word in dialect.declarations:
        return word in session.user_names()
    return word in session.lisp or word in dialect.special_forms or word in dialect.syntax.constants
