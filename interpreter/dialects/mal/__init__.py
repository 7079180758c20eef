"""mal, the language of Joel Martin's Make-A-Lisp."""

from interpreter.dialects.family import family_member
from interpreter.dialects.family.forms import Spelling
from interpreter.library.strings import joined
from interpreter.runtime.builtins import Library
from interpreter.runtime.context import active

_OWN = Library()


@_OWN.add("(prn & values)", "Writes the values as they would be read, as a line.", '(prn "x" 1)')
def print_readably(*values: object) -> None:
    active().output(joined(values, readably=True) + "\n")


DIALECT = family_member(
    "mal", "mal", [".mal"], Spelling("def!", "let*", "fn*", "defmacro!", "try*", "catch*"), _OWN
)
